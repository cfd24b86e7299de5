/** The Go toolchain's wasm_exec.js, which the build supplies. */
declare module "go:wasm_exec.js";

declare module "comlink/dist/esm/node-adapter.mjs";
