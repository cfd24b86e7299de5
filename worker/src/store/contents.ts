/** Telling contents apart, and noticing when they have changed. */

import type { Sealed } from "./calls.js";

/** Files are digested in parts of this size, so that none is ever in memory whole. */
const partBytes = 2 ** 22;
const digested = "sha256-";

const keys = new WeakMap<Blob, string>();

/**
 * A file's key: the SHA-256 of its parts' SHA-256s. A page served without HTTPS has no digest, so
 * there each Blob gets a random key.
 */
export async function keyOf(content: Blob): Promise<string> {
  const key = keys.get(content) ?? (crypto.subtle ? await digest(content) : `random-${randomId()}`);
  keys.set(content, key);
  return key;
}

/** Whether a stored file still is what its key says. */
export async function matchesKey(content: Blob, key: string): Promise<boolean> {
  return !crypto.subtle || !key.startsWith(digested) || (await digest(content).catch(() => "")) === key;
}

export function withKey(file: File, key: string): File {
  keys.set(file, key);
  return file;
}

async function digest(content: Blob): Promise<string> {
  const parts: ArrayBuffer[] = [];
  for (let at = 0; at < content.size; at += partBytes) {
    parts.push(await crypto.subtle.digest("SHA-256", await content.slice(at, at + partBytes).arrayBuffer()));
  }
  return (
    digested + hex(new Uint8Array(await crypto.subtle.digest("SHA-256", await new Blob(parts).arrayBuffer())))
  );
}

export function randomId(): string {
  return hex(crypto.getRandomValues(new Uint8Array(12)));
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function seal(bytes: Uint8Array): Sealed {
  return { body: new Blob([bytes as BlobPart]), checksum: checksum(bytes) };
}

/** The bytes that were sealed, or undefined if they have changed or cannot be read. */
export async function unseal(sealed: Sealed): Promise<ArrayBuffer | undefined> {
  const buffer = await sealed.body.arrayBuffer().catch(() => undefined);
  return buffer && checksum(new Uint8Array(buffer)) === sealed.checksum ? buffer : undefined;
}

/** FNV-1a, in 32 bits. */
function checksum(bytes: Uint8Array): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) sum = Math.imul(sum ^ (bytes[i] as number), 0x01000193);
  return sum >>> 0;
}
