// The quick tests. It builds, installs a browser if there is none, and runs every suite, or with
// `npm test -- SUITE…` only some.

import { delimiter } from "node:path";
import { build } from "./build.js";
import { chosen, runJobs, summarize } from "./jobs.js";
import { nodeTests } from "./node-tests.js";
import { dist, goWasmSupport, nativeGo, wasmGo } from "./project.js";

const goTest = ["go", "test", "-vet=off"];

/** @type {import("./jobs.js").Job[]} */
const goSuites = [
  { name: "go", command: [...goTest, "./..."], env: nativeGo },
  // The vector kernels, the store and the reading of JSON are different in WebAssembly.
  {
    name: "wasm",
    command: [...goTest, "./core/pairs", "./core/internal/grid", "./core/plain", "./wasm/..."],
    env: { ...wasmGo, PATH: goWasmSupport() + delimiter + process.env.PATH },
  },
];
/** @type {import("./jobs.js").Job[]} */
const builtSuites = [
  { name: "page", command: [process.execPath, "node_modules/@playwright/test/cli.js", "test", "-c", "web"] },
  {
    name: "node",
    // Node runs a test if any of its ancestors matches, so the root of them all must not.
    command: nodeTests(/^(?!<root>$|.*@slow)/),
  },
];

const suites = chosen("suite", [...builtSuites, ...goSuites]);
if (suites.some((suite) => builtSuites.includes(suite))) {
  await build(dist);
  const CHROMIUM = (await import("./browser.js")).installLightestChromium();
  for (const suite of builtSuites) suite.env = { CHROMIUM };
}
// The page's tests take about as long as the other suites together.
summarize(await runJobs(suites, 2));
