// The three-bin reference field, and how a result is held to it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { shared } from "./shared.js";

export const referenceFile = (name) => shared("reference", "three-bin", name);

export const referenceOptions = {
  columns: { z: "z_phot", zTrue: "z_true", prob: ["p1", "p2", "p3"], weight: "weight", patch: "patch" },
  zEdges: [0.7, 0.8, 0.9, 1],
  theta: { min: 0.02, max: 1, bins: 8 },
  exact: true,
};

export function assertReference(result, estimator) {
  assertClose(result, JSON.parse(readFileSync(referenceFile(`expected-${estimator}.json`), "utf8")), 1e-9);
}

/** Every value in `expected` must be in `actual`: numbers relatively, or absolutely below 1. */
function assertClose(actual, expected, tolerance, path = "result") {
  if (typeof expected === "number") {
    const close = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
    assert.ok(typeof actual === "number" && close, `${path} is ${actual}, not ${expected}`);
  } else if (typeof expected === "object" && expected !== null) {
    if (Array.isArray(expected)) assert.equal(actual?.length, expected.length, `${path}.length`);
    for (const key of Object.keys(expected))
      assertClose(actual?.[key], expected[key], tolerance, `${path}.${key}`);
  } else {
    assert.equal(actual, expected, path);
  }
}
