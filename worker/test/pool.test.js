import assert from "node:assert/strict";
import { test } from "node:test";
import { dist } from "../../build/project.js";
import { api, scratchFolder } from "./built.js";

const { analyze, mock, examples, configure, preload, release } = api;
const field = await mock("toy", { galaxies: 6000 });
const options = { ...examples.toy, theta: { min: 0.01, max: 2, bins: 12 }, patches: 4 };

/** The threads that this process has started. */
const threads = [];
process.on("worker", (thread) => threads.push(thread));

test("the number of workers changes no bit @slow", async () => {
  for (const exact of [true, false]) {
    const results = [];
    for (const workers of [1, 2, 5]) {
      await release();
      results.push(await analyze(field, { ...options, exact, workers, covariance: true }));
    }
    assert.equal(results[0].mode, exact ? "exact" : "fast");
    assert.deepEqual(results[1], results[0]);
    assert.deepEqual(results[2], results[0]);
  }
});

test("only what changed is counted again", async () => {
  await release();
  const counted = async (changes) => (await analyze(field, { ...options, ...changes })).diagnostics.counted;
  assert.deepEqual(await counted({}), ["dd", "dr", "rr"]);
  assert.deepEqual(await counted({ estimator: "natural", covariance: true }), []);
  assert.deepEqual(await counted({ columns: {}, zEdges: [0.7, 0.78, 0.9] }), ["dd", "dr"]);
  assert.deepEqual(await counted({}), []);
});

test("a count cache outlives the workers, and one that fails does no harm", async () => {
  const saved = new Map();
  const countCache = { get: async (name) => saved.get(name), put: (name, counts) => saved.set(name, counts) };
  const fresh = async (changes) => {
    await release();
    return analyze(field, { ...options, countCache, ...changes });
  };
  const [first, second] = [await fresh(), await fresh()];
  assert.deepEqual([first.diagnostics.counted, second.diagnostics.counted], [["dd", "dr", "rr"], []]);
  assert.deepEqual(second.estimates, first.estimates);
  const fail = () => Promise.reject(new Error("full"));
  assert.deepEqual(await fresh({ countCache: { get: fail, put: fail } }), first);
});

test("progress rises through the stages to 1", async () => {
  const heard = [];
  await analyze(field, { ...options, seed: 1, onProgress: (progress) => heard.push(progress) });
  const fractions = heard.map(({ fraction }) => fraction);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.deepEqual(
    [heard[0], heard.at(-1)],
    [
      { stage: "reading", fraction: 0 },
      { stage: "estimating", fraction: 1 },
    ],
  );
  assert.ok(heard.some(({ stage }) => stage === "counting"));
});

/** Starts a run, and does something when it first reports counting. */
function interrupted(seed, interrupt, signal) {
  let done = false;
  const onProgress = ({ stage }) => {
    if (stage === "counting" && !done) interrupt();
    done ||= stage === "counting";
  };
  return analyze(field, { ...options, randomRatio: 15, exact: true, seed, workers: 2, signal, onProgress });
}

test("a cancelled run counts no further, and the next one is right", async () => {
  const controller = new AbortController();
  await assert.rejects(
    interrupted(2, () => controller.abort(), controller.signal),
    { code: "cancelled" },
  );
  const next = await interrupted(2, () => {});
  assert.ok(next.diagnostics.counted.includes("dd"));
  await release();
  assert.deepEqual((await interrupted(2, () => {})).estimates, next.estimates);
  await assert.rejects(analyze(field, { signal: AbortSignal.abort() }), { code: "cancelled" });
});

test("a worker that dies fails its run, and is replaced", async () => {
  for (const victim of [-1, -2]) {
    await release();
    await assert.rejects(
      interrupted(3, () => threads.at(victim).terminate()),
      { code: "worker-died", message: /Run again/ },
    );
    assert.equal((await analyze(field, options)).galaxies, field.ra.length);
  }
});

test("preload starts the workers that an analysis then uses", async () => {
  await release();
  const before = threads.length;
  await preload({ workers: 3 });
  assert.equal(threads.length - before, 3);
  await analyze(field, { ...options, workers: 3 });
  assert.equal(threads.length - before, 3);
  await assert.rejects(preload({ workers: "many" }), { code: "bad-option", option: "workers" });
});

test("missing assets are named, and can be mended", async () => {
  configure({ assets: scratchFolder() });
  await assert.rejects(preload(), { code: "engine-unavailable" });
  await assert.rejects(mock("toy"), { code: "engine-unavailable", message: /configure\(\{ assets \}\)/ });
  configure({ assets: dist });
  assert.deepEqual(await mock("toy", { galaxies: 6000 }), field);
});

test("what would not fit in memory is refused before any work", async () => {
  configure({ memory: 1e8 });
  await assert.rejects(analyze(field, { randomRatio: 1000 }), {
    code: "over-limit",
    message: /memory limit of 0\.1 GB/,
  });
});
