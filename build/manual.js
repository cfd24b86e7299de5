// Renders the README's list of pages, and each page of docs, into the site.

import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import katex from "katex";
import { Marked } from "marked";
import { root } from "./project.js";

/** The anchor that a code host gives a heading. */
export const anchorOf = (/** @type {string} */ heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

/** As MathML. Faulty TeX fails the build. */
export const typeset = (/** @type {string} */ tex, displayMode = false) =>
  katex.renderToString(tex, { output: "mathml", displayMode });

// Formulas are written as GitHub reads them: $`x`$ in a line, and fenced blocks of the language "math".
const markdown = new Marked({
  extensions: [
    {
      name: "math",
      level: "inline",
      start: (text) => text.indexOf("$`"),
      tokenizer(text) {
        const [raw, tex] = /^\$`([^`]+)`\$/.exec(text) ?? [];
        return raw ? { type: "math", raw, tex } : undefined;
      },
      renderer: ({ tex }) => typeset(tex),
    },
  ],
  walkTokens(token) {
    if (token.type === "link") token.href = token.href.replace(/^(?:docs\/)?([\w-]+)\.md/, "$1.html");
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    code: ({ lang, text }) => lang === "math" && `<div class="formula">${typeset(text, true)}</div>\n`,
  },
});

/** @param {string} site */
export async function buildManual(site) {
  const folder = join(site, "manual");
  await mkdir(folder, { recursive: true });
  await copyFile(join(root, "web/manual/manual.css"), join(folder, "manual.css"));
  const contents = /^## Manual\n(.*?)(?=^## )/ms.exec(await readFile(join(root, "README.md"), "utf8"))?.[1];
  if (!contents) throw new Error("The README has no section called Manual.");
  const pages = new Map([["index", `# Manual\n${contents}`]]);
  for (const file of await readdir(join(root, "docs"))) {
    if (file.endsWith(".md")) pages.set(file.slice(0, -3), await readFile(join(root, "docs", file), "utf8"));
  }
  const listed = [...contents.matchAll(/^\| \[(.*?)\]\(docs\/(.*?)\.md\)/gm)];
  const frame = await readFile(join(root, "web/manual/frame.html"), "utf8");
  for (const [name, text] of pages) {
    // What scrolls sideways must be reachable by keyboard.
    const body = (await markdown.parse(text)).replace(
      /<(pre|table|div class="formula")>/g,
      '<$1 tabindex="0">',
    );
    const links = listed.map(
      ([, title, page]) =>
        `<a href="${page}.html"${page === name ? ' aria-current="page"' : ""}>${title}</a>`,
    );
    await writeFile(
      join(folder, `${name}.html`),
      frame
        .replace("TITLE", /^# (.*)/.exec(text)?.[1] ?? name)
        .replace("PAGES", links.join(""))
        .replace("BODY", () => body),
    );
  }
}
