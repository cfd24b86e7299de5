// The built app in a browser, and the things that a user does with it.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { dist, root } from "../../build/project.js";
import { serve } from "../../build/serve.js";

export { expect };

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve(join(dist, "site"));
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],

  /** Fails any test in which the page throws, or breaks its own Content-Security-Policy. */
  app: async ({ page, site }, use) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      if (/Content.Security.Policy/i.test(message.text())) complaints.push(message.text());
    });
    await page.addInitScript(() => {
      window.heard = [];
      for (const type of ["wtheta-result", "wtheta-progress", "wtheta-error"]) {
        document.addEventListener(type, ({ detail }) => {
          window.heard.push({
            type,
            code: detail.code,
            fraction: detail.fraction,
            bins: detail.theta?.centers.length,
          });
        });
      }
    });
    await use(new App(page, site));
    expect(complaints).toEqual([]);
  },
});

class App {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.element = page.locator("w-theta");
    this.error = page.getByRole("alert");
  }

  async open() {
    await this.page.goto(this.site);
    return this.finished();
  }

  /** Opens the app's page with other markup in place of its element, and further files beside it. */
  async embed(markup, files = {}) {
    await this.page.route(this.site, async (route) => {
      const page = await (await route.fetch()).text();
      const body = page.replace(/<w-theta.*<\/w-theta>/, markup).replace(/<link rel="modulepreload".*>/g, "");
      await route.fulfill({ contentType: "text/html", body });
    });
    for (const [name, body] of Object.entries(files)) {
      await this.page.route(this.site + name, (route) => route.fulfill({ body }));
    }
    await this.page.goto(this.site);
  }

  idle() {
    return expect(this.page.getByRole("progressbar")).toHaveCount(0, { timeout: 100_000 });
  }

  /** Waits for the work in hand, which must succeed, and returns its result. */
  async finished() {
    await expect(this.page.getByRole("status")).toBeAttached();
    await this.idle();
    expect(await this.error.allTextContents()).toEqual([]);
    await expect(this.page.locator("section[data-view]").first()).toBeVisible();
    return JSON.parse(await this.element.evaluate(({ result }) => JSON.stringify(result)));
  }

  async pick(file, label = "Drop a catalogue") {
    await this.page.getByLabel(label).setInputFiles(file);
    await this.idle();
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  menu(name) {
    return this.page.getByRole("combobox", { name, exact: true });
  }

  chosen(name) {
    return this.menu(name).locator("option:checked");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).blur();
  }

  async choose(name, label) {
    await this.menu(name).selectOption({ label });
    await this.idle();
  }

  unfold(summary) {
    return this.page.locator("summary", { hasText: summary }).click();
  }

  async analyse() {
    await this.button("Analyse").click();
    return this.finished();
  }

  view(name) {
    return this.page.locator(`section[data-view="${name}"]`);
  }

  heard(type) {
    return this.page.evaluate((type) => window.heard.filter((event) => event.type === type), type);
  }
}

/** What the command prints. */
export function command(...args) {
  const options = { encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "pipe"] };
  return execFileSync(process.execPath, [join(dist, "cli.js"), ...args], options);
}

/** The path of a public catalogue. Without it the test is skipped, or under CI fails. */
export function publicData(name) {
  const path = join(root, "..", "shared", "data", name);
  test.skip(!existsSync(path) && process.env.CI !== "true", `${name} is not in ../shared/data`);
  return path;
}
