/** What wtheta returns: plain JSON values. M is the number of classes, P of pairs, K of θ bins. */

import type { Settings } from "./types.js";

/** A value that does not exist is null, never NaN or 0. */
export type Matrix = (number | null)[][];

export interface Estimate {
  /** [P][K] */
  w: Matrix;
  sigma: Matrix;
  /** Weighted counts of ordered pairs, where this estimate was counted. */
  dd?: number[][];
  /** [P·K][P·K], with index p·K + k. On request. */
  covariance?: Matrix;
  /**
   * Of a decontaminated estimate or Resolved: the further error from calibrating on spectra, where only some
   * objects have them. It is independent of the sky's, and not part of `sigma`.
   */
  calibration?: { sigma: Matrix; covariance?: Matrix };
  /**
   * Of a decontaminated estimate or Resolved, where no spectra calibrate the redshift errors: w, as
   * [P][K], if they are 20% smaller or larger. Either may be the upper edge of the band.
   */
  band?: { narrower: Matrix; wider: Matrix };
  /** [M]: a fit to each class's auto-correlation; null where no bin has a value and an error. */
  powerLaw?: (PowerLaw | null)[];
}

/**
 * w = amplitude · (θ/1°)^−slope − integralConstraint, fitted to all θ bins. Where the data fix no
 * slope, only `fixed` has values.
 */
export interface PowerLaw {
  amplitude: number | null;
  amplitudeSigma: number | null;
  slope: number | null;
  slopeSigma: number | null;
  /** Between the errors of the amplitude and the slope, from −1 to 1. */
  correlation: number | null;
  /** The law's mean over the footprint, by which the measured w is too low. */
  integralConstraint: number | null;
  /** [K]: the law less the integral constraint, to draw over the estimate. Empty without a slope. */
  w: number[];
  /** The fit with the slope held at 0.8. */
  fixed: {
    slope: number;
    amplitude: number | null;
    amplitudeSigma: number | null;
    integralConstraint: number | null;
  };
}

export interface Estimates {
  standard: Estimate;
  weighted: Estimate;
  decontaminated: Estimate;
  decontaminatedWeighted: Estimate;
  /**
   * Where the classes are redshift bins, and there are PDFs, errors or spectra. It is this project's
   * own estimator, not the paper's. Its cross-correlations are 0, with a σ of 0, by assumption.
   */
  resolved?: Estimate;
  /** Where every object's true class is known. */
  truth?: Estimate;
}

export interface Class {
  name: string;
  /** False for the outside classes `below` and `above`, which follow the others. */
  target: boolean;
  /** Objects observed in it. */
  count: number;
  /** Of those, how many have a true redshift. */
  spectra?: number;
  /** The redshifts of the objects observed in it, where there are any. */
  nz?: Nz;
}

/** Numbers of objects, without their weights, in B even steps of redshift. Far tails may lie outside. */
export interface Nz {
  /** [B+1], the same throughout a result. */
  edges: number[];
  /** [B]: by point redshift. */
  point: number[];
  /** [B]: by true redshift, of the objects that have one. */
  true?: number[];
  /** [B]: the sum of the PDFs before any calibration, from a sample of about 1,000. */
  stacked?: number[];
}

export interface Redshifts {
  /** Of all classes together. The bins' edges are `settings.zEdges`. */
  nz: Nz;
  /** An even sample of up to 2,000 objects that have both a point redshift and a true one. */
  spectra?: { z: number[]; zTrue: number[] };
  /** Up to 8 objects, each with its observed class and its PDF's mean density in each step of `nz`. */
  pdfs?: { z: number | null; zTrue: number | null; class: number; density: number[] }[];
}

export interface Probabilities {
  /** [B+1], from 0 to 1. */
  edges: number[];
  /** [M][M][B]: the objects observed in class a, by their probability of class c. */
  counts: number[][][];
}

export interface Warning {
  code: string;
  message: string;
  about: "catalog" | "footprint" | "classes" | "mixing" | "estimates";
}

