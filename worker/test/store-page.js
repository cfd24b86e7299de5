// A page with the store in it, and ways to reach its database behind its back.

import { readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after } from "node:test";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { chromiumPath, launchChromium } from "../../build/browser.js";
import { dist, root } from "../../build/project.js";
import { serve } from "../../build/serve.js";
import { api, csvOf, scratchFolder } from "./built.js";

const script = `
  import { storeOpener } from "./worker/src/store/index.ts";
  import { browserHost } from "./worker/src/hosts/browser.ts";
  export { storeOpener, browserHost };
`;

/** Runs in the page. */
async function setUp() {
  const [{ storeOpener, browserHost }, { analyze }] = await Promise.all([
    import("/store.js"),
    import("/dist/browser.js"),
  ]);
  const folder = browserHost.locate("/dist/");
  let module;
  /** `preamble` runs in the store's worker before all else. */
  const opener = (preamble) =>
    storeOpener(browserHost, async () => {
      module ??= browserHost.compile(folder);
      const worker = new Blob([`${preamble};importScripts("${folder}wtheta-worker.js")`]);
      return { module: await module, assets: preamble ? { "wtheta-worker.js": worker } : folder };
    });
  const answer = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = request.oncomplete = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const inDatabase = async (work) => {
    const db = await answer(indexedDB.open("wtheta"));
    return work(db).finally(() => db.close());
  };
  const problems = [];
  const onProblem = ({ code, message }) => problems.push({ code, message });
  Object.assign(globalThis, {
    answer,
    analyze,
    problems,
    openStore: (name, options, preamble) => opener(preamble)(name, { onProblem, ...options }),
    store: opener()(undefined, { onProblem }),
    failure: (promise) =>
      promise.then(
        () => ({ code: "none" }),
        ({ code, message }) => ({ code, message }),
      ),
    analysis: (name, text = name, more = {}) => ({
      name,
      catalog: new File([text], `${name}.csv`),
      options: {},
      ...more,
    }),
    raw: {
      get: (table, key) => inDatabase((db) => answer(db.transaction(table).objectStore(table).get(key))),
      keys: (table) => inDatabase((db) => answer(db.transaction(table).objectStore(table).getAllKeys())),
      /** Undefined deletes. */
      put: (table, key, value) =>
        inDatabase((db) => {
          const transaction = db.transaction(table, "readwrite");
          if (value === undefined) transaction.objectStore(table).delete(key);
          else transaction.objectStore(table).put(value, key);
          return answer(transaction);
        }),
      change: async (table, key, changes) =>
        raw.put(table, key, { ...(await raw.get(table, key)), ...changes }),
      /** Everything, with each Blob as its text. */
      async dump() {
        const plain = async (value) => (value instanceof Blob ? { text: await value.text() } : value);
        const all = {};
        for (const table of ["analyses", "files", "counts", "places"]) {
          all[table] = {};
          for (const key of await raw.keys(table)) {
            const value = await raw.get(table, key);
            all[table][key] = value?.body ? { ...value, body: await plain(value.body) } : await plain(value);
          }
        }
        return all;
      },
    },
  });
}

async function serveStorePage() {
  const folder = scratchFolder();
  const manifest = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
  await build({
    stdin: { contents: script, resolveDir: root },
    outfile: join(folder, "store.js"),
    bundle: true,
    format: "esm",
    define: { WTHETA_VERSION: JSON.stringify(manifest.version) },
  });
  await symlink(dist, join(folder, "dist"));
  await writeFile(join(folder, "index.html"), `<input type="file"><script>var ready = (${setUp})()</script>`);
  return serve(folder);
}

export const server = await serveStorePage();
const browser = await launchChromium();
after(() => Promise.all([browser.close(), server.close()]));

/** Goes to the page, or reloads it. */
export async function visit(page) {
  await page.goto(server.url);
  await page.evaluate(() => ready);
  return page;
}

/** A tab with empty storage, or another tab beside the given one. */
export async function tab(t, beside) {
  const context = beside?.context() ?? (await browser.newContext());
  if (!beside) t.after(() => context.close());
  return visit(await context.newPage());
}

export const inPage = async (t, work, value) => (await tab(t)).evaluate(work, value);
export const onDisk = (profile) =>
  chromium.launchPersistentContext(profile, { executablePath: chromiumPath() });

const { ra, dec, z_phot, z_err } = await api.mock("toy", { galaxies: 1500, seed: 1 });
/** A small generated catalogue as CSV. */
export const field = csvOf({ ra, dec, z_phot, z_err });
