// Times wtheta beside TreeCorr. `npm run bench -- PART…` runs only some of the parts below.

import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "../build.js";
import { dist, root } from "../project.js";
import { released } from "../release-check/released.js";
import { job, largestFile } from "./fields.js";

await build(dist);
(await import("../browser.js")).installChromium();
const { command, inChromium, openingExample, treeCorr, underNode, withPage } = await import("./runners.js");

/** @typedef {import("./runners.js").Result} Result */

const field = await job(70_000);
/** Bins that hold almost no pairs. A run with them shows the time that no quicker counting could save. */
const nearlyEmpty = { min: 0.0001, max: 0.001, bins: 15 };
const hosts = { Node: underNode, Chromium: inChromium };
const both = /** @type {const} */ (["Node", "Chromium"]);

/** @type {Map<string, any>} */
const measured = new Map();

/**
 * Prints and returns the median of each of some jobs. They take turns, so that a slow minute of the machine hits all.
 * @template {string} Label
 * @template {{ seconds: number, bytes?: number }} T
 * @param {number} turns
 * @param {Record<Label, () => T | Promise<T>>} jobs
 * @returns {Promise<Record<Label, T>>}
 */
async function inTurns(turns, jobs) {
  const all = Object.entries(jobs).map(([label, once]) => ({ label, once, runs: /** @type {T[]} */ ([]) }));
  for (let turn = 0; turn < turns; turn++) {
    for (const { once, runs } of all) runs.push(await once());
  }
  for (const { label, runs } of all) {
    const median = medianOf(runs);
    measured.set(label, median);
    const memory = median.bytes ? `, ${Math.round(median.bytes / 1e6)} MB` : "";
    print(label, `${median.seconds.toFixed(2)} s${memory}`);
  }
  return /** @type {Record<Label, T>} */ (Object.fromEntries(measured));
}

/**
 * The same for one job. It is measured once, whichever parts ask for it.
 * @template {{ seconds: number, bytes?: number }} T
 * @param {string} label
 * @param {number} repeats
 * @param {() => T | Promise<T>} once
 * @returns {Promise<T>}
 */
async function time(label, repeats, once) {
  return measured.get(label) ?? (await inTurns(repeats, { [label]: once }))[label];
}

/** @type {<T extends { seconds: number }>(runs: T[]) => T} */
const medianOf = (runs) =>
  /** @type {any} */ (runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1]);

const print = (/** @type {string} */ label, /** @type {string} */ value) =>
  console.log(`${label.padEnd(52)} ${value}`);

/** @type {(label: string, a: { seconds: number }, b: { seconds: number }) => void} */
const ratio = (label, a, b) => print(`  ${label}`, `${(a.seconds / b.seconds).toPrecision(3)}×`);

/**
 * Prints the largest error in a Standard or Weighted w, and the largest in any estimate over its σ.
 * @param {Result} result
 * @param {Result} exact
 */
function errors(result, exact) {
  let [inW, inSigma] = [0, 0];
  for (const [name, { w, sigma }] of Object.entries(exact.estimates)) {
    const found = result.estimates[/** @type {"standard"} */ (name)];
    for (const [i, value] of found?.w.flat().entries() ?? []) {
      const error = Math.abs(Number(value) - w.flat()[i]);
      if (name === "standard" || name === "weighted") inW = Math.max(inW, error);
      if (sigma?.flat()[i]) inSigma = Math.max(inSigma, error / sigma.flat()[i]);
    }
  }
  print("  largest error", `${inW.toPrecision(2)} in w${inSigma ? `, ${inSigma.toPrecision(2)} σ` : ""}`);
}

/** @param {keyof typeof hosts} host */
const exact = (host) => time(`exact, ${host}`, 3, () => hosts[host](field, { exact: true }));
/** @param {keyof typeof hosts} host */
const fast = (host) => time(`fast, ${host}`, 5, () => hosts[host](field));

