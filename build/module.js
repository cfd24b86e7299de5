// Compiles wtheta.wasm.

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { run, wasmGo } from "./project.js";

/** Keeps the names that a profiler shows. */
const debugging = Boolean(process.env.WTHETA_DEBUG);
/** Bytes, gzipped. */
const sizeLimit = 2.7e6;

/**
 * Packages that are compiled without inlining, which would gain them little. A browser optimises each function
 * that holds a busy loop, at a cost that follows its size, so their loops are best left in small functions.
 */
const cold = [
  ...["compress/...", "context", "fmt", "internal/reflectlite", "log", "os", "reflect", "syscall", "time"],
  ...["github.com/...", "gonum.org/v1/gonum/mat", "gonum.org/v1/gonum/lapack/...", "wtheta/wasm/..."],
  ...[
    "analysis",
    "catalog",
    "classes",
    "diagnose",
    "experiment",
    "fault",
    "internal/covariance",
    "internal/depth",
    "internal/field",
    "internal/report",
    "internal/sample",
    "internal/slicefit",
    "internal/slicing",
    "internal/verdict",
    "result",
    "settings",
    "where",
  ].map((name) => `wtheta/core/${name}`),
];

/**
 * @param {string} path
 * @param {string} version
 */
export async function buildModule(path, version) {
  const flags = [
    ...cold.map((pattern) => `-gcflags=${pattern}=-l`),
    `-ldflags=${debugging ? "" : "-s -w"} -X wtheta/core/analysis.Version=${version}`,
  ];
  run("go", ["build", "-trimpath", "-buildvcs=false", ...flags, "-o", path, "./wasm"], { env: wasmGo });
  const size = gzipSync(await readFile(path)).length;
  if (size > sizeLimit && !debugging) {
    throw new Error(
      `wtheta.wasm is ${size} bytes gzipped, over its limit of ${sizeLimit}. Look for a large new import.`,
    );
  }
}
