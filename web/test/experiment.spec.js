// The paper's experiments, run in the page.

import { command, expect, test } from "./app.js";
import { expectBand, expectLine, expectWithin, toNumber } from "./drawn.js";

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
  await app.audit();
});
