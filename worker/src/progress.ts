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

/** Takes a stage and the fraction of it that is done, and tells the caller. */
export type Reporter = (stage: Progress["stage"], done?: number) => void;

/** Reports on one analysis of several, counted from 1, that share the bar. */
export function progressReporter(
  { onProgress, signal }: Pick<Options, "onProgress" | "signal">,
  part = 1,
  parts = 1,
): Reporter {
  let reached = -1;
  return (stage, done = 0) => {
    const [from, to] = spans[stage];
    const fraction = (part - 1 + (from + (to - from) * Math.min(done, 1))) / parts;
    if (fraction < reached || signal?.aborted) return;
    reached = fraction;
    onProgress?.({ stage, fraction });
  };
}
