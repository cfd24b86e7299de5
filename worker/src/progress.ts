import type { Options, Progress } from "./types.js";

/** The part of the bar that each stage fills, about as in a fast run. */
const spans: Record<Progress["stage"], [from: number, to: number]> = {
  reading: [0, 0.08],
  footprint: [0.08, 0.16],
  classes: [0.16, 0.2],
  trees: [0.2, 0.28],
  counting: [0.28, 0.98],
  estimating: [0.98, 1],
};

/** Returns a function that takes a stage and the fraction of it that is done, and tells the caller. */
export function progressReporter({ onProgress, signal }: Pick<Options, "onProgress" | "signal">) {
  let reached = -1;
  return (stage: Progress["stage"], done = 0): void => {
    const [from, to] = spans[stage];
    const fraction = from + (to - from) * Math.min(done, 1);
    if (fraction < reached || signal?.aborted) return;
    reached = fraction;
    onProgress?.({ stage, fraction });
  };
}
