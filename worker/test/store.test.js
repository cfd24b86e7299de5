// The store in real browsers.

import assert from "node:assert/strict";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { chromiumPath, firefoxPath, launchChromium } from "../../build/browser.js";
import { scratchFolder } from "./built.js";
import { serveStorePage, smallField, visit } from "./store-page.js";

let browser, server, field;
before(async () => {
  [browser, server, field] = await Promise.all([launchChromium(), serveStorePage(), smallField()]);
});
after(() => Promise.all([browser?.close(), server?.close()]));

/** A tab with empty storage, or another tab beside the given one. */
async function tab(t, beside) {
  const context = beside?.context() ?? (await browser.newContext());
  if (!beside) t.after(() => context.close());
  return visit(await context.newPage(), server.url);
}

const onDisk = (profile) => chromium.launchPersistentContext(profile, { executablePath: chromiumPath() });
const inPage = async (t, work, value) => (await tab(t)).evaluate(work, value);

/** Analyses and saves the chosen file. The next browser finds it all, with the file gone from the disk. */
async function mainPath(launch, choose) {
  const [profile, path] = [scratchFolder(), join(scratchFolder(), "field.csv")];
  await writeFile(path, field);
  const session = async (work) => {
    const opened = await launch(profile);
    try {
      return await work(await visit(await opened.newPage(), server.url));
    } finally {
      await opened.close();
    }
  };
  const first = await session(async (page) => {
    await choose(page, path);
    return page.evaluate(async () => {
      const [catalog] = document.querySelector("input").files;
      const options = { zEdges: [0.7, 0.8, 0.9], footprint: "box", workers: 1, countCache: store.countCache };
      const result = await analyze(catalog, options);
      const { id } = await store.save({ name: "Field", catalog, options, result, meta: [1] });
      await store.setPlace({ id, state: { view: "matrix" } });
      await store.release();
      return result;
    });
  });
  await rm(path);
  const second = await session((page) =>
    page.evaluate(async () => {
      const { id, state } = await store.getPlace();
      const { catalog, options, result, meta } = await store.load(id);
      const again = await analyze(catalog, { ...options, countCache: store.countCache });
      await store.rename(id, "<b>Renamed</b>");
      const names = (await store.list()).analyses.map(({ name }) => name);
      // What is open outlives its record.
      await store.remove(id);
      await store.save({ id, name: "Back", catalog, options });
      const file = [catalog.name, await (await store.load(id)).catalog.text()];
      await store.remove(id);
      await store.clearCounts();
      return {
        state,
        meta,
        file,
        names,
        result,
        again,
        left: await store.list(),
        place: await store.getPlace(),
        problems,
      };
    }),
  );
  const { result, again, ...rest } = second;
  assert.deepEqual(first.diagnostics.counted.toSorted(), ["dd", "dr", "rr"]);
  assert.deepEqual(result, first);
  assert.deepEqual(again.diagnostics.counted, []);
  assert.deepEqual(again.estimates, first.estimates);
  assert.deepEqual(rest, {
    state: { view: "matrix" },
    meta: [1],
    file: ["field.csv", field],
    names: ["<b>Renamed</b>"],
    left: { analyses: [], bytes: 0, countBytes: 0 },
    place: { state: { view: "matrix" } },
    problems: [],
  });
}

test("Chromium is where it was left after a restart, without counting again", () =>
  mainPath(onDisk, (page, path) => page.setInputFiles("input", path)));

const noFirefox = !firefoxPath() && "Install Firefox, or set FIREFOX to its path.";
test("Firefox is where it was left after a restart, without counting again", {
  skip: process.env.CI !== "true" && noFirefox,
}, () => {
  assert.ok(!noFirefox, noFirefox);
  return mainPath(
    (userDataDir) =>
      puppeteer.launch({ browser: "firefox", executablePath: firefoxPath(), userDataDir, timeout: 100_000 }),
    async (page, path) => (await page.$("input")).uploadFile(path),
  );
});

