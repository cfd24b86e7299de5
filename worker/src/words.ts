/** Words that the command, the exports and the page share. */

import type { Estimates } from "./result.js";

/** With commas between the thousands. Whole numbers do without Intl, whose first use takes some 20 ms. */
export const count = (n: number): string =>
  Number.isSafeInteger(n) ? String(n).replace(/\B(?=(\d{3})+$)/g, ",") : n.toLocaleString("en-US");

export const estimateLabels: Record<keyof Estimates, string> = {
  standard: "Standard",
  weighted: "Weighted",
  decontaminated: "Decontaminated",
  decontaminatedWeighted: "Decontaminated Weighted",
  resolved: "Resolved",
  purified: "Purified",
  truth: "Truth",
};

/** A value ± its error, or a dash where there is none. */
export function withError(w?: number | null, sigma?: number | null, decimals = 5): string {
  if (w == null) return "–";
  return sigma == null ? w.toFixed(decimals) : `${w.toFixed(decimals)} ± ${sigma.toFixed(decimals)}`;
}

/** The vertical axes of correlations. */
export const scales = ["log", "symlog", "linear", "theta-w"] as const;
