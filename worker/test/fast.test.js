// Fast mode against exact, on a few awkward fields. The release check draws hundreds.

import assert from "node:assert/strict";
import { test } from "node:test";
import { awkwardField, chips, errorOfFast } from "./awkward-fields.js";
import { api } from "./built.js";

test("on chips with gaps between them, fast mode keeps to its accuracy and knows its error", async () => {
  const { asked, measured, error } = await errorOfFast(chips());
  assert.equal(asked, 0.0005);
  assert.ok(error > 0 && error <= measured && measured <= asked, `${error}, measured as ${measured}`);
});

test("fast mode keeps to its accuracy on awkward fields", async () => {
  let approximated = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const field = awkwardField(seed, 10_000);
    const { asked, measured, error } = await errorOfFast(field);
    assert.ok(error <= asked && measured <= asked, `${field.name}: ${error}, measured as ${measured}`);
    if (measured > 0) approximated++;
  }
  assert.ok(approximated >= 3, `only ${approximated} fields were not counted exactly`);
});

test("the number of workers changes no bit of a fast result", async () => {
  const { catalog, options } = chips();
  const results = [];
  for (const workers of [1, 3]) {
    await api.release();
    const { estimates, diagnostics } = await api.analyze(catalog, { ...options, accuracy: 0.005, workers });
    assert.ok(diagnostics.accuracy.measured > 0);
    results.push([estimates, diagnostics.accuracy]);
  }
  assert.deepEqual(results[0], results[1]);
});