/** Positions in degrees, with RA in [0, 360). */
export interface Points {
  ra: number[];
  dec: number[];
}

export interface Footprint {
  source: "randoms" | "mask" | "box" | "auto";
  /** In square degrees. Estimated, where the source is `randoms`. */
  area: number;
  /** In degrees: the smallest hole that an inferred footprint can see. */
  resolution?: number;
  /** An even sample of the randoms. */
  points: Points;
}

export interface Sky {
  /** An even sample of the objects, each with its observed class, its patch and its true class. */
  objects: Points & { class: number[]; patch: number[]; trueClass?: number[] };
  footprint: Footprint;
}

/** Rows left out for one reason, with the positions of a sample of them. */
export interface Dropped extends Points {
  /** Completes "Left out because …". */
  reason: string;
  count: number;
}

export interface Matched {
  file: string;
  by: "row" | "id" | "position";
  /** Rows in the joined file, and how many of them found a partner. */
  rows: number;
  matched: number;
  /** Rows of the catalogue that have a partner. */
  objects: number;
}

/** One interval of point redshift: the class fractions that were predicted, and those of its spectra. */
export interface CalibrationInterval {
  zMin: number;
  zMax: number;
  /** The mean point redshift of its objects. A saved result may lack it. */
  zMean?: number;
  spectra: number;
  /** [M]: the mean probabilities before calibration. */
  predicted: number[];
  /** [M] */
  observed: number[];
}

/** Which estimate to quote. */
export interface Recommendation {
  /** Null where none can be trusted. */
  estimate: "standard" | "decontaminatedWeighted" | "resolved" | null;
  /** Names the reason for programs. docs/resolved.md lists the codes. */
  code: string;
  /** In whole sentences. */
  reason: string;
}

/** A diagnostic in words. Where it gives cause for concern, a warning has the same message. */
export interface Summarized {
  summary: string;
}

/**
 * [P]: each estimate's shot noise, as a σ, over that of perfectly sorted objects.
 * Warnings: `narrow-bins`, `noisy-decontamination`.
 */
export interface Noise extends Summarized {
  decontaminated: (number | null)[];
  decontaminatedWeighted: (number | null)[];
  resolved?: (number | null)[];
  /** Where the bins are too narrow: fewer edges, to use as `zEdges`. */
  widerEdges?: number[];
}

/** A jackknife χ², its degrees of freedom, and the chance of a larger one. */
export interface ChiSquare {
  chi2: number;
  freedom: number;
  p: number;
}

/** The Decontaminated Weighted crosses against zero. Warnings: `negative-crosses`, `positive-crosses`. */
export interface Crosses extends Summarized {
  /** The range of θ that is used, in degrees. */
  theta: [number, number];
  /** [P]: each correlation's w at 1° for a slope of 0.8, and its error from the sky and the calibration. */
  amplitude: (number | null)[];
  sigma: (number | null)[];
  test: ChiSquare | null;
  verdict: "zero" | "negative" | "positive" | "untested";
}

/** Resolved's model of thin structures against the paper's. Warning: `no-model-fits`. */
export interface Models extends Summarized {
  theta: [number, number];
  thin: ChiSquare | null;
  binFilling: ChiSquare | null;
  best: "thin" | "binFilling" | "neither" | "untested";
}

/** One estimate's `band` in brief. Warning: `sensitive-to-errors`. */
export interface Band extends Summarized {
  estimate: "decontaminatedWeighted" | "resolved";
  theta: [number, number];
  /** [M]: the relative change of each auto-correlation's amplitude. */
  narrower: (number | null)[];
  wider: (number | null)[];
}

/** The spectra's scatter over what the errors or PDFs say. Warning: `misstated-errors`. */
export interface ErrorScale extends Summarized {
  scale: number;
  /** How many it was measured on. */
  spectra: number;
}

