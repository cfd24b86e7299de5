// Works the tutorial's figures in a browser, for the tests and the benchmark.

/** @typedef {import("@playwright/test").Locator} Locator */

/**
 * Scrolls through a figure, and waits until all of it is drawn.
 * @param {Locator} figure
 */
export async function showFigure(figure) {
  for (const element of await figure.locator("w-theta[view]").all()) {
    await element.scrollIntoViewIfNeeded();
    await element.locator(".frame:not(.busy) section[data-view]").last().waitFor();
  }
  await figure.locator('[aria-busy="true"]').waitFor({ state: "detached" });
}

/**
 * Sets a figure's switch that has this value, or else its first slider. The value must be a new one. Returns the
 * milliseconds until the answer has been drawn.
 * @param {Locator} figure
 * @param {string} value
 * @returns {Promise<number>}
 */
export function setControl(figure, value) {
  const control = figure.locator(`input[type=radio][value="${value}"]`);
  return control.count().then((switches) =>
    (switches > 0 ? control : figure.locator("input[type=range]").first()).evaluate(
      async (element, value) => {
        const input = /** @type {HTMLInputElement} */ (element);
        const followers = input.form?.parentElement?.querySelectorAll("w-theta[form]") ?? [];
        const results = [...followers].map(
          (follower) =>
            new Promise((resolve, reject) => {
              follower.addEventListener("wtheta-result", resolve, { once: true });
              follower.addEventListener("wtheta-error", (event) => reject(Reflect.get(event, "detail")), {
                once: true,
              });
            }),
        );
        const start = performance.now();
        Object.assign(input, input.type === "radio" ? { checked: true } : { value });
        input.dispatchEvent(new Event("input", { bubbles: true }));
        await Promise.all(results);
        // A view that has a slider of its own sends no event, and is busy until it has its answer.
        do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        while (input.closest("section[data-view]")?.querySelector('[aria-busy="true"]'));
        return performance.now() - start;
      },
      value,
    ),
  );
}

/**
 * Moves the first control of each figure through all its other values, as soon as the figure is drawn. Returns the
 * milliseconds of each move, by figure.
 * @param {import("@playwright/test").Page} page
 */
export async function timeControls(page) {
  /** @type {Record<string, number[]>} */
  const times = {};
  for (const figure of await page.locator("figure:has(w-theta[view])").all()) {
    await showFigure(figure);
    const { kind, values } = await figure.locator("input").first().evaluate(otherValues);
    const moves = [];
    for (const value of values) moves.push(await setControl(figure, value));
    times[`${await figure.getAttribute("id")}, ${kind}`] = moves;
  }
  return times;
}

/** @param {HTMLInputElement} input */
function otherValues({ type, form, min, max, step, value }) {
  if (type === "radio") {
    const others = [...(form?.querySelectorAll("input") ?? [])].filter(({ checked }) => !checked);
    return { kind: "switch", values: others.map(({ value }) => value) };
  }
  const length = Math.round((+max - +min) / +step) + 1;
  const all = Array.from({ length }, (_, i) => +(+min + i * +step).toFixed(6));
  return { kind: "slider", values: all.filter((other) => other !== +value).map(String) };
}
