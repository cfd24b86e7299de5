// Compiles wtheta.wasm, and makes it small.

import { readFile, writeFile } from "node:fs/promises";
import { dropLineNumbers } from "./line-numbers.js";
import { run, wasmGo } from "./project.js";

/** Keeps the names that a profiler shows, and the line numbers of a stack trace. */
const debugging = Boolean(process.env.WTHETA_DEBUG);

/** Packages without inner loops. Inlining only makes them larger. */
const cold = [
  ...["compress/...", "context", "fmt", "internal/reflectlite", "log", "os", "reflect", "syscall", "time"],
  ...["github.com/...", "gonum.org/v1/gonum/mat", "wtheta/wasm/..."],
  ...["analysis", "catalog", "experiment", "where", "diagnose", "powerlaw", "resolved"].map(
    (name) => `wtheta/core/${name}`,
  ),
];
/** These check their arguments' sizes on entry, so they need no bounds checks besides. */
const checked = ["gonum.org/v1/gonum/blas/...", "gonum.org/v1/gonum/lapack/..."];

/**
 * @param {string} path
 * @param {string} version
 */
export async function buildModule(path, version) {
  const flags = [
    ...cold.map((pattern) => `-gcflags=${pattern}=-l`),
    ...checked.map((pattern) => `-gcflags=${pattern}=-l -B`),
    `-ldflags=${debugging ? "" : "-s -w"} -X wtheta/core/analysis.Version=${version}`,
  ];
  run("go", ["build", "-trimpath", "-buildvcs=false", ...flags, "-o", path, "./wasm"], { env: wasmGo });
  await writeFile(path, withJoinedData(await readFile(path)));
}

/** Runs of zeros up to this length stay inside a data segment. */
const longestGap = 4096;

/**
 * Go cuts the initial memory into some 60,000 segments, to leave out every run of zeros. Their offsets
 * do not compress, and zeros do, so joining them saves 0.1 MB after gzip.
 * @param {Buffer} module
 */
function withJoinedData(module) {
  let at = 8;
  const integer = () => {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7, at++) {
      value += (Number(module[at]) & 127) * 2 ** shift;
      more = Number(module[at]) > 127;
    }
    return value;
  };
  const dataSection = 11;
  while (module[at] !== dataSection) {
    at++;
    const size = integer();
    at += size;
    if (at >= module.length) throw new Error("The module has no data section.");
  }
  const start = at++;
  integer();

  /** @type {{ offset: number, end: number, parts: Buffer[] }[]} */
  const segments = [];
  for (let left = integer(); left > 0; left--) {
    // Each is: memory 0, i32.const OFFSET, end, SIZE, bytes.
    if (module[at++] !== 0 || module[at++] !== 0x41) throw new Error("A data segment is of an unknown kind.");
    const offset = integer();
    at++;
    const size = integer();
    let last = segments.at(-1);
    if (!last || offset < last.end || offset - last.end > longestGap) {
      last = { offset, end: offset, parts: [] };
      segments.push(last);
    }
    last.parts.push(Buffer.alloc(offset - last.end), module.subarray(at, at + size));
    [last.end, at] = [offset + size, at + size];
  }

  const joined = segments.map(({ offset, parts }) => ({ offset, bytes: Buffer.concat(parts) }));
  if (!debugging && !joined.some(({ bytes }) => dropLineNumbers(bytes))) {
    throw new Error("The module has no function table of a known format.");
  }
  const body = Buffer.concat([
    encoded(joined.length),
    ...joined.flatMap(({ offset, bytes }) => [
      Buffer.of(0, 0x41),
      encoded(offset),
      Buffer.of(0x0b),
      encoded(bytes.length),
      bytes,
    ]),
  ]);
  return Buffer.concat([
    module.subarray(0, start),
    Buffer.of(dataSection),
    encoded(body.length),
    body,
    module.subarray(at),
  ]);
}

/**
 * LEB128 in its longest form, which reads the same signed and unsigned.
 * @param {number} value
 */
function encoded(value) {
  return Buffer.from([0, 7, 14, 21, 28].map((shift) => ((value >>> shift) & 127) | (shift < 28 ? 128 : 0)));
}
