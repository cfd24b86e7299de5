// Builds everything into dist, or into the folder that is given: the module, the workers, the API, the
// command, their types, the element and the app.

import { chmod, copyFile, mkdir, readFile, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { buildModule } from "./module.js";
import { buildNotices } from "./notices.js";
import { dist as defaultDist, goWasmSupport, install, isMain, root, run } from "./project.js";

/** @param {string} dist */
export async function build(dist) {
  install();
  const { version } = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
  await mkdir(dist, { recursive: true });
  await buildModule(join(dist, "wtheta.wasm"), version);
  await buildScripts(dist, version);
  await buildNotices(dist);
  await copyFile(join(root, "worker/src/generated/schema.json"), join(dist, "wtheta.schema.json"));
  await rm(join(dist, "types"), { recursive: true, force: true });
  run("npx", ["tsc", "-p", "build/tsconfig.types.json", "--outDir", join(dist, "types")]);
  await (await import("./web.js")).buildWeb(dist, version);
}

/**
 * @param {string} dist
 * @param {string} version
 */
async function buildScripts(dist, version) {
  const esbuild = await import("esbuild");
  const wasmExec = join(goWasmSupport(), "wasm_exec.js");
  const readers = JSON.parse(await readFile(join(root, "worker/src/readers/bundles.json"), "utf8"));
  const classic = { format: "iife", minify: true };
  const scripts = {
    "wtheta-worker.js": { entry: "worker/src/hosts/browser-worker.ts", ...classic },
    "browser.js": { entry: "worker/src/browser.ts" },
    "node-worker.js": { entry: "worker/src/hosts/node-worker.ts", platform: "node", format: "cjs" },
    "node.js": { entry: "worker/src/node.ts", platform: "node" },
    "cli.js": { entry: "worker/src/command/main.ts", platform: "node" },
  };
  for (const [name, options] of Object.entries(readers))
    Object.assign(scripts, { [name]: { ...classic, ...options } });
  await Promise.all(
    Object.entries(scripts).map(([name, { entry, ...options }]) =>
      esbuild.build({
        absWorkingDir: root,
        entryPoints: [entry],
        outfile: join(dist, name),
        bundle: true,
        format: "esm",
        target: "es2022",
        alias: { "go:wasm_exec.js": wasmExec },
        define: { WTHETA_VERSION: JSON.stringify(version) },
        .../** @type {import("esbuild").BuildOptions} */ (options),
      }),
    ),
  );
  await chmod(join(dist, "cli.js"), 0o755);
}

if (isMain(import.meta.url)) await build(resolve(process.argv[2] ?? defaultDist));
