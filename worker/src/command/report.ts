/** Results, experiments and inspections as aligned text, for people. */

import type { Experiment } from "../experiment.js";
import { estimateLabels, estimatesOf } from "../formats/rows.js";
import type { Inspection, Result } from "../result.js";

const count = (n: number) => n.toLocaleString("en");

export function resultTable(result: Result): string {
  const { classes, theta, settings } = result;
  const estimates = estimatesOf(result);
  const blocks = [
    `${count(result.galaxies)} objects, ${count(result.randoms)} randoms; ${settings.estimator} estimator, ${settings.errors} errors, ${result.mode} mode`,
    aligned([
      ["class", "objects", ...classes.map((_, c) => `truly in ${c + 1}`)],
      ...classes.map(({ name, count: objects }, a) => [
        `${a + 1}: ${name}`,
        count(objects),
        ...(result.fractions[a] ?? []).map((fraction) => fraction?.toFixed(3) ?? "–"),
      ]),
    ]),
  ];
  for (const [p, [a, b]] of result.pairs.entries()) {
    const rows = theta.centers.map((center, k) => [
      center.toPrecision(3),
      ...estimates.map(([, { w, sigma }]) => withError(w[p]?.[k], sigma[p]?.[k])),
    ]);
    const header = ["θ (deg)", ...estimates.map(([name]) => estimateLabels[name])];
    for (const [name, { calibration }] of estimates) {
      if (!calibration) continue;
      header.push(`calibration σ, ${estimateLabels[name]}`);
      for (const [k, row] of rows.entries()) row.push(calibration.sigma[p]?.[k]?.toFixed(5) ?? "–");
    }
    blocks.push(`w(θ) of classes ${a + 1}×${b + 1}\n${aligned([header, ...rows])}`);
  }
  return `${blocks.join("\n\n")}\n`;
}

export function experimentTable(experiment: Experiment): string {
  const { scenario, origin, fields, paper, theta, estimates, example } = experiment;
  const range = (values: number[], shown: (value: number) => string) =>
    [...new Set([Math.min(...values), Math.max(...values)].map(shown))].join("–");
  const percents = (values: number[] = []) => `${range(values, (value) => (100 * value).toFixed(0))}%`;
  const sizes = range(
    fields.map(({ galaxies }) => galaxies),
    count,
  );
  const blocks = [
    `${scenario}: ${fields.length === 1 ? "1 field" : `${fields.length} fields`} of ${sizes} galaxies. ${origin}`,
    aligned([
      ["class", "contamination", "in the paper"],
      ...example.classes.map(({ name }, a) => [
        `${a + 1}: ${name}`,
        percents(fields.map(({ contamination }) => contamination[a] ?? 0)),
        percents(paper.contamination[a]),
      ]),
    ]),
  ];
  const names = (Object.keys(estimates) as (keyof typeof estimates)[]).filter((name) => name !== "truth");
  for (const [p, [a, b]] of experiment.pairs.entries()) {
    const rows = theta.centers.map((center, k) => [
      center.toPrecision(3),
      withError(estimates.truth.w[p]?.[k]),
      ...names.map((name) => withError(estimates[name].bias[p]?.[k], estimates[name].estimatorSigma[p]?.[k])),
    ]);
    const header = ["θ (deg)", "Truth", ...names.map((name) => estimateLabels[name])];
    blocks.push(
      `Classes ${a + 1}×${b + 1}: mean Truth, and each estimate's bias ± its scatter in one field\n${aligned([header, ...rows])}`,
    );
  }
  return `${blocks.join("\n\n")}\n`;
}

function withError(w?: number | null, sigma?: number | null): string {
  if (w == null) return "–";
  return sigma == null ? w.toFixed(5) : `${w.toFixed(5)} ± ${sigma.toFixed(5)}`;
}

export function inspectionTable({ format, rows, tables, columns, roles, zEdges }: Inspection): string {
  const roleOf = (name: string) => Object.entries(roles).find(([, column]) => column === name)?.[0] ?? "";
  const shown = (value: number | null) => (value === null ? "" : String(Number(value.toPrecision(10))));
  const lines = [
    `${format}, ${rows.toLocaleString("en")} rows`,
    ...(tables && tables.length > 1 ? [`tables: ${printable(tables.join(", "))}`] : []),
    "",
    aligned([
      ["column", "unit", "min", "max", "role"],
      ...columns.map(({ name, unit, min, max, width }) => [
        width && width > 1 ? `${name}[${width}]` : name,
        unit,
        shown(min),
        shown(max),
        roleOf(name),
      ]),
    ]),
    ...(zEdges ? ["", `To start with: --z-edges ${zEdges}`] : []),
  ];
  return `${lines.join("\n")}\n`;
}

/** The first column is set to the left, and the others to the right. */
function aligned(table: string[][]): string {
  const rows = table.map((row) => row.map(printable));
  const widths = (rows[0] ?? []).map((_, i) =>
    rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0),
  );
  const pad = (cell: string, i: number) =>
    i === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[i] ?? 0);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Names from files must not reach a terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "�");
}
