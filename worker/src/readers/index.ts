/** The readers that run in JavaScript: gzip, Parquet and HDF5. Go reads every other format. */

import { messageOf, WthetaError } from "../error.js";
import { checkFileSize, maxFileBytes } from "../hosts/host.js";
import { assemble, guarded } from "./assemble.js";
import { type ForeignTable, type LoadScript, readers } from "./foreign.js";
import { gunzip, isGzip } from "./gzip.js";

const formats = [
  { label: "Parquet", matches: isParquet, script: "wtheta-parquet.js", reader: "wthetaParquet" },
  { label: "HDF5", matches: isHdf5, script: "wtheta-hdf5.js", reader: "wthetaHdf5" },
] as const;

/** Unpacks a file if it is gzipped. Returns its table if JavaScript reads the format, else its bytes for Go. */
export async function openFile(
  name: string,
  bytes: Uint8Array,
  which: string,
  loadScript: LoadScript,
): Promise<Uint8Array | ForeignTable> {
  checkFileSize(name, bytes.length);
  let content = bytes;
  // Twice, because some servers gzip a .gz file again.
  for (let layer = 0; layer < 2 && isGzip(content); layer++) content = gunzip(name, content, maxFileBytes);

  const format = formats.find(({ matches }) => matches(content));
  if (!format) return content;
  let cause = "it left no reader";
  if (!readers[format.reader]) {
    try {
      await loadScript(format.script);
    } catch (thrown) {
      cause = messageOf(thrown);
    }
  }
  const read = readers[format.reader];
  if (!read) {
    throw new WthetaError(
      "engine-unavailable",
      `${name} needs the ${format.label} reader, ${format.script}, which did not load (${cause}). Keep that file beside wtheta.wasm.`,
    );
  }
  const file = { name, format: format.label.toLowerCase(), size: content.length };
  return assemble({ ...file, tables: await guarded(file, () => read(name, content)) }, which);
}

function hasAt(bytes: Uint8Array, offset: number, signature: string): boolean {
  return [...signature].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

/** A text file may begin with a column named PAR1, but no control character follows it there. */
function isParquet(bytes: Uint8Array): boolean {
  const next = bytes[4] ?? 32;
  return hasAt(bytes, 0, "PAR1") && (next === 0x15 || hasAt(bytes, bytes.length - 4, "PAR1"));
}

/** The signature may follow a user block of 512, 1024, 2048, … bytes. */
function isHdf5(bytes: Uint8Array): boolean {
  for (let offset = 0; offset < bytes.length; offset = Math.max(512, 2 * offset)) {
    if (hasAt(bytes, offset, "\x89HDF\r\n\x1a\n")) return true;
  }
  return false;
}
