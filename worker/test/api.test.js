import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { api, csvOf, entry, scratchFolder } from "./built.js";

const { analyze, mock, readCatalog, examples, formatCsv, WthetaError } = api;
const field = await mock("toy", { galaxies: 2000 });
const options = { ...examples.toy, patches: 9 };
const csv = csvOf(field);

const refusal = (code, message) => (error) => {
  assert.ok(error instanceof WthetaError);
  assert.equal(error.code, code);
  assert.match(error.message, message);
  return true;
};

test("a catalogue gives one result as columns, a Blob, bytes, a path or an address", async (t) => {
  const path = join(scratchFolder(), "field.csv");
  writeFileSync(path, csv);
  const server = createServer((_, response) => response.end(csv)).listen(0, "127.0.0.1");
  await new Promise((listening) => server.once("listening", listening));
  t.after(() => server.close().closeAllConnections());
  const padded = new TextEncoder().encode(`???${csv}???`);
  const whole = new TextEncoder().encode(csv).buffer;
  const address = `http://127.0.0.1:${server.address().port}/field.csv`;

  const { estimates } = await analyze(field, options);
  for (const source of [new Blob([csv]), padded.subarray(3, -3), whole, path, pathToFileURL(path), address]) {
    assert.deepEqual((await analyze(source, options)).estimates, estimates);
  }
  assert.equal(padded.length, csv.length + 6, "the caller's bytes are still the caller's");
  assert.equal(whole.byteLength, csv.length);
  assert.ok(field.ra.length > 1000);
});

test("columns that were changed in place are read again", async () => {
  const columns = { ra: [...field.ra], dec: [...field.dec] };
  const before = await analyze(columns, { footprint: "box" });
  columns.ra[0] = Number.NaN;
  assert.equal((await analyze(columns, { footprint: "box" })).galaxies, before.galaxies - 1);
});

test("a result's settings repeat it", async () => {
  const first = await analyze(field, { zEdges: [0.7, 0.8, 0.9], seed: 3 });
  await api.release();
  assert.deepEqual(await analyze(field, first.settings), first);
});

test("a wrong option is refused with the nearest right one", async () => {
  for (const [wrong, message] of [
    [{ zedges: [0, 1] }, /no option zedges\. Did you mean zEdges\?/],
    [{ weight: "w" }, /Did you mean columns\.weight\?/],
    [{ theta: { nbins: 3 } }, /no option theta\.nbins\. Did you mean theta\.bins\?/],
    [
      { join: [{ file: field, radius: 1 }] },
      /no option join\[0\]\.radius\. Did you mean join\[0\]\.matchRadius\?/,
    ],
    [{ theta: { count: 3 } }, /no option theta\.count\. Choose from: min, max, bins, unit, linear\./],
    [{ zEdges: "0.7,0.8" }, /zEdges must be a list of numbers/],
    [{ patches: 2.5 }, /patches must be a whole number from 1, not 2\.5/],
    [{ estimator: "ls" }, /one of landy-szalay, natural, not "ls"/],
    [{ theta: [0.1, 1, 5] }, /theta must be an object/],
    [{ constructor: 1 }, /no option constructor/],
  ]) {
    await assert.rejects(analyze(field, wrong), refusal("bad-option", message));
  }
  await assert.rejects(analyze(undefined), refusal("bad-option", /The catalogue must be a file/));
  await assert.rejects(
    analyze(csv),
    refusal("bad-option", /^The catalogue is text .*new Blob\(\[text\]\)\.$/),
  );
  await assert.rejects(analyze(new Proxy(field, {})), refusal("bad-option", /plain or typed arrays/));
  await assert.rejects(mock("tiny"), refusal("bad-option", /one of toy, optimistic, pessimistic/));
});

test("bad input names its cause, and the next run works", async () => {
  await assert.rejects(
    analyze(field, { columns: { z: "redshift" } }),
    refusal("missing-column", /redshift.*z_phot/),
  );
  await assert.rejects(
    analyze(new Uint8Array([0, 1, 2, 255, 0, 7])),
    refusal("unreadable-file", /The catalogue/),
  );
  await assert.rejects(analyze("absent.fits"), refusal("unreadable-file", /absent\.fits does not exist/));
  await assert.rejects(
    analyze(field, { theta: { min: 2, max: 1 } }),
    refusal("bad-bins", /smaller angle first/),
  );
  assert.equal((await readCatalog(field)).rows, field.ra.length);
  assert.equal((await analyze(field, options)).galaxies, field.ra.length);
});

test("the CSV holds the result's numbers, and names stay text", async () => {
  const result = await analyze(
    { ra: field.ra, dec: field.dec, "=1+1": field.p1, 'b,"c"': field.p2 },
    {
      columns: { prob: [3, 4] },
      theta: { min: 0.1, max: 90, bins: 2 },
    },
  );
  const [header, first, gap, cross] = formatCsv(result).split("\n");
  const cell = (line, name) => line.split(",")[header.split(",").indexOf(name)];
  assert.equal(cell(first, "class_a"), "'=1+1");
  assert.equal(
    Number(cell(first, "w_decontaminated_weighted")),
    result.estimates.decontaminatedWeighted.w[0][0],
  );
  assert.equal(result.estimates.standard.w[0][1], null);
  assert.equal(cell(gap, "w_standard"), "");
  assert.ok(cross.startsWith(`'=1+1,"b,""c""",0.1,`), cross);
});

test("a script ends by itself, and importing starts nothing", () => {
  const script = `import { mock } from "${entry}";
    console.log(process.report.getReport().workers.length);
    console.log(Object.keys(await mock("toy", { galaxies: 500 }))[0]);`;
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 25_000,
  });
  assert.deepEqual([status, stdout], [0, "0\nra\n"]);
});
