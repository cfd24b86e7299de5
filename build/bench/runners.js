// One timed run of a job: by the command, in Chromium, or by TreeCorr. Each starts cold.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "../browser.js";
import { treeCorrPython } from "../conda.js";
import { dist, root, run } from "../project.js";
import { serve } from "../serve.js";

/** @typedef {import("./fields.js").Job} Job */
/** @typedef {import("../../worker/src/result.js").Result} Result */
/** @typedef {{ seconds: number, bytes: number, result: Result }} Run */

/** @typedef {{ exact?: boolean, workers?: number, resolved?: "auto" | "off" }} Choices */

/** Without Resolved, wtheta does the same job as TreeCorr. */
const usual = { exact: false, workers: 2, resolved: "off" };

const reportPeak = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/**
 * From the start of Node to its end.
 * @param {string[]} args
 * @returns {Run}
 */
export function command(...args) {
  const start = performance.now();
  const all = ["--import", reportPeak, join(dist, "cli.js"), "analyze", ...args, "--format", "json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, all, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  return { seconds, bytes: 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]), result: JSON.parse(stdout) };
}

/**
 * @param {Job} job
 * @param {Choices} [choices]
 */
export function underNode({ galaxies, randoms, flags }, choices = {}) {
  const chosen = Object.entries({ ...usual, ...choices }).map(([name, value]) => `--${name}=${value}`);
  return command(galaxies, "--randoms", randoms, ...flags, ...chosen);
}

/**
 * From the import of the script, with the files just chosen, to the result. The memory is the sum of
 * the peaks of all the browser's processes, less what they held before.
 * @param {Job} job
 * @param {Choices} [choices]
 * @returns {Promise<Run>}
 */
export function inChromium({ galaxies, randoms, options }, choices = {}) {
  return withPage(dist, async (page, url, peak) => {
    await page.route(url, (route) =>
      route.fulfill({ contentType: "text/html", body: "<input type=file multiple>" }),
    );
    await page.goto(url);
    await page.unrouteAll();
    await page.setInputFiles("input", [galaxies, randoms]);
    const before = await peak();
    const timed = await page.evaluate(
      async ([script, options]) => {
        const [galaxies, randoms] = document.querySelector("input")?.files ?? [];
        const start = performance.now();
        const result = await (await import(script)).analyze(galaxies, { ...options, randoms });
        return { seconds: (performance.now() - start) / 1000, text: JSON.stringify(result) };
      },
      /** @type {const} */ ([`${url}browser.js`, { ...options, ...usual, ...choices }]),
    );
    return { seconds: timed.seconds, bytes: (await peak()) - before, result: JSON.parse(timed.text) };
  });
}

/**
 * The seconds from the start of the app's navigation to the frame that shows its curves.
 * @param {string} built the folder of a build
 */
export function openingExample(built) {
  return withPage(join(built, "site"), async (page, url) => {
    await page.addInitScript(() => {
      const drawn = () =>
        document
          .querySelector("w-theta")
          ?.shadowRoot?.querySelector('[data-view="answer"] .plot path, [data-view="correlations"] svg path');
      const curves = new Promise((resolve) => {
        const look = () => (drawn() ? resolve(performance.now() / 1000) : requestAnimationFrame(look));
        document.addEventListener("wtheta-result", look);
      });
      Object.assign(window, { curves });
    });
    await page.goto(url);
    return { seconds: Number(await page.evaluate("window.curves")) };
  });
}

/**
 * @template T
 * @param {string} folder
 * @param {(page: import("@playwright/test").Page, url: string, peak: () => Promise<number>) => Promise<T>} use
 */
export async function withPage(folder, use) {
  const [server, browser] = await Promise.all([serve(folder), launchChromium()]);
  try {
    const [page, devTools] = await Promise.all([browser.newPage(), browser.newBrowserCDPSession()]);
    // A browser that has just started is still busy with itself.
    await page.waitForTimeout(1500);
    return await use(page, server.url, async () => {
      const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
      return processInfo.reduce((sum, { id }) => sum + peakOf(id), 0);
    });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/**
 * A process's peak resident bytes. Only Linux tells.
 * @param {number} id
 */
function peakOf(id) {
  if (process.platform !== "linux") return Number.NaN;
  const status = existsSync(`/proc/${id}`) ? readFileSync(`/proc/${id}/status`, "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0);
}

/**
 * @param {Job} job
 * @param {"exact" | "default"} settings
 * @returns {Run & { version: string }}
 */
export function treeCorr({ galaxies, randoms }, settings) {
  const script = join(root, "build/bench/treecorr_job.py");
  return JSON.parse(run(treeCorrPython(), [script, galaxies, randoms, settings], { capture: true }));
}
