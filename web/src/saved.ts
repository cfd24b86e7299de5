/** Results that were made elsewhere. */

import { WthetaError } from "../../worker/src/error.js";
import { download } from "../../worker/src/hosts/download.js";
import { fileName } from "../../worker/src/hosts/host.js";
import type { Result } from "../../worker/src/result.js";

export async function fetchResult(address: URL, signal: AbortSignal): Promise<Result> {
  const text = await (await download(address, signal)).text();
  const name = fileName(address);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw notAResult(name, "it is not JSON");
  }
  return asResult(value, name);
}

/** The value, if the views can draw it. */
export function asResult(value: unknown, name: string): Result {
  const result = (value ?? {}) as Result;
  if (Number(result.format) > 1) {
    throw new WthetaError(
      "unreadable-file",
      `${name} was made by wtheta ${result.version}, in a newer format than this page reads. Update the page's wtheta files.`,
    );
  }
  const faulty = Object.entries(soundFields(result)).find(([, sound]) => !sound);
  if (faulty) throw notAResult(name, `its "${faulty[0]}" is missing or has the wrong shape`);
  return result;
}

function soundFields(result: Result): Partial<Record<keyof Result, unknown>> {
  const { classes, pairs, theta, estimates, sky, diagnostics } = result;
  const [m, p, k] = [classes?.length, pairs?.length, theta?.centers?.length];
  const both = (of?: Result["mixing"]) => isMatrix(of?.standard, p, p) && isMatrix(of?.weighted, p, p);
  return {
    format: result.format === 1,
    theta: k > 0 && isMatrix([theta.centers], 1, k) && isMatrix([theta.edges], 1, k + 1),
    galaxies: Number.isFinite(result.galaxies),
    randoms: Number.isFinite(result.randoms),
    classes: Array.isArray(classes) && m > 0 && classes.every((entry) => Number.isFinite(entry?.count)),
    pairs: isMatrix(pairs, (m * (m + 1)) / 2, 2),
    fractions: isMatrix(result.fractions, m, m),
    mixing: both(result.mixing),
    inverse: both(result.inverse),
    condition: result.condition,
    estimates:
      estimates?.standard &&
      Object.values(estimates).every((one) => isMatrix(one?.w, p, k) && isMatrix(one?.sigma, p, k)),
    sky: !sky || [sky.objects, sky.footprint?.points].every((at) => at?.ra?.length >= 0 && at.dec),
    diagnostics: !diagnostics || [diagnostics.dropped, diagnostics.joins].every(Array.isArray),
    settings: result.settings,
    warnings: Array.isArray(result.warnings),
  };
}

function isMatrix(value: unknown, rows: number, columns: number): boolean {
  const isRow = (row: unknown) =>
    Array.isArray(row) && row.length === columns && row.every((x) => x === null || typeof x === "number");
  return Array.isArray(value) && value.length === rows && value.every(isRow);
}

function notAResult(name: string, cause: string): WthetaError {
  return new WthetaError(
    "unreadable-file",
    `${name} is not a wtheta result: ${cause}. Save one with the page's JSON button, or with wtheta analyze --format json.`,
  );
}
