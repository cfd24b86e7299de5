// Builds the element, dist/wtheta.js with its chunks; the standalone script, with the plugins and the
// offline file that hold it; and the app, dist/site.

import { copyFile, cp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { buildChunks, chunkPrefix, filesOf } from "./chunks.js";
import { throughEntryPoint } from "./entry-point.js";
import { buildManual } from "./manual.js";
import { buildOfflineFile, buildServiceWorker, offlineFile } from "./offline.js";
import { buildPlugins } from "./plugins.js";
import { root } from "./project.js";
import { buildStandalone, standaloneFile } from "./standalone.js";
import { buildTutorial } from "./tutorial.js";

/** Bytes, gzipped, that a page fetches for the tag alone. */
const firstScriptLimit = 30_000;
const mathFont = "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

/**
 * Lit lists its versions, and keeps a map for decorators, on `window`. An embed must leave no global.
 * @type {import("esbuild").Plugin}
 */
const litWithoutGlobals = {
  name: "lit-without-globals",
  setup({ onLoad }) {
    onLoad({ filter: /(lit-html|lit-element|reactive-element)\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8"))
        .replace(/\b\w+\.(\w+Versions|litPropertyMetadata)\?\?=/g, "")
        .replace("litPropertyMetadata.get(", "new WeakMap().get("),
    }));
  },
};

/**
 * Plot makes a number format as it loads, for which a browser reads its locale data in some 20 ms. Our figures
 * format their own numbers, so it can wait until it is used.
 * @type {import("esbuild").Plugin}
 */
const plotWithLateFormat = {
  name: "plot-with-late-format",
  setup({ onLoad }) {
    onLoad({ filter: /@observablehq[\\/]plot[\\/]dist[\\/]plot\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        "const format = numberFormat(locale);",
        "const format = { format: (n) => numberFormat(locale).format(n) };",
      ),
    }));
  },
};

/**
 * Expects the module and the worker in `dist` already, since the app gets copies of them.
 * @param {string} dist
 * @param {string} version
 */
export async function buildWeb(dist, version) {
  const earlier = await readdir(dist).catch(() => []);
  for (const name of earlier.filter((name) => name.startsWith(chunkPrefix))) await rm(join(dist, name));
  /** @type {import("esbuild").BuildOptions} */
  const bundling = {
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    define: { WTHETA_VERSION: JSON.stringify(version) },
    plugins: [litWithoutGlobals, plotWithLateFormat, throughEntryPoint],
  };
  const chunks = await buildChunks(dist, bundling);

  const first = filesOf(chunks, ["wtheta"]);
  const sizes = await Promise.all(
    first.map(async (name) => gzipSync(await readFile(join(dist, name))).length),
  );
  const size = sizes.reduce((sum, bytes) => sum + bytes);
  if (size > firstScriptLimit) {
    throw new Error(
      `The first script is ${size} bytes gzipped, over ${firstScriptLimit}. Load more on demand.`,
    );
  }

  await buildStandalone(dist, bundling);
  await buildPlugins(dist, version, bundling);
  await buildOfflineFile(dist, bundling);
  // The workers cannot start without the first three.
  await buildSite(
    dist,
    filesOf(chunks, ["wtheta", "browser", "resume", "form", "figures", "formats"]),
    bundling,
  );
}

/**
 * The app needs these chunks for its first picture, so it asks for them all at once.
 * @param {string} dist
 * @param {string[]} chunks
 * @param {import("esbuild").BuildOptions} bundling
 */
async function buildSite(dist, chunks, bundling) {
  const site = join(dist, "site");
  await rm(site, { recursive: true, force: true });
  await cp(join(root, "web/site"), site, { recursive: true });
  await copyFile(join(root, "node_modules", mathFont), join(site, "math.woff2"));
  for (const name of await readdir(dist)) {
    if (name.startsWith("wtheta")) await copyFile(join(dist, name), join(site, name));
  }
  await build({ ...bundling, entryPoints: ["web/src/app/site.ts"], outdir: site });
  const page = join(site, "index.html");
  const links = chunks.map((name) => `  <link rel="modulepreload" href="${name}" data-online>\n  `).join("");
  await writeFile(page, (await readFile(page, "utf8")).replace("</head>", `${links}</head>`));
  await buildManual(site);
  await buildTutorial(site, bundling);
  // Last, since it lists every file of the site.
  await buildServiceWorker(site, [offlineFile, standaloneFile]);
}
