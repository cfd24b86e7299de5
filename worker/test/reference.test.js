import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { launchChromium } from "../../build/browser.js";
import { dist } from "../../build/project.js";
import { serve } from "../../build/serve.js";
import { api, wthetaJson } from "./built.js";
import { assertReference, referenceFile, referenceOptions } from "./reference.js";
import { needsShared, shared } from "./shared.js";

const estimators = ["landy-szalay", "natural"];

test("the three-bin reference comes out of the command and the API", needsShared, async () => {
  const [galaxies, randoms] = [referenceFile("galaxies.csv"), referenceFile("randoms.csv")];
  const flags =
    "--z z_phot --z-true z_true --prob p1,p2,p3 --weight weight --patch patch --z-edges 0.7,0.8,0.9,1.0 --theta 0.02,1,8 --exact";
  for (const estimator of estimators) {
    assertReference(
      wthetaJson("analyze", galaxies, "--randoms", randoms, ...flags.split(" "), "--estimator", estimator),
      estimator,
    );
    assertReference(await api.analyze(galaxies, { ...referenceOptions, randoms, estimator }), estimator);
  }
});

test("the three-bin reference comes out in Chromium", needsShared, async (t) => {
  const [server, browser] = await Promise.all([serve(dist), launchChromium()]);
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  await page.goto(`${server.url}browser.js`);
  const texts = ["galaxies.csv", "randoms.csv"].map((name) => readFileSync(referenceFile(name), "utf8"));
  for (const estimator of estimators) {
    const result = await page.evaluate(
      async ([[galaxies, randoms], options]) => {
        const { analyze } = await import("/browser.js");
        return analyze(new Blob([galaxies]), { ...options, randoms: new Blob([randoms]) });
      },
      [texts, { ...referenceOptions, estimator }],
    );
    assertReference(result, estimator);
  }
});

test("Mr19 gives the counts that Corrfunc publishes", needsShared, () => {
  const flags = "--theta 0.01,10,20 --footprint box --random-ratio 1 --exact".split(" ");
  assert.deepEqual(
    wthetaJson("analyze", shared("data", "mr19-mock.fits"), ...flags).estimates.standard.dd[0],
    [
      2936, 5062, 8506, 13778, 23048, 38528, 65526, 110272, 187034, 313508, 530662, 930214, 1671728, 3099042,
      5828652, 10976410, 20847164, 39328118, 74387848, 139896124,
    ],
  );
});