test("equal files are kept once under their own names, and go with their last analysis", async (t) => {
  const found = await inPage(t, async () => {
    const text = "x".repeat(100_000);
    const options = {
      randoms: new File([text], "randoms.csv"),
      footprint: "https://example.org/mask.fits",
      join: [{ file: new File(["joined"], "more.csv"), id: "ID" }],
      zEdges: Float64Array.of(1, 2),
      signal: new AbortController().signal,
      onProgress() {},
    };
    const a = await store.save(analysis("a", text, { options }));
    const b = await store.save(analysis("b", text));
    const listing = await store.list();
    const loaded = (await store.load(a.id)).options;
    const files = [(await raw.keys("files")).length];
    await store.remove(a.id);
    files.push((await raw.keys("files")).length);
    const { catalog } = await store.load(b.id);
    const whole = (await catalog.text()) === text;
    await store.save(analysis("b", "another", b));
    files.push(Object.values((await raw.dump()).files));
    const elsewhere = await openStore("lesson").list();
    const described = JSON.stringify(loaded, (_, one) =>
      one instanceof File ? `${one.name} ${one.size}` : one,
    );
    return { listing, files, name: catalog.name, whole, elsewhere, options: JSON.parse(described) };
  });
  assert.deepEqual(found.options, {
    randoms: "randoms.csv 100000",
    footprint: "https://example.org/mask.fits",
    join: [{ file: "more.csv 6", id: "ID" }],
    zEdges: [1, 2],
  });
  assert.deepEqual([found.name, found.whole, found.files], ["b.csv", true, [2, 1, [{ text: "another" }]]]);
  assert.deepEqual(
    found.listing.analyses.map(({ name }) => name),
    ["b", "a"],
  );
  for (const { bytes } of [found.listing, ...found.listing.analyses])
    assert.ok(bytes > 100_000 && bytes < 101_000);
  assert.deepEqual(found.elsewhere.analyses, []);
});

test("a large file does not pass through WebAssembly's memory", async (t) => {
  const page = await tab(t);
  const size = await page.evaluate(async () => {
    const spy = `const { instantiate } = WebAssembly;
      WebAssembly.instantiate = async (...given) => (self.instance = await instantiate(...given))`;
    const store = openStore(undefined, {}, spy);
    const { id } = await store.save(analysis("large", new Uint8Array(60e6)));
    return (await store.load(id)).catalog.size;
  });
  assert.equal(size, 60e6);
  assert.ok((await page.workers()[0].evaluate(() => instance.exports.mem.buffer.byteLength)) < 30e6);
});

test("counts stay within their bound, the oldest go first, and damaged ones are not used", async (t) => {
  const found = await inPage(t, async () => {
    const { countCache, list } = openStore(undefined, { countBytes: 2000 });
    for (const name of ["c", "b", "a"]) {
      await countCache.put(name, new Float64Array(100).fill(Math.PI));
      await new Promise((later) => setTimeout(later, 3));
    }
    await countCache.put("huge", new Float64Array(251));
    const kept = [await raw.keys("counts"), (await list()).countBytes, [...(await countCache.get("a"))]];
    await raw.change("counts", "a", { body: new Blob([new Float64Array(100)]) });
    await raw.change("counts", "b", { format: 2 });
    return { kept, lost: [await countCache.get("a"), await countCache.get("b")], problems };
  });
  assert.deepEqual(found.kept, [["a", "b"], 1600, Array(100).fill(Math.PI)]);
  assert.deepEqual(found.lost, [undefined, undefined]);
  assert.match(found.problems[0].message, /damaged, so they are counted again/);
});

test("the stored fixture of format 1 opens", async (t) => {
  const fixture = JSON.parse(await readFile(new URL("testdata/store-1.json", import.meta.url), "utf8"));
  const found = await inPage(
    t,
    async (fixture) => {
      const request = indexedDB.open("wtheta", 1);
      request.onupgradeneeded = () => {
        const blob = ({ text }) => new Blob([text]);
        for (const [name, records] of Object.entries(fixture)) {
          const table = request.result.createObjectStore(name);
          for (const [key, value] of Object.entries(records)) {
            table.put(
              value.text ? blob(value) : value.body ? { ...value, body: blob(value.body) } : value,
              key,
            );
          }
        }
      };
      (await answer(request)).close();
      const { id, state } = await store.getPlace();
      const { name, catalog, options, result } = await store.load(id);
      return [name, catalog.name, await catalog.text(), options.zEdges, result.format, state];
    },
    fixture,
  );
  const [{ text }] = Object.values(fixture.files);
  assert.deepEqual(found, ["First", "first.csv", text, [0.7, 0.8, 0.9], 1, { view: "matrix" }]);
});

