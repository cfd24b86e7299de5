// Where the project is, and how its scripts run other programs.

import { spawnSync } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
/** WTHETA_DIST builds and tests in another folder. */
export const dist = resolve(root, process.env.WTHETA_DIST ?? "dist");
/** Tools and generated files that are kept between runs, and never committed. */
export const cache = join(root, ".cache");

/** The first Go with WebAssembly SIMD. Any older Go fetches it by itself. */
export const nativeGo = { GOTOOLCHAIN: "go1.27.3" };
/** An allocator for each size would be twenty more functions for a browser to optimise. */
const GOEXPERIMENT = "simd,nosizespecializedmalloc";
export const wasmGo = { ...nativeGo, GOOS: "js", GOARCH: "wasm", GOEXPERIMENT };

/** npm hands its own flags to a script. Those of `npm install -g .` would misdirect the build's own npm. */
export const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|dry_run)$/i.test(name)),
);

/**
 * Runs a program in the project's root, and ends this script if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, capture?: boolean }} [options]
 * @returns {string} its output, with `capture`
 */
export function run(program, args, { env = {}, capture = false } = {}) {
  const { status, error, stdout } = spawnSync(program, args, {
    cwd: root,
    env: { ...inherited, ...env },
    stdio: ["ignore", capture ? "pipe" : "inherit", "inherit"],
    encoding: "utf8",
    shell: process.platform === "win32" && (program === "npm" || program === "npx"),
  });
  if (error) console.error(`Cannot run ${program} (${error.message}). Install it and put it on the PATH.`);
  if (status !== 0) process.exit(status ?? 1);
  return capture ? stdout.trim() : "";
}

/** Installs the npm packages, unless those of this lock file are there already. */
export function install() {
  const changed = (/** @type {string} */ file) =>
    statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") >= changed("package-lock.json")) return;
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/** The folder of the toolchain's WebAssembly support files. */
export function goWasmSupport() {
  return join(run("go", ["env", "GOROOT"], { env: nativeGo, capture: true }), "lib", "wasm");
}

/**
 * Whether the module at this address is the script that Node was asked to run.
 * @param {string} url
 */
export function isMain(url) {
  return process.argv[1] !== undefined && realpathSync(process.argv[1]) === fileURLToPath(url);
}

/**
 * Where programs of these names would lie on the PATH.
 * @param {string[]} names
 */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}
