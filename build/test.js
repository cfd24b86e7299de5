// Installs what the tests need, builds, and runs them all.

import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { build } from "./build.js";
import { dist, goWasmSupport, nativeGo, root, run, wasmGo } from "./project.js";

await build(dist);
const { installChromium, installFirefox } = await import("./browser.js");
installChromium();
installFirefox();

run("go", ["test", "./..."], { env: nativeGo });
// The vector kernels exist only in WebAssembly.
const PATH = goWasmSupport() + delimiter + process.env.PATH;
run("go", ["test", "./core/pairs", "./wasm/..."], { env: { ...wasmGo, PATH } });

const files = readdirSync(join(root, "worker/test")).filter((name) => name.endsWith(".test.js"));
run("node", [
  "--test",
  "--test-reporter=spec",
  "--test-concurrency=2",
  ...files.map((name) => `worker/test/${name}`),
]);
run("npx", ["playwright", "test", "-c", "web"]);
