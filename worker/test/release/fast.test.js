// Fast mode against exact, on hundreds of awkward fields and on the public catalogues.

import assert from "node:assert/strict";
import { test } from "node:test";
import { awkwardField, errorOfFast } from "../awkward-fields.js";
import { needsShared, shared } from "../shared.js";

/** Fields that are counted exactly at every angle test nothing, and come on top of these. */
const fields = 200;
const rounding = 1e-10;

test(`fast mode keeps to its accuracy on ${fields} fields, and states an honest error`, async () => {
  const all = [];
  const approximated = [];
  for (let seed = 1001; approximated.length < fields && all.length < 2 * fields; seed++) {
    const field = awkwardField(seed, 16_000);
    all.push({ name: `${seed}: ${field.name}`, ...(await errorOfFast(field)) });
    if (all.at(-1).measured > 0) approximated.push(all.at(-1));
  }
  const understated = all.filter(({ error, measured }) => error > measured + rounding);
  const shares = approximated.map(({ error, asked }) => error / asked).sort((a, b) => a - b);
  console.log(
    `${approximated.length} of ${all.length} fields were not counted exactly. Their true error was ${shares[shares.length >> 1].toFixed(2)} ` +
      `of the accuracy in the median and ${shares.at(-1).toFixed(2)} at most, and over the measured one on ${understated.length}.`,
  );
  assert.deepEqual(
    all.filter(({ asked, measured, error }) => !(error <= asked && measured <= asked)),
    [],
  );
  assert.equal(approximated.length, fields);
  assert.ok(understated.length <= 0.05 * approximated.length, JSON.stringify(understated));
});

const data = (name) => shared("data", name);
const theta = (min, max) => ({ min, max, bins: 12 });
// With few randoms, the small catalogues would be counted exactly.
const slaq = {
  columns: { ra: 2, dec: 3, z: 4, zErr: 5 },
  zEdges: [0, 0.5, 0.57, 2],
  theta: theta(0.02, 20),
  randomRatio: 20,
};
const catalogs = {
  "2slaq_phot.dat": () => slaq,
  "2slaq_phot.fits": () => ({ ...slaq, footprint: "box" }),
  "2slaq_spec.dat": () => ({ ...slaq, columns: { ra: 2, dec: 3, z: 4 } }),
  "cosmos_photoz.parquet": () => ({
    zEdges: [0.4, 0.7, 1],
    zSigma: 0.03,
    theta: theta(0.002, 0.5),
    randomRatio: 2,
  }),
  "zcosmos_spec.parquet": () => ({ theta: theta(0.005, 0.8), randomRatio: 20 }),
  "redmagic_gals.fit": () => ({ footprint: data("redmagic_mask_healsparse.fit"), theta: theta(0.02, 3) }),
  "sdss-lrg.fits": () => ({ zEdges: [0.16, 0.3, 0.38, 0.47], zSigma: 0.02, theta: theta(0.05, 30) }),
  "mr19-mock.fits": () => ({ theta: theta(0.01, 10) }),
  "mr19-redshifts.fits": () => ({ randoms: data("mr19-randoms.fits"), theta: theta(0.02, 60) }),
};

for (const [name, options] of Object.entries(catalogs)) {
  test(`fast mode keeps to its accuracy on ${name}`, needsShared, async () => {
    const { asked, measured, error } = await errorOfFast({ catalog: data(name), options: options() });
    console.log(
      `${name}: the true error is ${error.toPrecision(2)}, and the measured one ${measured.toPrecision(2)}`,
    );
    assert.ok(error <= asked && measured <= asked && measured > 0);
  });
}
