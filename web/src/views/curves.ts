/** The estimates as curves: their names, their looks and their points. */

import { css, html, svg } from "lit";
import type { Estimates, Result } from "../../../worker/src/result.js";

export interface Curve {
  key: keyof Estimates;
  label: string;
  meaning: string;
  /** Raw curves are dashed with open points, corrected ones solid; the reference has no points. */
  kind: "raw" | "corrected" | "reference";
  /** Pixels sideways, so that the error bars of one bin do not hide each other. */
  shift: number;
}

/** In the legend's order: each raw estimate, then its correction in the same hue. */
export const curves: Curve[] = [
  {
    key: "standard",
    label: "Standard",
    meaning: "each object in its observed class",
    kind: "raw",
    shift: -1,
  },
  {
    key: "decontaminated",
    label: "Decontaminated",
    meaning: "Standard, unmixed",
    kind: "corrected",
    shift: -1,
  },
  {
    key: "weighted",
    label: "Weighted",
    meaning: "each object in every class, by probability",
    kind: "raw",
    shift: 1,
  },
  {
    key: "decontaminatedWeighted",
    label: "Decontaminated Weighted",
    meaning: "Weighted, unmixed",
    kind: "corrected",
    shift: 1,
  },
  { key: "truth", label: "Truth", meaning: "each object in its true class", kind: "reference", shift: 0 },
];

export interface Point {
  theta: number;
  w: number | null;
  sigma: number | null;
}

/** One correlation of one estimate, bin by bin. */
export function pointsOf(result: Result, { key }: Curve, pair: number): Point[] {
  const estimate = result.estimates[key];
  return result.theta.centers.map((theta, k) => ({
    theta,
    w: estimate?.w[pair]?.[k] ?? null,
    sigma: estimate?.sigma[pair]?.[k] ?? null,
  }));
}

export function curveSample({ key, kind }: Curve) {
  return html`<svg class="curve ${key} ${kind}" width="28" height="10" aria-hidden="true">
    <g class="line"><path d="M0,5H28"></path></g>
    ${kind === "reference" ? "" : svg`<g class="points"><circle cx="14" cy="5" r="2.6"></circle></g>`}
  </svg>`;
}

export const curveStyles = css`
  .standard { color: light-dark(#d98a00, #f0b84a); }
  .decontaminated { color: light-dark(#cc4c0a, #ff8347); }
  .weighted { color: light-dark(#3aa0d8, #8fd3f7); }
  .decontaminatedWeighted { color: light-dark(#0b5ca8, #4f9bff); }
  .truth { color: var(--ink); }
  .curve .line { fill: none; stroke: currentColor; stroke-width: 1.4; }
  .curve .bars { stroke: currentColor; stroke-width: 0.9; }
  .curve .points { fill: currentColor; stroke: currentColor; stroke-width: 1.1; }
  .raw .line { stroke-dasharray: 4 3; stroke-linecap: butt; stroke-width: 1.2; }
  .raw .points { fill: var(--paper); }
  .reference .line { stroke-width: 1.1; }
`;
