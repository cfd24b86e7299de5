/**
 * Unpacks gzip. DecompressionStream would not do: browsers refuse a file of several members, as bgzip
 * and `cat` write them. fflate reads those but checks no member's trailer, so that is done here.
 */

import { FlateErrorCode, Gunzip } from "fflate";
import { WthetaError } from "../error.js";

/** Deflate can pack no better than this. */
const maxRatio = 1032;
/** So one step unpacks to 34 MB at most. */
const stepBytes = 1 << 15;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Joins the contents of all members, and refuses more than `limit` bytes of them. */
export function gunzip(name: string, bytes: Uint8Array, limit: number): Uint8Array {
  const unreadable = (cause: string) =>
    new WthetaError("unreadable-file", `${name}: this gzip file ${cause}. Download or pack it again.`);
  const tooLarge = () =>
    new WthetaError(
      "over-limit",
      `${name} unpacks to more than the limit of ${limit / 2 ** 30} GB for a file. Keep only the columns and rows that you need.`,
    );
  if (bytes.length < 20) throw unreadable("is cut short");

  // A file ends with the size of its last member. One that is cut short ends with anything.
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stated = view.getUint32(bytes.length - 4, true);
  const claim = stated <= maxRatio * bytes.length ? stated : 0;
  let out = new Uint8Array(claim <= limit ? claim : 0);
  let size = 0;
  let memberStart = 0;

  const stream = new Gunzip((chunk) => {
    if (size + chunk.length > limit) throw tooLarge();
    if (size + chunk.length > out.length) {
      const larger = new Uint8Array(Math.min(limit, 2 * (size + chunk.length)));
      larger.set(out.subarray(0, size));
      out = larger;
    }
    out.set(chunk, size);
    size += chunk.length;
  });
  /** Holds the member just unpacked to its trailer, which ends within `slack` bytes after `end`. */
  const checkMember = (end: number, slack: number) => {
    const content = out.subarray(memberStart, size);
    const sum = crc32(content);
    memberStart = size;
    for (let at = Math.max(end, 8); at <= Math.min(end + slack, bytes.length); at++) {
      if (view.getUint32(at - 8, true) === sum && view.getUint32(at - 4, true) === content.length) return;
    }
    throw unreadable("is damaged or cut short: its checksum does not match");
  };
  stream.onmember = (offset) => checkMember(offset, 0);

  // Zeros may pad the file. Up to nine belong to the last member, whose data take at most three.
  const used = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const end = Math.min(used + 3, bytes.length);
  try {
    for (let at = 0; at < end; at += stepBytes) {
      const next = Math.min(at + stepBytes, end);
      stream.push(bytes.subarray(at, next), next === end);
      // The claim is believed as soon as the ratio so far bears it out.
      if (claim > limit && (size / next) * end > claim / 2) throw tooLarge();
    }
  } catch (thrown) {
    if (thrown instanceof WthetaError) throw thrown;
    const { code } = thrown as { code?: number };
    if (code === undefined) throw thrown;
    throw unreadable(code === FlateErrorCode.UnexpectedEOF ? "is cut short" : "is damaged");
  }
  checkMember(used, 9);
  return out.subarray(0, size);
}

/** Entry 256 k + b is the remainder of the byte b followed by k zeros. */
let remainders: Int32Array | undefined;

/** The CRC-32 of gzip, four bytes at a time. */
function crc32(bytes: Uint8Array): number {
  remainders ??= Int32Array.from({ length: 1024 }, (_, i) => {
    let r = i & 255;
    for (let bits = 8 * (1 + (i >> 8)); bits > 0; bits--) r = (r >>> 1) ^ (r & 1 ? 0xedb88320 : 0);
    return r;
  });
  const table = remainders;
  const of = (i: number) => table[i] as number;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let r = -1;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    r ^= view.getInt32(i, true);
    r = of(768 + (r & 255)) ^ of(512 + ((r >>> 8) & 255)) ^ of(256 + ((r >>> 16) & 255)) ^ of(r >>> 24);
  }
  for (; i < bytes.length; i++) r = of((r ^ view.getUint8(i)) & 255) ^ (r >>> 8);
  return ~r >>> 0;
}
