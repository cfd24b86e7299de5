// Compiles wtheta.wasm.

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { run, wasmGo } from "./project.js";

/** Keeps the names that a profiler shows. */
const debugging = Boolean(process.env.WTHETA_DEBUG);
/** Bytes, gzipped. */
const sizeLimit = 2.7e6;

/** Packages without inner loops. Inlining only makes them larger. */
const cold = [
  ...["compress/...", "context", "fmt", "internal/reflectlite", "log", "os", "reflect", "syscall", "time"],
  ...["github.com/...", "gonum.org/v1/gonum/mat", "gonum.org/v1/gonum/lapack/...", "wtheta/wasm/..."],
  ...[
    "analysis",
    "catalog",
    "diagnose",
    "experiment",
    "fault",
    "internal/covariance",
    "internal/field",
    "internal/report",
    "internal/sample",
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