test("a full quota fails the whole save, and leaves the earlier one", async (t) => {
  // On disk: in a private window Chromium may charge for a failed write until the next deletion.
  const context = await onDisk(scratchFolder());
  t.after(() => context.close());
  const page = await visit(await context.newPage(), server.url);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(server.url).origin,
    quotaSize: 1e6,
  });
  const found = await page.evaluate(async () => {
    const { id } = await store.save(analysis("small"));
    const before = await raw.dump();
    const error = await failure(store.save(analysis("small", new Uint8Array(5e6), { id })));
    await store.countCache.put("large", new Float64Array(1e6));
    const after = await raw.dump();
    return {
      before,
      after,
      error,
      problems,
      next: (await store.save(analysis("small", "new", { id }))).id === id,
    };
  });
  assert.equal(found.error.code, "storage-full");
  assert.match(found.error.message, /full, so this was not saved/);
  assert.deepEqual([found.after, found.problems, found.next], [found.before, [found.error], true]);
});

for (const [how, getter] of [
  ["missing", "return undefined"],
  ["forbidden", "throw new DOMException('No', 'SecurityError')"],
]) {
  test(`with IndexedDB ${how}, the store says so and the analysis runs`, async (t) => {
    const found = await inPage(
      t,
      async ([getter, field]) => {
        const store = openStore(
          undefined,
          {},
          `Object.defineProperty(self, "indexedDB", { get() { ${getter} } })`,
        );
        const options = { workers: 1, footprint: "box", countCache: store.countCache };
        const { galaxies } = await analyze(new File([field], "field.csv"), options);
        return { galaxies, error: await failure(store.save(analysis("a"))), problems };
      },
      [getter, field],
    );
    assert.equal(found.galaxies, field.split("\n").length - 2);
    assert.equal(found.error.code, "storage-unavailable");
    assert.match(found.error.message, /cannot be used .* Analyses still run/);
    assert.deepEqual(found.problems, [found.error]);
  });
}

test("two tabs never overwrite each other's work", async (t) => {
  const one = await tab(t);
  const two = await tab(t, one);
  const save = (page, text, id) =>
    page.evaluate(([text, id]) => store.save(analysis("a", text, { id })), [text, id]);
  const text = (id) => one.evaluate(async (id) => (await openStore().load(id)).catalog.text(), id);
  const { id } = await save(one, "first");
  await two.evaluate((id) => store.load(id).then(() => store.rename(id, "renamed")), id);
  assert.deepEqual(await save(one, "from one", id), { id });

  const copy = await save(two, "from two", id);
  assert.match(copy.notice, /another tab.*“a \(copy\)”/);
  assert.deepEqual(await save(two, "from two again", id), { id: copy.id });
  assert.deepEqual([await text(id), await text(copy.id)], ["from one", "from two again"]);
  const { analyses } = await one.evaluate(() => store.list());
  assert.deepEqual(
    analyses.map(({ name }) => name),
    ["a (copy)", "renamed"],
  );

  await two.evaluate((id) => store.remove(id), id);
  assert.equal((await one.evaluate((id) => failure(store.load(id)), id)).code, "storage-missing");
  await save(one, "still open here", id);
  assert.equal(await text(id), "still open here");
});

test("the store gives way to a newer database, leaves it alone, and starts anew once it is deleted", async (t) => {
  const old = await tab(t);
  const newer = await tab(t, old);
  await old.evaluate(() => store.save(analysis("a")));
  const before = await newer.evaluate(async () => {
    (await answer(indexedDB.open("wtheta", 2))).close();
    return raw.dump();
  });
  const error = await old.evaluate(() => failure(store.save(analysis("b"))));
  assert.equal(error.code, "storage-newer");
  assert.match(error.message, /newer wtheta.*Reload/);
  assert.deepEqual(await newer.evaluate(() => raw.dump()), before);
  await newer.evaluate(() => answer(indexedDB.deleteDatabase("wtheta")));
  assert.equal((await old.evaluate(() => failure(store.save(analysis("b"))))).code, "none");
});

test("a blocked open and a held transaction are reported, and the store works once they end", async (t) => {
  const page = await tab(t);
  const other = await tab(t, page);
  await page.evaluate(() => store.countCache.put("dd", Float64Array.of(7)));
  await other.evaluate(async () => {
    self.stubborn = await answer(indexedDB.open("wtheta:blocked"));
    await new Promise((blocked) => {
      indexedDB.deleteDatabase("wtheta:blocked").onblocked = blocked;
    });
    const table = (await answer(indexedDB.open("wtheta")))
      .transaction("counts", "readwrite")
      .objectStore("counts");
    const hold = () => {
      table.get("dd").onsuccess = hold;
    };
    hold();
  });
  const found = await page.evaluate(async () => {
    self.blocked = openStore("blocked");
    return [...(await Promise.all([failure(blocked.list()), store.countCache.get("dd")])), problems];
  });
  assert.deepEqual([found[0].code, found[1], found[2][0].code], ["storage-busy", undefined, "storage-busy"]);
  assert.match(found[0].message, /Close the other tabs/);
  await other.close();
  const later = await page.evaluate(async () => {
    const pause = () => new Promise((later) => setTimeout(later, 50));
    while ((await failure(blocked.save(analysis("a")))).code === "storage-busy") await pause();
    while (!(await store.countCache.get("dd"))) await pause();
    return [(await blocked.list()).analyses.length, ...(await store.countCache.get("dd"))];
  });
  assert.deepEqual(later, [1, 7]);
});

