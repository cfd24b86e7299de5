// The further views, drawn from a few small saved results; the form's weights; and the experiment.

import { writeFile } from "node:fs/promises";
import { command, expect, test } from "./app.js";
import { expectCurves, expectWithin, outlineOf, rulers, toNumber } from "./drawn.js";
import { file, rows } from "./tables.js";

/** One field, with every true redshift, with a fifth of them, and with none. */
let full, sparse, blind;

test.beforeAll(async () => {
  const [whole, thinned] = ["whole.csv", "thinned.csv"].map((name) => test.info().outputPath(name));
  const text = command("mock", "optimistic", "--galaxies", "4000", "--side", "1.5", "--seed", "1");
  await writeFile(whole, text);
  // The third column is z_true.
  const lines = text
    .trim()
    .split("\n")
    .map((line, i) => (i % 5 ? line.split(",").with(2, "").join() : line));
  await writeFile(thinned, lines.join("\n"));
  const flags =
    "--z-edges 0.7,0.85,1 --outside truncate --footprint box --theta 0.02,0.2,4 --workers 1 --format json";
  const analyze = (...args) => JSON.parse(command("analyze", ...args, ...flags.split(" ")));
  [full, sparse, blind] = [
    analyze(whole, "--covariance"),
    analyze(thinned),
    analyze(whole, "--z-true", "none"),
  ];
});

async function show(app, result, view) {
  const views = view ? `view="${view}"` : "";
  await app.embed(`<w-theta result="saved.json" ${views}></w-theta>`, {
    "saved.json": JSON.stringify(result),
  });
  await app.finished();
}

async function download(app, name) {
  const [header, ...lines] = String((await app.download(name)).buffer)
    .trim()
    .split("\n");
  return { names: header.split(","), rows: lines.map((line) => line.split(",").map(Number)) };
}

