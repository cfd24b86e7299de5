/** A result's correlations as one long table. */

import type { Estimate, Estimates, Matrix, Result } from "../result.js";
import { estimateLabels } from "../words.js";

export type Cell = string | number | null;

export interface Column {
  name: string;
  unit?: string;
  cells: Cell[];
}

/** The estimates that a result has, in the order of `estimateLabels`. */
export function estimatesOf(result: Result): [keyof Estimates, Estimate][] {
  return (Object.keys(estimateLabels) as (keyof Estimates)[]).flatMap((name) => {
    const estimate = result.estimates[name];
    return estimate ? [[name, estimate] as [keyof Estimates, Estimate]] : [];
  });
}

/** A row for each correlation and θ bin: each estimate's value and error, then any further errors. */
export function correlationColumns(result: Result): Column[] {
  const { pairs, classes, theta } = result;
  const column = (name: string, cell: (p: number, k: number) => Cell | undefined, unit?: string): Column => ({
    name,
    unit,
    cells: pairs.flatMap((_, p) => theta.centers.map((_, k) => cell(p, k) ?? null)),
  });
  const of = (name: string, values: Matrix) => column(name, (p, k) => values[p]?.[k]);
  const estimates = estimatesOf(result).map(
    ([key, estimate]) => [key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`), estimate] as const,
  );
  const className = (p: number, side: 0 | 1) => classes[pairs[p]?.[side] ?? 0]?.name;
  return [
    column("class_a", (p) => className(p, 0)),
    column("class_b", (p) => className(p, 1)),
    column("theta_min", (_, k) => theta.edges[k], theta.unit),
    column("theta_max", (_, k) => theta.edges[k + 1], theta.unit),
    column("theta", (_, k) => theta.centers[k], theta.unit),
    ...estimates.flatMap(([name, { w, sigma }]) => [of(`w_${name}`, w), of(`sigma_${name}`, sigma)]),
    ...estimates.flatMap(([name, { calibration, band }]) => [
      ...(calibration ? [of(`calibration_sigma_${name}`, calibration.sigma)] : []),
      ...(band ? [of(`narrower_${name}`, band.narrower), of(`wider_${name}`, band.wider)] : []),
    ]),
  ];
}
