// The formats, bundled from their source, and the stored result of format 1.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../build/project.js";
import { scratchFolder } from "./built.js";

const outfile = join(scratchFolder(), "formats.mjs");
const contents = `
  export * from "./worker/src/formats/index.ts";
  export * from "./worker/src/options.ts";
  export * from "./worker/src/answer/index.ts";
  export { resultTable } from "./worker/src/command/report.ts";
  export { resultSummary } from "./worker/src/command/summary.ts";
  export { parseSaved } from "./worker/src/formats/json.ts";
  export { count } from "./worker/src/words.ts";
  export { check } from "./worker/src/schema.ts";
  export { parseArguments } from "./worker/src/command/arguments.ts";
`;
await build({ stdin: { contents, resolveDir: root }, outfile, bundle: true, format: "esm" });

export const formats = await import(pathToFileURL(outfile).href);
export const storedResult = await readFile(new URL("testdata/result-1.json", import.meta.url), "utf8");

/** Text that means something in one format or another. */
export const awkward = `=1 "a" 'b' $(c) \`d\` </script><b>&amp; #e: \\ é🌌`;
