// Cuts the element's code into a first script and the chunks that it loads on demand.

import { writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";
import { rollup } from "rollup";

export const firstScript = "wtheta.js";
export const chunkPrefix = "wtheta-page-";
/** The bytes under which code that several parts share goes into one chunk. The plotting library is far larger. */
const smallPiece = 100_000;

/** @typedef {import("rollup").OutputChunk} Chunk */

/**
 * Writes the scripts to `dist`, and returns them by their files' names.
 *
 * esbuild makes a chunk for every combination of importers: some forty, and each is a request that a page
 * waits for. Rollup then joins those that are always loaded together.
 * @param {string} dist
 * @param {import("esbuild").BuildOptions} bundling
 * @returns {Promise<Map<string, Chunk>>}
 */
export async function buildChunks(dist, bundling) {
  const { outputFiles } = await build({
    ...bundling,
    entryPoints: { wtheta: "web/src/element.ts" },
    outdir: dist,
    chunkNames: "[name].[hash]",
    splitting: true,
    write: false,
  });
  const pieces = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const joined = await rollup({
    input: firstScript,
    treeshake: false,
    // No chunk may import the first script, whose address a page is free to change.
    preserveEntrySignatures: "strict",
    plugins: [
      {
        name: "pieces",
        resolveId: (path) => basename(path),
        load: (name) => pieces.get(name),
        renderChunk: async (code) => (await transform(code, { minify: true, target: bundling.target })).code,
      },
    ],
  });
  const { output } = await joined.generate({
    entryFileNames: firstScript,
    chunkFileNames: ({ name }) => `${chunkPrefix}${name.split(".")[0]}-[hash].js`,
    hashCharacters: "base36",
    manualChunks: (piece, { getModuleInfo }) => {
      /** @type {(name: string) => string[]} */
      const withImports = (name) => [name, ...(getModuleInfo(name)?.importedIds ?? []).flatMap(withImports)];
      const isSmall = withImports(piece).every((name) => Number(pieces.get(name)?.length) < smallPiece);
      if (withImports(firstScript).includes(piece)) return piece === firstScript ? undefined : "first";
      return piece.startsWith("chunk.") && isSmall ? "common" : undefined;
    },
    onlyExplicitManualChunks: true,
  });
  const chunks = output.filter((file) => file.type === "chunk");
  for (const { fileName, code } of chunks) await writeFile(join(dist, fileName), code);
  return new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
}

/**
 * The files of some parts, such as "form", with all that they import at once.
 * @param {Map<string, Chunk>} chunks
 * @param {string[]} parts
 */
export function filesOf(chunks, parts) {
  const found = new Set();
  for (const part of parts) {
    const holder = [...chunks.values()].find(({ moduleIds }) =>
      moduleIds.some((id) => id.startsWith(`${part}.`)),
    );
    if (!holder) throw new Error(`The element has no part named ${part}.`);
    for (const name of [holder.fileName, ...holder.imports]) found.add(name);
  }
  return [...found];
}