/** What taking the mean density from the field does to w ∝ θ^−0.8. Warning: `integral-constraint`. */
export interface IntegralConstraint extends Summarized {
  /** The constant by which w is lowered, for a w of 1 at 1°. */
  perAmplitude: number;
  /** [K]: the share of w that is lost. */
  share: number[];
}

export interface Diagnostics {
  /** Rows in the file. */
  rows: number;
  dropped: Dropped[];
  joins: Matched[];
  calibration?: CalibrationInterval[];
  /** The kinds of pairs that this run had to count. The others came from an earlier run. */
  counted: ("dd" | "dr" | "rr")[];
  redshifts?: Redshifts;
  /** Where there are several classes. */
  probabilities?: Probabilities;
  /** Where there are several classes. */
  noise?: Noise;
  /** Where there are several redshift bins. */
  crosses?: Crosses;
  /** Where there is a Resolved estimate. */
  models?: Models;
  /** Where the estimates have bands. */
  band?: Band;
  /** Where there are both spectra, and errors or PDFs. */
  errorScale?: ErrorScale;
  integralConstraint?: IntegralConstraint;
}

export interface Result {
  format: 1;
  version: string;
  mode: "exact" | "fast";
  theta: { edges: number[]; centers: number[]; unit: "deg" };
  galaxies: number;
  randoms: number;
  classes: Class[];
  /** The correlations' classes, a ≤ b, row by row. */
  pairs: [number, number][];
  /** [M][M]: the share of observed class a that truly is in class c. */
  fractions: Matrix;
  /** [P][P]: observed correlations = mixing × true correlations. */
  mixing: { standard: Matrix; weighted: Matrix };
  inverse: { standard: Matrix; weighted: Matrix };
  condition: { standard: number | null; weighted: number | null };
  /**
   * [K][P][P]: the weighted mixing of each θ bin, where pair weights differ by bin. `mixing` and
   * `inverse` then hold the first bin's, and `condition` the worst.
   */
  mixingByTheta?: Matrix[];
  estimates: Estimates;
  recommendation?: Recommendation;
  sky?: Sky;
  diagnostics?: Diagnostics;
  settings: Settings;
  warnings: Warning[];
}

/** What `decontaminate` returns. Without a covariance, every σ is null. */
export interface Decontaminated extends Pick<Estimate, "w" | "sigma" | "covariance"> {
  pairs: [number, number][];
  mixing: Matrix;
  inverse: Matrix;
  condition: number | null;
  warnings: Warning[];
}

/** What `weights` returns. */
export interface ObjectWeights {
  /** `ra`, `dec`, and a weight for each class, `w1`, `w2`, …, which includes the survey weight. */
  columns: Record<string, Float64Array>;
  classes: Class[];
  /** The columns that were read, the guessed ones too. */
  settings: Pick<Settings, "columns">;
  warnings: Warning[];
}

/** What `patches` returns. Both tables have `ra`, `dec`, `patch` from 0, and any survey `weight`. */
export interface Patches {
  /** Every usable row, also those in no class. */
  objects: Record<string, Float64Array>;
  randoms: Record<string, Float64Array>;
  count: number;
  settings: Pick<Settings, "columns">;
  warnings: Warning[];
}

export interface ColumnSummary {
  name: string;
  unit: string;
  /** Over valid values; null for text. Coordinates are in degrees. */
  min: number | null;
  max: number | null;
  /** Values per row, where there are several. */
  width?: number;
}

/** What `readCatalog` and `wtheta inspect` find in a file. */
export interface Inspection {
  format: string;
  rows: number;
  /** The file's tables, where it has several. */
  tables?: string[];
  /** Those of joined files follow, named `join1:NAME`. */
  columns: ColumnSummary[];
  /** The column taken for each role. A role that was not found, or is ambiguous, is left out. */
  roles: { ra?: string; dec?: string; z?: string; zErr?: string; zTrue?: string };
  /** Redshift edges that split the objects about evenly, as a starting point. */
  zEdges?: number[];
  warnings: Warning[];
}
