import type { Options, Scenario } from "./types.js";

function example(zEdges: number[], max: number): Options {
  const prob = zEdges.slice(1).map((_, i) => `p${i + 1}`);
  const columns = { prob, zErr: "z_err", zAlt: "z_alt" };
  return { columns, zEdges, footprint: "box", theta: { min: 0.01, max, bins: 10 } };
}

/** Options that suit the field that `mock` generates for each scenario, at its default size. */
export const examples: Record<Scenario, Options> = {
  toy: example([0.7, 0.8, 0.9], 0.5),
  optimistic: example([0.7, 0.8, 0.9, 1], 0.2),
  pessimistic: example([0.7, 0.8, 0.9, 1], 0.2),
};