async function audit(app) {
  const { page } = app;
  expect(await app.violations()).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

/** Each step's height, read at its left edge. */
async function expectSteps(path, { x, y }, edges, values) {
  const corners = await outlineOf(path);
  const lefts = values.flatMap((_, i) => corners.slice(4 * i + 2, 4 * i + 4));
  expectWithin(
    lefts,
    values.flatMap((value, i) => [x(edges[i]), y(value)]),
    0.1,
    "steps",
  );
}

/** A curve in θ·w, whose axis is linear. */
async function expectLine(view, selector, { centers }, values) {
  const panel = view.locator(".panel").first();
  const { x, y } = await rulers(panel, Math.log);
  const expected = centers.flatMap((theta, k) => [x(theta), y(theta * values[k])]);
  expectWithin(await outlineOf(panel.locator(selector)), expected, 0.1, selector);
}

/** The edges of a band in θ·w, where they are inside the frame. */
async function expectBand(view, key, { centers }, sides) {
  const panel = view.locator(".panel").first();
  const { y } = await rulers(panel, Math.log);
  const { height } = await panel.boundingBox();
  const heights = (await outlineOf(panel.locator(`.${key} .band path`))).filter((_, i) => i % 2);
  const edge = (most) =>
    centers.map((theta, k) =>
      Math.min(Math.max(y(theta * most(...sides.map((side) => side[k]))), 0), height),
    );
  expectWithin(heights, [...edge(Math.max), ...edge(Math.min).reverse()], 0.1, `band of ${key}`);
}

test("the views of redshifts, probabilities and positions draw the result's numbers", async ({ app }) => {
  await show(app, full, "photoz nz histograms pdfs probabilities positions");
  const { redshifts, probabilities } = full.diagnostics;
  const { nz, spectra, pdfs } = redshifts;

  const { x, y } = await rulers(app.view("photoz"));
  const dots = await app
    .view("photoz")
    .locator(".spectra circle")
    .evaluateAll((all) => all.flatMap(({ cx, cy }) => [cx.baseVal.value, cy.baseVal.value]));
  expectWithin(
    dots,
    spectra.z.flatMap((z, i) => [x(spectra.zTrue[i]), y(z)]),
    0.1,
    "spectra",
  );

  for (const kind of ["point", "true", "stacked"])
    await expectSteps(
      app.view("nz").locator(`.plot .${kind} path`),
      await rulers(app.view("nz")),
      nz.edges,
      nz[kind],
    );

  const chart = (view, i) => app.view(view).locator(".plot").nth(i);
  for (const kind of ["point", "true"])
    await expectSteps(
      chart("histograms", 1).locator(`.${kind} path`),
      await rulers(chart("histograms", 0)),
      nz.edges,
      full.classes[1].nz[kind],
    );
  await expectSteps(
    chart("pdfs", 2).locator(".density path"),
    await rulers(chart("pdfs", 4)),
    nz.edges,
    pdfs[2].density,
  );
  await expectSteps(
    chart("probabilities", 1).locator(".filled path"),
    await rulers(chart("probabilities", 0)),
    probabilities.edges,
    probabilities.counts[1][1],
  );

  const { objects } = full.sky;
  for (const [word, classes] of Object.entries({ truly: objects.trueClass, observed: objects.class })) {
    const map = app.view("positions").getByRole("img", { name: `${word} in class 2` });
    const drawn = await map.locator(".layer").evaluateAll(
      (paths) =>
        paths
          .map((path) => path.getAttribute("d"))
          .join("")
          .split("M").length - 1,
    );
    expect(drawn).toBe(classes.filter((a) => a === 1).length);
  }
});

test("the covariance is read by keyboard, whole and at one angle, and exported", async ({ app, page }) => {
  await show(app, full, "covariance");
  await app.choose("Estimate", "Decontaminated");
  const { covariance } = full.estimates.decontaminated;
  const matrix = page.getByRole("application", { name: "Decontaminated" });
  const expectRead = async (i, j) => {
    const [, value] = / is (\S+):/.exec(await page.locator(".cell-reading").textContent());
    expect(toNumber(value) / covariance[i][j]).toBeCloseTo(1, 1.9);
  };
  for (const key of ["End", "ArrowDown"]) await matrix.press(key);
  await expectRead(1, 11);

  await app.button("one angle").click();
  await page.getByRole("slider", { name: "Angular bin" }).press("Home");
  await page.getByRole("slider", { name: "Angular bin" }).press("ArrowRight");
  await matrix.press("ArrowRight");
  await expectRead(1, 5);
  const unit = 10 ** toNumber(await page.locator(".shades .power").textContent());
  const atBin = [1, 5, 9].flatMap((i) => [1, 5, 9].map((j) => covariance[i][j] / unit));
  expectWithin(
    (await matrix.locator(".cell-numbers text").allTextContents()).map(toNumber),
    atBin,
    0.00501,
    "cells",
  );

  const { rows } = await download(app, "Download the covariance as CSV");
  expect(rows.map((row) => row.slice(3))).toEqual(covariance);
  expect(rows[5].slice(0, 3)).toEqual([1, 2, full.theta.centers[1]]);
});

test("calibration error stands beside the sky's, and the fit is drawn and tabulated", async ({ app }) => {
  await show(app, sparse, "errors fit positions");
  await app.button("θ·w").first().click();
  await app.choose("Estimate", "Resolved");
  const { sigma, calibration, powerLaw } = sparse.estimates.resolved;
  await expectLine(app.view("errors"), ".resolved.corrected .line path", sparse.theta, sigma[0]);
  await expectLine(app.view("errors"), ".resolved.raw .line path", sparse.theta, calibration.sigma[0]);

  const [law] = powerLaw;
  await expectLine(app.view("fit"), ".reference .line path", sparse.theta, law.w);
  const cells = await app.view("fit").locator("tbody tr").first().locator("td").allTextContents();
  const printed = cells.flatMap((cell) => cell.split(" ± ")).map(toNumber);
  const { amplitude, amplitudeSigma, slope, slopeSigma, integralConstraint, fixed } = law;
  const values = [
    amplitude,
    amplitudeSigma,
    slope,
    slopeSigma,
    integralConstraint,
    fixed.amplitude,
    fixed.amplitudeSigma,
  ];
  expectWithin(
    printed.map((value, i) => value / values[i]),
    values.map(() => 1),
    0.051,
    "the table",
  );
  await expect(app.view("positions")).toContainText(
    "needs two classes or more, and every object's true class",
  );
});

test("the page leads with the recommended curve and its band, and says each diagnostic once", async ({
  app,
  page,
}) => {
  const recommendation = { estimate: "resolved", code: "made-up", reason: "For <b>this</b> reason." };
  await show(app, { ...blind, recommendation });
  const view = app.view("correlations");
  await expect(view.locator(".advice")).toHaveText("Quote Resolved. For <b>this</b> reason.");
  await expect(view.locator(".key").first()).toContainText("Resolved");
  await expect(view.locator(".panel").first().locator(".curve").last()).toHaveClass(/resolved.*lead/);
  await app.button("θ·w").click();
  await expectCurves(app, blind, { thetaW: true });
  const { w, band } = blind.estimates.resolved;
  await expectBand(view, "resolved", blind.theta, [w[0], band.narrower[0], band.wider[0]]);
  for (const check of ["crosses", "models", "noise", "band", "integralConstraint"])
    await expect(view.getByText(blind.diagnostics[check].summary)).toHaveCount(1);

  const reason = "Nothing fits.";
  const warnings = [reason, blind.diagnostics.noise.summary].map((message, i) => ({
    code: `w${i}`,
    message,
    about: "estimates",
  }));
  await app.element.evaluate((element, result) => Object.assign(element, { result }) && 0, {
    ...blind,
    warnings,
    recommendation: { estimate: null, code: "none", reason },
  });
  await expect(page.locator(".warning")).toHaveText([
    `Quote none of these. ${reason}`,
    `Warning: ${warnings[1].message}`,
  ]);
  await expect(page.locator(".lead")).toHaveCount(0);
});

test("folded views are drawn when opened by keyboard, and pass axe, wide and light or narrow and dark", async ({
  app,
  page,
}) => {
  await show(app, full);
  await expect(page.locator(".fold section")).toHaveCount(0);
  for (const title of ["Power-law fit", "Uncertainties", "Redshifts and classes"])
    await page.locator("summary", { hasText: title }).press("Enter");
  await expect(page.locator(".fold section")).toHaveCount(9);
  await audit(app);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 800 });
  await expect(app.view("nz").locator(".plot")).toHaveAttribute("width", /^2\d\d$/);
  await audit(app);
});

