// The benchmark's catalogues, as CSV files that are generated once and kept.

import { createWriteStream, existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { cache, dist } from "../project.js";

const folder = join(cache, "bench");

/** @typedef {{ galaxies: string, randoms: string, flags: string[], options: object }} Job */

/**
 * One whole analysis of a 10° × 10° field with five randoms a galaxy.
 * @param {number} size the number of galaxies
 * @param {number} classes
 * @param {{ min: number, max: number, bins: number }} theta in degrees
 * @returns {Promise<Job>}
 */
export async function job(size, classes = 3, theta = { min: 0.01, max: 3, bins: 15 }) {
  mkdirSync(folder, { recursive: true });
  const [galaxies, randoms] = [join(folder, `galaxies-${size}.csv`), join(folder, `randoms-${size}.csv`)];
  if (!existsSync(galaxies)) {
    const { mock, release } = await import(pathToFileURL(join(dist, "node.js")).href);
    const { ra, dec, z_phot, p1, p2, p3 } = await mock("optimistic", { galaxies: 1.2 * size, side: 10 });
    await release();
    // The rows are in random order, so the first of them are a fair sample of exactly this size.
    await writeCsv(galaxies, "ra,dec,z_phot,p1,p2,p3", size, (i) =>
      [ra, dec, z_phot, p1, p2, p3].map((c) => c[i]),
    );
  }
  if (!existsSync(randoms)) {
    const uniform = generator(size);
    const sine = () => (2 * uniform() - 1) * Math.sin(Math.PI / 36);
    await writeCsv(randoms, "ra,dec", 5 * size, () => [
      175 + 10 * uniform(),
      (Math.asin(sine()) * 180) / Math.PI,
    ]);
  }
  const zEdges = Array.from({ length: classes + 1 }, (_, i) =>
    Number((0.7 + (0.3 * i) / classes).toFixed(3)),
  );
  const prob = ["p1", "p2", "p3"];
  const [flags, options] =
    classes === 3
      ? [["--prob", `${prob}`], { columns: { prob } }]
      : [["--z-sigma", "0.01"], { zSigma: 0.01 }];
  return {
    galaxies,
    randoms,
    flags: [...flags, "--z-edges", `${zEdges}`, "--theta", `${theta.min},${theta.max},${theta.bins}`],
    options: { ...options, zEdges, theta },
  };
}

/** A file just under 1 GB, with the most objects: the three columns that count, and many that do not. */
export async function largestFile() {
  const path = join(folder, "largest.csv");
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const uniform = generator(1);
  const filler = Array.from({ length: 29 }, (_, i) => i / 7);
  const row = () => [175 + 10 * uniform(), 10 * uniform() - 5, 0.7 + 0.3 * uniform(), ...filler];
  await writeCsv(path, `ra,dec,z_phot,${filler.map((_, i) => `c${i}`)}`, 3_000_000, row);
  return path;
}

/**
 * Writes eight decimals, which place a point to 0.04 mas.
 * @param {string} path
 * @param {string} header
 * @param {number} rows
 * @param {(row: number) => number[]} values
 */
async function writeCsv(path, header, rows, values) {
  function* chunks() {
    yield `${header}\n`;
    for (let from = 0; from < rows; from += 10_000) {
      const line = (/** @type {unknown} */ _, /** @type {number} */ i) =>
        `${values(from + i).map((x) => x.toFixed(8))}\n`;
      yield Array.from({ length: Math.min(10_000, rows - from) }, line).join("");
    }
  }
  await pipeline(chunks(), createWriteStream(`${path}.part`));
  renameSync(`${path}.part`, path);
}

/**
 * Uniform numbers in [0, 1) from a seed: a counter through a 32-bit mixing function.
 * @param {number} seed
 */
function generator(seed) {
  let counter = seed;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
