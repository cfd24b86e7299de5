// Builds the tutorial, site/tutorial, from web/tutorial; and works its figures, for the tests and the benchmark.

import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import katex from "katex";
import { root } from "./project.js";

const source = (/** @type {string} */ name) => join(root, "web/tutorial", name);

/** The lessons with their list of contents, and with the TeX between dollar signs as MathML. */
export async function tutorialArticle() {
  const lessons = await readFile(source("lessons.html"), "utf8");
  const contents = [...lessons.matchAll(/<section id="([^"]+)"[^>]*>\s*<h2>(.*?)<\/h2>/g)].map(
    ([, id, title]) => `<li><a href="#${id}">${title}</a></li>`,
  );
  return lessons
    .replace("<!-- The contents -->", () => `<ol>${contents.join("")}</ol>`)
    .replace(/(\$\$?)([^$]+)\1([.,:]?)/g, (_, dollars, tex, mark) => {
      const math = katex.renderToString(tex, { output: "mathml", displayMode: dollars === "$$" });
      return mark ? `<span class="unbroken">${math}${mark}</span>` : math;
    });
}

/**
 * @param {string} site
 * @param {import("esbuild").BuildOptions} bundling
 */
export async function buildTutorial(site, bundling) {
  const folder = join(site, "tutorial");
  await mkdir(folder, { recursive: true });
  const [frame, article] = await Promise.all([readFile(source("index.html"), "utf8"), tutorialArticle()]);
  await writeFile(
    join(folder, "index.html"),
    frame.replace("<!-- The lessons -->", () => article),
  );
  await copyFile(source("tutorial.css"), join(folder, "tutorial.css"));
  await build({ ...bundling, entryPoints: [source("tutorial.ts")], outdir: folder });
}

/**
 * Sets a field of a figure's form, and returns the milliseconds until every element that follows the form has
 * sent `wtheta-result` and been drawn. The value must differ from the present one.
 * @param {import("@playwright/test").Locator} figure
 * @param {string} value
 * @returns {Promise<number>}
 */
export function setControl(figure, value) {
  return figure.evaluate(async (figure, value) => {
    const inputs = [...figure.querySelectorAll("input")];
    const input =
      inputs.find((input) => input.value === value) ?? inputs.find(({ type }) => type === "range");
    if (!input) throw new Error(`The figure has no control for ${value}.`);
    const results = [...figure.querySelectorAll("w-theta[form]")].map(
      (element) =>
        new Promise((resolve, reject) => {
          element.addEventListener("wtheta-result", resolve, { once: true });
          element.addEventListener("wtheta-error", (event) => reject(Reflect.get(event, "detail")), {
            once: true,
          });
        }),
    );
    const start = performance.now();
    Object.assign(input, input.type === "radio" ? { checked: true } : { value });
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await Promise.all(results);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, value);
}

/**
 * Scrolls through a figure, and waits until all of it is drawn.
 * @param {import("@playwright/test").Locator} figure
 */
export async function showFigure(figure) {
  for (const element of await figure.locator("w-theta[view]").all()) {
    await element.scrollIntoViewIfNeeded();
    await element.locator(".frame:not(.busy) section[data-view]").last().waitFor();
  }
  await figure.locator('[aria-busy="true"]').waitFor({ state: "detached" });
}

/**
 * Moves each slider of the open tutorial through all its values. Returns the milliseconds of each move, by figure.
 * @param {import("@playwright/test").Page} page
 */
export async function timeSliders(page) {
  /** @type {Record<string, number[]>} */
  const times = {};
  for (const figure of await page.locator("figure:has(> form input[type=range])").all()) {
    await showFigure(figure);
    const { id, values } = await figure.evaluate((figure) => {
      const { min, max, step, value } = /** @type {HTMLInputElement} */ (figure.querySelector("input"));
      const all = Array.from(
        { length: Math.round((+max - +min) / +step) + 1 },
        (_, i) => +(+min + i * +step).toFixed(6),
      );
      return { id: figure.id, values: all.filter((other) => other !== +value) };
    });
    times[id] = [];
    for (const value of values) times[id].push(await setControl(figure, String(value)));
  }
  return times;
}
