import { expect, test } from "./app.js";
import { expectCurves, expectMatrices } from "./drawn.js";
import { file, rows } from "./tables.js";

test("the page opens on the finished toy example, and says that it is generated", async ({ app, page }) => {
  await page.addInitScript(() => {
    const look = () => {
      const views =
        document.querySelector("w-theta")?.shadowRoot?.querySelectorAll("section[data-view]") ?? [];
      window.firstPainted = [...views].map(({ dataset }) => dataset.view);
      if (views.length === 0) requestAnimationFrame(look);
    };
    look();
  });
  const result = await app.open();
  expect(await page.evaluate(() => window.firstPainted)).toEqual(["answer"]);
  expect(result.galaxies).toBeGreaterThan(12_000);
  expect(result.galaxies).toBeLessThan(18_000);
  expect(Object.keys(result.estimates)).toHaveLength(6);
  await expectCurves(app, result);
  await expectMatrices(app, result);
  await expect(app.view("correlations").locator('[data-pair="0"] .plot .resolved circle')).toHaveCount(10);
  await expect(page.locator('[data-pair="1"] .plot .resolved circle')).toHaveCount(0);
  await expect((await app.opened("sky")).getByRole("img")).toBeVisible();
  await expect(app.view("answer")).toContainText(/generated in your browser.*Awan & Gawiser/s);

  const fractions = (await app.heard("wtheta-progress")).map(({ fraction }) => fraction);
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  await expect(page.locator("w-theta style")).toHaveCount(0);
});

test("an example's settings wait for its first curves, or for Cancel, and then stay", async ({
  app,
  page,
}) => {
  const counting = () => expect(page.getByRole("status")).toHaveText("Counting pairs…");
  // Every pair of 600,000 randoms takes long enough to be seen.
  await app.embed(
    '<w-theta example="toy" galaxies="3000" random-ratio="200" theta="0.01,3,5" exact></w-theta>',
  );
  await counting();
  await expect(page.getByLabel("Drop a catalogue")).toBeAttached();
  await expect(app.field("Greatest θ")).toHaveCount(0);
  await app.button("Cancel").click();
  await expect(app.field("Greatest θ")).toHaveValue("3");
  await app.button("Run again").click();
  await counting();
  expect(await app.field("Greatest θ").count()).toBe(1);
});

test("the legend and the axis change the plot and start no run", async ({ app, page }) => {
  const result = await app.example();
  const before = await app.heard("wtheta-progress");
  await app.button("θ·w").click();
  await expectCurves(app, result, { thetaW: true });
  await page
    .getByRole("button", { name: /^Standard/ })
    .first()
    .click();
  await expect(page.locator(".plot .standard")).toHaveCount(0);
  await expect(page.locator(".plot .weighted .line")).toHaveCount(3);
  await app.opened("sky");
  await app.button("patch").click();
  expect(await app.heard("wtheta-progress")).toEqual(before);
  expect(await app.heard("wtheta-result")).toHaveLength(1);
});

test("the pointer and the arrow keys give a bin's numbers", async ({ app, page }) => {
  const { estimates } = await app.example();
  const panel = (await app.opened("correlations")).getByRole("slider").first();
  const expectBin = async (k) => {
    const row = await panel.locator(".tip tr", { hasText: "Truth" }).textContent();
    const [w, sigma] = row
      .replace("−", "-")
      .match(/-?[\d.]+/g)
      .map(Number);
    expect(Math.abs(w - estimates.truth.w[0][k])).toBeLessThan(0.051 * sigma);
    expect(sigma / estimates.truth.sigma[0][k]).toBeCloseTo(1, 1);
    await expect(panel.locator(".tip")).toBeVisible();
  };
  await panel.hover({ position: { x: 2, y: 100 } });
  await expectBin(0);
  await page.mouse.move(0, 0);
  await panel.press("ArrowRight");
  await panel.press("ArrowRight");
  await expectBin(2);
  await expect(panel).toHaveAttribute("aria-valuetext", /^θ [\d.]+ degrees: .*Standard/);
});

test("a matrix's cell is explained in words, by pointer and by keyboard", async ({ app, page }) => {
  const { fractions, inverse } = await app.example();
  await app.opened("matrix");
  await page.locator('[data-field="fractions"] tbody td').nth(1).hover();
  await expect(app.view("fractions").locator(".reading")).toContainText(
    `observed in class 1 (0.7–0.8), ${(100 * fractions[0][1]).toFixed(1)}% are expected to truly belong to class 2`,
  );
  await page.mouse.move(0, 0);
  await page.locator('[data-field="inverse.standard"] tbody td').first().focus();
  await page.keyboard.press("ArrowRight");
  await expect(app.view("matrix").locator(".reading")).toContainText(
    `class 1 (0.7–0.8) subtracts ${Number((-inverse.standard[0][1]).toPrecision(3))} times the Standard cross-correlation`,
  );
});

test("a new estimator or error method counts nothing, and new edges count no RR", async ({ app }) => {
  const first = await app.example();
  expect(first.diagnostics.counted.toSorted()).toEqual(["dd", "dr", "rr"]);
  await app.choose("Estimator", "natural");
  const natural = await app.finished();
  expect(natural.diagnostics.counted).toEqual([]);
  expect(natural.estimates.standard.w).not.toEqual(first.estimates.standard.w);

  await app.choose("Errors", "bootstrap");
  const resampled = await app.finished();
  expect(resampled.diagnostics.counted).toEqual([]);
  expect(resampled.estimates.standard.sigma).not.toEqual(natural.estimates.standard.sigma);

  await app.type("Redshift edges", "0.7, 0.81, 0.9");
  const rebinned = await app.finished();
  expect(rebinned.classes[0].name).toBe("0.7–0.81");
  expect(rebinned.diagnostics.counted).toContain("dd");
  expect(rebinned.diagnostics.counted).not.toContain("rr");
});

for (const [colorScheme, width, tier = ""] of [
  ["light", 1400, " @slow"],
  ["dark", 360],
]) {
  test(`axe finds nothing, and nothing overflows: ${colorScheme}, ${width} px${tier}`, async ({
    app,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await app.example();
    await expect(page.locator("section[data-view]")).toHaveCount(1);
    for (const name of ["correlations", "matrix", "sky"]) await app.opened(name);
    await app.audit();
    await app.pick(file("field.csv", rows(1500)));
    for (const summary of await page.locator("summary").all()) await summary.click();
    await app.audit();
    await app.analyse();
    await app.type("Redshift edges", "1, 0.5");
    await expect(app.error).toBeVisible();
    await app.audit();
  });
}
