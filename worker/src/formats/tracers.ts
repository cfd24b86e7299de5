/** The redshift distribution that belongs to each class of an estimate. */

import type { Estimates, Nz, Result } from "../result.js";

export interface Distributions {
  /** What stands for the true redshifts. */
  source: "true" | "stacked" | "point";
  /** The steps' centres. */
  z: number[];
  /** [M][B]: numbers of objects. */
  nz: number[][];
}

/**
 * Standard correlates the observed classes, so it gets their distributions, tails and all. The
 * decontaminated estimates, Resolved and Truth correlate the true classes, which get the whole sample's
 * distribution between their edges. A result has none for the weighted samples, nor for true
 * classes that are not redshift bins.
 */
export function distributionsOf(result: Result, estimate: keyof Estimates): Distributions | undefined {
  const { classes, settings } = result;
  const edges = classes.find(({ nz }) => nz)?.nz?.edges;
  const filled = classes.filter(({ count }) => count > 0);
  if (!edges || filled.some(({ nz }) => !nz)) return undefined;
  const has = (source: keyof Nz) => filled.every(({ nz }) => nz?.[source]);
  const allKnown = has("true") && filled.every(({ count, spectra }) => spectra === count);
  const source = allKnown ? "true" : has("stacked") ? "stacked" : "point";
  const steps = edges.slice(1).map((high, i) => [edges[i] as number, high] as const);
  const z = steps.map(([low, high]) => (low + high) / 2);
  const observed = classes.map(({ nz }) => steps.map((_, i) => nz?.[source]?.[i] ?? 0));
  if (estimate === "standard" || classes.length === 1) return { source, z, nz: observed };

  const bins = settings.zEdges ?? [];
  if (estimate === "weighted" || classes.filter(({ target }) => target).length !== bins.length - 1) {
    return undefined;
  }
  const nz = classes.map(({ name, target }, c) => {
    const outside = name === "below" ? [-Infinity, bins[0]] : [bins.at(-1), Infinity];
    const [from, to] = (target ? bins.slice(c) : outside) as [number, number];
    return steps.map(([low, high], i) => {
      const within = Math.max(0, Math.min(high, to) - Math.max(low, from)) / (high - low);
      return within * observed.reduce((sum, counts) => sum + (counts[i] as number), 0);
    });
  });
  return { source, z, nz };
}
