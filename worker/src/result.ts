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
}

export interface Estimates {
  standard: Estimate;
  weighted: Estimate;
  decontaminated: Estimate;
  decontaminatedWeighted: Estimate;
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
  rows: number;
  matched: number;
}

/** One interval of point redshift: the class fractions that were predicted, and those of its spectra. */
export interface CalibrationInterval {
  zMin: number;
  zMax: number;
  spectra: number;
  /** [M]: the mean probabilities before calibration. */
  predicted: number[];
  /** [M] */
  observed: number[];
}

export interface Diagnostics {
  /** Rows in the file. */
  rows: number;
  dropped: Dropped[];
  joins: Matched[];
  calibration?: CalibrationInterval[];
  /** The kinds of pairs that this run had to count. The others came from an earlier run. */
  counted: ("dd" | "dr" | "rr")[];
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
  estimates: Estimates;
  sky?: Sky;
  diagnostics?: Diagnostics;
  settings: Settings;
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