/** @type {Record<string, () => Promise<void>>} */
const parts = {
  async exact() {
    const peer = await time("TreeCorr, bin_slop=0", 1, () => treeCorr(field, "exact"));
    errors((await time("TreeCorr, defaults", 1, () => treeCorr(field, "default"))).result, peer.result);
    ratio("faster than bin_slop=0", peer, await exact("Node"));
    ratio("faster than bin_slop=0", peer, await exact("Chromium"));
  },
  async fast() {
    const truth = await exact("Node");
    const few = await job(70_000, 3, nearlyEmpty);
    const { "TreeCorr, defaults": peer, "almost no pairs, Node": least } = await inTurns(7, {
      "TreeCorr, defaults": () => treeCorr(field, "default"),
      "fast, Node": () => underNode(field),
      "fast, Chromium": () => inChromium(field),
      "almost no pairs, Node": () => underNode(few),
    });
    ratio("faster than TreeCorr's defaults", peer, await fast("Node"));
    ratio("faster than TreeCorr's defaults", peer, await fast("Chromium"));
    ratio("with almost no pairs it would be", peer, least);
    errors((await fast("Chromium")).result, truth.result);
    print(
      "  as it measured",
      `${Number((await fast("Chromium")).result.diagnostics?.accuracy?.measured).toPrecision(2)} in w`,
    );
  },
  async workers() {
    for (const host of both) {
      const two = await exact(host);
      const one = await time(`exact, ${host}, one worker`, 3, () =>
        hosts[host](field, { exact: true, workers: 1 }),
      );
      ratio("two workers against one", one, two);
    }
  },
  async classes() {
    const [ten, threeExact, threeFast] = [await job(70_000, 10), await exact("Node"), await fast("Node")];
    const truth = await time("exact, Node, 10 classes", 3, () => underNode(ten, { exact: true }));
    ratio("as long as with 3", truth, threeExact);
    const run = await time("fast, Node, 10 classes", 3, () => underNode(ten));
    ratio("as long as with 3", run, threeFast);
    errors(run.result, truth.result);
  },
  async resolved() {
    for (const host of both) {
      const [without, whole] = [`${host}, without Resolved`, `${host}, with Resolved`];
      await inTurns(5, {
        [without]: () => hosts[host](field),
        [whole]: () => hosts[host](field, { resolved: "auto" }),
      });
      ratio("as long as without", measured.get(whole), measured.get(without));
    }
  },
  async large() {
    const full = await job(1_100_000);
    const peer = await time("TreeCorr, defaults, 1.1 million galaxies", 1, () => treeCorr(full, "default"));
    for (const host of both) {
      const run = await time(`fast, ${host}, 1.1 million galaxies`, 3, () => hosts[host](full));
      ratio("faster than TreeCorr's defaults", peer, run);
    }
    const few = await job(1_100_000, 3, nearlyEmpty);
    await time("the same with 8 workers", 1, () => inChromium(full, { workers: 8 }));
    await time("the same with 2 workers and Resolved", 1, () => inChromium(full, { resolved: "auto" }));
    const least = await time("almost no pairs, Node, 1.1 million galaxies", 3, () => underNode(few));
    ratio("faster than TreeCorr's defaults", peer, least);
  },
  async limits() {
    const edges = (/** @type {number} */ n) =>
      `${Array.from({ length: n + 1 }, (_, i) => (0.7 + (0.3 * i) / n).toFixed(3))}`;
    const large = [
      await largestFile(),
      "--z-edges",
      edges(3),
      "--z-sigma",
      "0.03",
      "--theta",
      "0.001,0.03,5",
    ];
    await time("1 GB file, 3 million objects, 15 million randoms", 1, () => command(...large));
    const fine = ["--z-edges", edges(12), "--z-sigma", "0.01", "--theta", "0.01,3,100", "--patches", "200"];
    await time("12 classes, 100 θ bins, 200 patches", 1, () =>
      command(field.galaxies, "--randoms", field.randoms, ...fine),
    );
  },
  async real() {
    const data = join(root, "..", "shared", "data");
    if (!existsSync(data)) return print("real catalogues", "skipped: ../shared is absent");
    const catalogs = {
      Mr19: ["mr19-mock.fits", "--theta", "0.01,10,20"],
      COSMOS: ["cosmos_photoz.parquet", "--z-edges", "0.4,0.7,1", "--z-sigma", "0.03", "--resolved", "off"],
    };
    for (const [name, [file = "", ...flags]] of Object.entries(catalogs)) {
      const truth = await time(`exact, Node, ${name}`, 1, () =>
        command(join(data, file), ...flags, "--exact"),
      );
      errors(
        (await time(`fast, Node, ${name}`, 1, () => command(join(data, file), ...flags))).result,
        truth.result,
      );
    }
  },
  async sliders() {
    const { timeControls } = await import("../figures.js");
    const moves = await withPage(join(dist, "site"), async (page, url) => {
      await page.setViewportSize({ width: 1400, height: 900 });
      await page.goto(`${url}tutorial/`);
      return timeControls(page);
    });
    for (const [figure, times] of Object.entries(moves)) {
      print(`tutorial, ${figure}`, `${times.map((ms) => (ms / 1000).toFixed(2)).join(", ")} s`);
    }
  },
  async page() {
    const last = join(released(), "dist");
    await inTurns(21, {
      "opening example, the last release": () => openingExample(last),
      "opening example, this build": () => openingExample(dist),
    });
    print(
      "module, gzipped",
      `${(gzipSync(readFileSync(join(dist, "wtheta.wasm"))).length / 1e6).toFixed(2)} MB`,
    );
  },
};

print(`${cpus()[0]?.model}, ${cpus().length} cores`, `Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  const part = parts[name];
  if (!part) throw new Error(`There is no part "${name}". Choose from: ${Object.keys(parts).join(", ")}.`);
  await part();
}
