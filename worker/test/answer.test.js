// What the exports and the command say of total errors and grades, on results that are set by hand.

import assert from "node:assert/strict";
import { test } from "node:test";
import { formats, storedResult } from "./formats-source.js";

const { answersOf, formatCsv, formatMethods, formatSacc, reasonsOf, resultSummary, resultTable } = formats;

const note = (grade, code, message, cure = "Mend it.") => ({ grade, code, message, cure });
const times = (matrix, factor) => matrix.map((row) => row.map((value) => value * factor));

/** The release's stored result, with a total error of twice the sky's, and a verdict for each class. */
function graded() {
  const result = JSON.parse(storedResult);
  const estimate = result.estimates.decontaminatedWeighted;
  estimate.totalSigma = times(estimate.sigma, 2);
  estimate.totalCovariance = times(estimate.covariance, 4);
  estimate.errorSize = { sigma: times(estimate.sigma, Math.sqrt(3)) };
  const { edges } = result.theta;
  const classes = result.classes.map((_, c) => ({
    grade: "caution",
    reasons: ["errors-uncertain"],
    theta: [edges[0], edges[2]],
    error: 0.2,
    notes: [note("caution", "errors-uncertain", `It is uncertain by ${20 + c}%.`)],
  }));
  result.recommendation = {
    estimate: "decontaminatedWeighted",
    code: "only-probabilities",
    reason: "It fits.",
    classes,
  };
  return result;
}

function columnsOf(result) {
  const [names, ...rows] = formatCsv(result)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));
}

const holds = (bytes, value) =>
  Buffer.from(bytes).includes(Buffer.from(new Float64Array([value]).buffer).reverse());

test("the CSV has the total error beside w, the sky's under its old name, and a grade for each auto's bin", () => {
  const result = graded();
  const [before, after] = [columnsOf(JSON.parse(storedResult)), columnsOf(result)];
  for (const name of Object.keys(before)) assert.deepEqual(after[name], before[name], name);
  const at = Object.keys(before).indexOf("w_decontaminated_weighted");
  assert.deepEqual(Object.keys(after).slice(at, at + 2), [
    "w_decontaminated_weighted",
    "total_sigma_decontaminated_weighted",
  ]);
  assert.deepEqual(
    after.total_sigma_decontaminated_weighted.map(Number),
    before.sigma_decontaminated_weighted.map((sigma) => 2 * sigma),
  );
  assert.deepEqual(after.grade.slice(0, 6), ["caution", "caution", "unusable", "", "", ""]);
  assert.deepEqual([after.reasons[0], after.recommended[0]], ["errors-uncertain", "decontaminated_weighted"]);
});

test("SACC holds the covariance of the total error, or else its diagonal", () => {
  const result = graded();
  const estimate = result.estimates.decontaminatedWeighted;
  const { covariance, sigma } = estimate;
  const full = formatSacc(result, "decontaminatedWeighted");
  assert.deepEqual([holds(full, 4 * covariance[0][1]), holds(full, covariance[0][1])], [true, false]);
  estimate.covariance = estimate.totalCovariance = undefined;
  assert.ok(holds(formatSacc(result, "decontaminatedWeighted"), (2 * sigma[0][0]) ** 2));
});

test("the errors are named for what they hold", () => {
  const result = graded();
  const estimate = result.estimates.decontaminatedWeighted;
  const words = () => formats.errorsInWords(result, estimate);
  estimate.calibration = undefined;
  result.settings.errors = "bootstrap";
  assert.equal(words(), "1σ total errors, from the sky (bootstrap) and the size of the redshift errors");
  estimate.totalSigma = undefined;
  assert.equal(words(), "1σ bootstrap errors, without the error from the size of the redshift errors");
  for (const row of estimate.sigma) row.fill(null);
  assert.equal(words(), undefined);
});

test("a reason that classes share is said once, and so is its cure", () => {
  const result = graded();
  const [first, second] = result.recommendation.classes;
  first.notes.push(note("unusable", "narrow-bin", "It is 1 wide.", "Merge it."));
  second.notes.push(
    note("unusable", "narrow-bin", "It is 3 deep.", "Merge it."),
    note("good", "weak-signal", "It is weak.", "Merge it."),
  );
  assert.deepEqual(
    reasonsOf(answersOf(result).slice(0, 2)).map(({ message, cure }) => [message, cure]),
    [
      ["Class 1: It is 1 wide. Class 2: It is 3 deep.", "Merge it."],
      ["All classes: It is uncertain by 20% and 21% in turn.", "Mend it."],
      ["Class 2: It is weak.", ""],
    ],
  );
});

test("the summary prints a warning of an unknown kind whole, and names one that the grades allow for", () => {
  const result = graded();
  result.warnings = [
    { code: "from-a-later-version", message: "RA may be in turns." },
    { code: "footprint-inferred", message: "The footprint was inferred." },
  ];
  const summary = resultSummary(result);
  assert.match(summary, /RA may be in turns\..*Further warnings: footprint-inferred\./s);
  assert.doesNotMatch(summary, /The footprint was inferred/);
  result.warnings = [{ code: "rows-dropped", message: "Some rows are left out." }];
  const saysSo = (rows) =>
    resultSummary({ ...result, diagnostics: { ...result.diagnostics, rows } }).includes("are left out");
  assert.deepEqual(
    [1.1, 3].map((times) => saysSo(times * result.galaxies)),
    [false, true],
  );
  for (const verdict of result.recommendation.classes)
    Object.assign(verdict, { grade: "unusable", theta: null });
  assert.doesNotMatch(resultSummary(result), /Quote Decontaminated/);
});

test("the methods give the settings that were used, the grades and the citation", () => {
  const result = graded();
  Object.assign(result.settings, {
    estimator: "natural",
    errors: "bootstrap",
    patches: 7,
    where: "i<22",
    errorScale: 1.5,
  });
  const text = formatMethods(result);
  for (const words of [
    "Awan & Gawiser (2020, ApJ, 890, 78)",
    "natural estimator in 3 logarithmic bins from 0.01° to 0.08°",
    "selected by i<22",
    "Decontaminated Weighted estimator",
    "multiplied by 1.5",
    "the sky (bootstrap)",
    "7 patches",
    "every class as “caution” over 0.01°–0.04°",
  ])
    assert.ok(text.includes(words), `${words} is not in ${text}`);
});

test("the release's result, which has no total errors and no grades, is written in every format", () => {
  const result = formats.parseResult(storedResult);
  const { w, sigma, covariance } = result.estimates.decontaminated;
  assert.ok(resultTable(result).includes(`${w[0][0].toFixed(5)} ± ${sigma[0][0].toFixed(5)}`));
  assert.ok(holds(formatSacc(result), covariance[0][1]));
  for (const { message } of result.warnings) assert.ok(resultSummary(result).includes(message));
  for (const format of [resultTable, resultSummary, formatMethods, formatCsv, formats.formatEcsv])
    assert.doesNotMatch(format(result), /undefined|NaN|total_sigma|total errors/);
});

test("a count has its commas where Intl puts them", () => {
  for (const n of [0, 7, 999, 1000, -1000, -999_999, 15_000, 1_100_000, 2 ** 53 - 1, 1e21, 1234.5678]) {
    assert.equal(formats.count(n), n.toLocaleString("en-US"));
  }
});