test("the form sets the weights, takes a warning's edges, adds the covariance, and exports tables", async ({
  app,
}) => {
  const objects = rows(800, (object) => ({ ...object, z_err: 0.06, u1: object.z, u2: 2 - object.z }));
  await app.blank();
  await app.pick(file("field.csv", objects));
  await app.unfold("Redshift errors and outside");
  await app.choose("Outside the edges", "left out");
  await app.type("Redshift edges", "0.5, 0.75, 0.8, 0.85, 1.1");
  const { widerEdges } = (await app.analyse()).diagnostics.noise;
  await app.button("Use these edges").click();
  expect((await app.finished()).settings.zEdges).toEqual(widerEdges);
  await app.type("Redshift edges", "0.5, 0.8, 1.1");

  await app.unfold("Weights and normalisation");
  await app.choose("Normalise counts by", "the pairs in the θ bins");
  await app.choose("Weighted by", "a power of them");
  await app.type("Power", "3");
  expect((await app.finished()).settings).toMatchObject({
    weighting: "power",
    power: 3,
    normalize: "in-range",
  });
  await app.type("Own weight columns", "u1, u2");
  await app.unfold("Uncertainties");
  await app.button("Add the covariance").click();
  const result = await app.finished();
  expect(result.settings).toMatchObject({
    weighting: "columns",
    columns: { classWeights: ["u1", "u2"] },
    covariance: true,
  });

  await app.unfold("For your own pair counter");
  const weights = await download(app, "Download Direct weights");
  expect(weights.names).toEqual(["ra", "dec", "w1", "w2"]);
  expect(weights.rows).toHaveLength(objects.length);
  // Direct weights sum to 1 in each class, which the columns u1 and u2 do not.
  expect(weights.rows.reduce((sum, row) => sum + row[2], 0)).toBeCloseTo(1, 9);
  const patches = await download(app, "Download Objects' patches");
  expect(patches.rows.map((row) => row[2]).sort()).toEqual(result.sky.objects.patch.toSorted());
  expect((await download(app, "Download Randoms' patches")).rows).toHaveLength(result.randoms);
});

test("the experiment fills in, can be cancelled, and draws the engine's summary", async ({ app }) => {
  await app.embed('<w-theta view="experiment"></w-theta>');
  const view = app.view("experiment");
  // From within the page, since a fast machine would finish between two steps of the test.
  const running = await view.evaluate(async (section) => {
    while (!/^[2-8] of 9/.test(section.querySelector("[role=status]")?.textContent))
      await new Promise(requestAnimationFrame);
    const seen = {
      progress: section.querySelector("progress").value,
      panels: section.querySelectorAll(".panel").length,
    };
    section.querySelector(".status-line button").click();
    return seen;
  });
  expect(running.progress).toBeGreaterThan(0.2);
  expect(running.panels).toBe(3);
  await expect(view).toContainText(/generated in your browser.*not their paper's simulation/s);
  const [, done] = /^Stopped after (\d) of 9/.exec(await view.getByRole("status").textContent());

  const { estimates, theta, covarianceBin } = JSON.parse(
    command("experiment", "toy", "--fields", done, "--format", "json"),
  );
  await app.button("θ·w").click();
  await expectLine(view, ".resolved .line path", theta, estimates.resolved.w[0]);
  await app.button("Bias").click();
  const { bias, estimatorSigma } = estimates.standard;
  await expectLine(view, ".standard .line path", theta, bias[0]);
  await expectBand(
    view,
    "standard",
    theta,
    [-1, 1].map((n) => bias[0].map((at, k) => at + n * estimatorSigma[0][k])),
  );
  for (const [figure, name, matrices] of [
    ["Estimator covariance", "Standard", estimates.standard.estimatorCovariance],
    ["Full covariance", "Truth", estimates.truth.fullCovariance],
  ]) {
    await app.button(figure).click();
    const unit = 10 ** toNumber(await view.locator(".shades .power").textContent());
    const cells = await view
      .getByRole("application", { name })
      .locator(".cell-numbers text")
      .allTextContents();
    expectWithin(
      cells.map(toNumber),
      matrices[covarianceBin].flat().map((value) => value / unit),
      0.00501,
      figure,
    );
  }
  await audit(app);
});
