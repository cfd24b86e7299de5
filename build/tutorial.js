// Builds the tutorial, site/tutorial, from web/tutorial.

import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { typeset } from "./manual.js";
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
      const math = typeset(tex, dollars === "$$");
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
