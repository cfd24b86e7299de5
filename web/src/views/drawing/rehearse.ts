/** A browser compiles the plotting library as it first runs, which takes longer than drawing a figure. */

import * as Plot from "@observablehq/plot";
import { curveOn } from "./off-axis.js";
import { axes, plot } from "./plot.js";

let rehearsed = false;

/** Draws a small plot and drops it, so that the first result need not wait for that. */
export function rehearse(): void {
  if (rehearsed) return;
  rehearsed = true;
  const scale = { type: "log", domain: [1, 10] } satisfies Parameters<typeof curveOn>[0];
  const samples = scale.domain.map((x) => ({ x, y: x, sigma: 1 }));
  const ticks = { major: scale.domain, label: String };
  plot({
    x: scale,
    y: scale,
    marks: [
      Plot.rect(samples, { x1: "x", x2: "y" }),
      axes(ticks, ticks),
      curveOn(scale, samples, { classes: "", line: true, bars: true, r: 1 }),
    ],
  });
}