test("damaged and newer records are named, kept with their files, and do not hinder the others", async (t) => {
  const found = await inPage(t, async () => {
    const harms = {
      newer: (id) => raw.change("analyses", id, { format: 2, files: "elsewhere" }),
      junk: (id) => raw.put("analyses", id, 17),
      field: (id) => raw.change("analyses", id, { files: null }),
      body: (id) => raw.change("analyses", id, { body: new Blob(["{}"]) }),
      lost: async (id) => raw.put("files", (await raw.get("analyses", id)).files[0], undefined),
      bits: async (id) => raw.put("files", (await raw.get("analyses", id)).files[0], new Blob(["bats"])),
    };
    const [ids, errors] = [{}, {}];
    for (const name in harms) ids[name] = (await store.save(analysis(name))).id;
    for (const name in harms) await harms[name](ids[name]);
    const before = await raw.dump();
    for (const name in harms) errors[name] = await failure(store.load(ids[name]));
    const listed = (await store.list()).analyses
      .map(({ name, problem }) => `${name} ${problem?.code}`)
      .sort();
    const renaming = await failure(store.rename(ids.newer, "other"));
    for (const name of ["newer", "junk"]) {
      const copy = await store.save(analysis("copy", "good", { id: ids[name] }));
      await store.load(copy.id);
      await store.remove(copy.id);
    }
    const after = await raw.dump();
    const again = await store.save(analysis("bits"));
    const repaired = await (await store.load(again.id)).catalog.text();
    for (const id of [again.id, ...Object.values(ids)]) await store.remove(id);
    return { before, after, errors, listed, renaming, repaired, left: (await store.list()).bytes };
  });
  const { newer, ...damaged } = found.errors;
  assert.match(newer.message, /“newer” was written by a newer wtheta/);
  assert.deepEqual([newer.code, found.renaming], ["storage-newer", newer]);
  for (const { code, message } of Object.values(damaged)) {
    assert.equal(code, "storage-damaged");
    assert.match(message, /saved analysis.* is damaged.*left as it is/);
  }
  assert.deepEqual(found.listed, [
    " storage-damaged",
    "bits undefined",
    "body undefined",
    "field storage-damaged",
    "lost storage-damaged",
    "newer storage-newer",
  ]);
  assert.deepEqual(found.after.analyses, found.before.analyses);
  for (const [key, file] of Object.entries(found.before.files))
    assert.deepEqual(found.after.files[key], file);
  assert.deepEqual([found.repaired, found.left], ["bits", 0]);
});

test("a damaged note of the last place is reported and replaced, and a newer one is kept", async (t) => {
  const codes = await inPage(t, async () => {
    const first = await store.getPlace();
    const tries = async (record) => {
      await raw.put("places", "last", record);
      return [(await failure(store.getPlace())).code, (await failure(store.setPlace({}))).code];
    };
    return [
      first,
      await tries(null),
      await tries({ format: 1, id: "", state: "{" }),
      await tries({ format: 2 }),
    ];
  });
  const damaged = ["storage-damaged", "none"];
  assert.deepEqual(codes, [{}, damaged, damaged, ["storage-newer", "storage-newer"]]);
});

test("without HTTPS there is no digest, and files are still saved", async (t) => {
  const found = await inPage(t, async () => {
    Object.defineProperty(crypto, "subtle", { value: undefined });
    const { id } = await store.save(analysis("a", "text"));
    await store.save(await store.load(id));
    return [await (await store.load(id)).catalog.text(), await raw.keys("files")];
  });
  assert.match(found.join(" "), /^text random-\w+$/);
});

test("what cannot be saved is refused, and nothing is written", async (t) => {
  const found = await inPage(t, async () => {
    const wrong = [{ name: " " }, { catalog: { ra: [1] } }, { result: { format: 1 } }];
    const errors = await Promise.all(wrong.map((more) => failure(store.save(analysis("a", "a", more)))));
    return [errors.map(({ code }) => code), await indexedDB.databases()];
  });
  assert.deepEqual(found, [["bad-option", "bad-option", "unreadable-file"], []]);
});
