/** What `experiment` returns: one plain JSON value, from which all of its figures can be drawn. */

import type { Matrix, Recommendation, Result } from "./result.js";
import type { ExperimentOptions, Scenario } from "./types.js";

/** An estimate over the fields. All scatter divides by the fields less 1, and is null for one field. */
export interface Statistics {
  /** [P][K]: the estimate's mean, and its scatter from field to field. */
  w: Matrix;
  sigma: Matrix;
  /** [K][P][P]: its covariance in each θ bin. */
  fullCovariance: Matrix[];
  /** [P][K]: the mean of estimate − Truth, and the scatter of that difference: the paper's 1σ band. */
  bias: Matrix;
  estimatorSigma: Matrix;
  /** [K][P][P]: the covariance of estimate − Truth in each θ bin. */
  estimatorCovariance: Matrix[];
  /** [P][K]: the standard error of the bias. */
  biasError: Matrix;
}

export interface Experiment extends Pick<Result, "format" | "version" | "theta" | "pairs"> {
  scenario: Scenario;
  /** Says that the fields are generated. Show it with any figure. */
  origin: string;
  /** The options that repeat it. `fields` is the number that it has when it is complete. */
  settings: Omit<ExperimentOptions, "signal" | "onProgress" | "onField" | "workers"> & { fields: number };
  /** The paper's typical field, and its least and most contamination of each class. */
  paper: { galaxies: number; contamination: [number, number][] };
  /** Those that are finished. A class's contamination is 1 − `fractions[a][a]`. */
  fields: {
    seed: number;
    galaxies: number;
    contamination: number[];
    recommended: Recommendation["estimate"];
  }[];
  /** The θ bin whose covariances the paper shows: at its size, the one at 0.79°. */
  covarianceBin: number;
  estimates: Record<
    "standard" | "weighted" | "decontaminated" | "decontaminatedWeighted" | "resolved" | "truth",
    Statistics
  >;
  /** The first field's whole result: its classes, positions, redshifts and probabilities. */
  example: Result;
}
