/** What a caller gives wtheta. What comes back is in result.ts. */

import type { Experiment } from "./experiment.js";

/** Columns by name. All have one length. */
export type ColumnArrays = Record<string, ArrayLike<number> | ArrayLike<bigint> | readonly string[]>;

/**
 * A table: a file, its address (under Node also its path), its bytes, or its columns.
 * A Blob or File is read once, however many runs use it.
 */
export type Catalog = Blob | URL | string | ArrayBuffer | Uint8Array | ColumnArrays;

/** A column's name in any letter case, or its number from 1. `join1:NAME` names a joined file's. */
export type ColumnName = string | number;

/** The column for each role. The first five are guessed unless given; `"none"` turns a guess off. */
export interface Columns {
  ra?: ColumnName;
  dec?: ColumnName;
  /** The point redshift, usually photometric. */
  z?: ColumnName;
  zErr?: ColumnName;
  /** The true or spectroscopic redshift. It may be missing for most rows. */
  zTrue?: ColumnName;
  /** A second, equally likely mode of the redshift PDF. */
  zAlt?: ColumnName;
  /** Full PDFs: a vector column, a run of columns, or a mixture's means, widths and weights. */
  pdf?: ColumnName | ColumnName[];
  /** One probability per class. A single column p means the two classes p and 1 − p. */
  prob?: ColumnName | ColumnName[];
  weight?: ColumnName;
  patch?: ColumnName;
  classTrue?: ColumnName;
  /** The Weighted estimate's weights, one column per class, in place of the probabilities. */
  classWeights?: ColumnName | ColumnName[];
  /** Each object's group for `pairWeights`: a whole number from 0. */
  group?: ColumnName;
  /** The randoms' coordinates, where they cannot be guessed. */
  randomsRa?: ColumnName;
  randomsDec?: ColumnName;
}

/** Angular bins. What is left out is fitted to the field. */
export interface Theta {
  min?: number;
  max?: number;
  bins?: number;
  unit?: "deg" | "arcmin" | "arcsec";
  linear?: boolean;
}

/** A further table with more columns, matched by id, by position or, with neither, by row order. */
export interface Join {
  file: Catalog;
  /** The id column of both tables, or of each as `"FIRST=JOINED"`. */
  id?: ColumnName;
  /** In arcseconds. */
  matchRadius?: number;
  /** Which of the file's tables to read. */
  table?: string | number;
}

/** How a catalogue's rows are read. */
export interface ReadOptions {
  columns?: Columns;
  /** Which of the file's tables to read: its name, or its number from 1. */
  table?: string | number;
  raUnit?: "deg" | "rad" | "hour";
  decUnit?: "deg" | "rad";
  /** A row filter such as `"mag_i<24 and flag==0"`. */
  where?: string;
  join?: Join[];
  pdfKind?: "grid" | "histogram" | "quantiles" | "mixture";
  /** The grid, edges or levels of `columns.pdf`: all of them, or the first and the last. */
  pdfGrid?: number[];
  signal?: AbortSignal;
}

export interface Options extends ReadOptions {
  /** Unclustered points that fill the survey's footprint. */
  randoms?: Catalog;
  /** Where to draw randoms when none are given: `"auto"` (the default), `"box"`, or a mask file. */
  footprint?: "auto" | "box" | Catalog;
  /** Keep only the area that the randoms or mask share with the inferred footprint. */
  intersect?: boolean;
  /** Randoms drawn per object. Default 5. */
  randomRatio?: number;

  zEdges?: number[];
  /** σ0 of the redshift error σ0 (1 + z), for a catalogue that has no errors. */
  zSigma?: number;
  outside?: "auto" | "truncate";
  calibrate?: "none" | "spec" | "spec-rescale" | "self";

  /**
   * The Weighted estimate's weights. By default the probabilities, unless `power` or
   * `columns.classWeights` is given.
   */
  weighting?: "probability" | "power" | "direct" | "columns";
  /** p in the weights q^p. */
  power?: number;
  /** A further weight for each pair, by `columns.group`: a symmetric table, or one for each θ bin. */
  pairWeights?: number[][] | number[][][];

  theta?: Theta;
  estimator?: "landy-szalay" | "natural";
  /** What each count is divided by: its total over all pairs (the default), or over the θ bins. */
  normalize?: "all-pairs" | "in-range";
  errors?: "jackknife" | "bootstrap" | "shot";
  /** Return each estimate's full covariance. */
  covariance?: boolean;
  /** How many sky patches to fit. Default 25. */
  patches?: number;

  /** Place every pair in its own bin, in place of fast mode. */
  exact?: boolean;
  /** The error in Standard and Weighted w that fast mode may make. */
  accuracy?: number;
  seed?: number;
  workers?: number;
  onProgress?: (progress: Progress) => void;
  countCache?: CountCache;
}

/**
 * Keeps pair counts beyond the workers' lives. A name stands for all that a count depends on. A
 * cache that fails or returns nothing only makes the run count.
 */
export interface CountCache {
  get(name: string): Promise<Float64Array | undefined>;
  put(name: string, counts: Float64Array): unknown;
}

/** The options of a run, with every guess and default filled in. Add the files to repeat it. */
export interface Settings
  extends Omit<Options, "randoms" | "footprint" | "join" | "signal" | "onProgress" | "countCache"> {
  footprint?: "auto" | "box";
  join?: Omit<Join, "file">[];
}

export interface Progress {
  stage: "reading" | "footprint" | "classes" | "trees" | "counting" | "estimating";
  /** Of the whole run, from 0 to 1. It never falls. */
  fraction: number;
}

export type Scenario = "toy" | "optimistic" | "pessimistic";

export interface MockOptions {
  /** The expected number. The field keeps the paper's density, so this sets its size. */
  galaxies?: number;
  seed?: number;
  /** The field's extent in RA and in Dec, in degrees, in place of the paper's density. */
  side?: number;
  /** e in an amplitude that goes from 1 − e at the lowest redshift to 1 + e at the highest. */
  evolution?: number;
  /** σ0 of the redshift errors σ0 (1 + z). Default 0.03. */
  zSigma?: number;
  /** The share of the objects that are stars. The classes are then galaxies and stars, not redshift bins. */
  stars?: number;
  /** The share of the field that holes hide. */
  holes?: number;
  /** The structures' full width in redshift, or `"bin"` for each to fill its bin. */
  depth?: number | "bin";
  signal?: AbortSignal;
}

/** A generated catalogue: `ra`, `dec`, `z_true`, `z_phot`, `z_err`, `z_alt`, `p1`, … */
export type Mock = Record<string, Float64Array>;

export interface ExperimentOptions
  extends Omit<MockOptions, "zSigma" | "stars" | "holes">,
    Pick<Options, "estimator" | "exact" | "workers" | "onProgress"> {
  /** `"paper"` for the paper's numbers of galaxies, in fields of 10° × 10°. */
  size?: "quick" | "paper";
  /** Default 9. */
  fields?: number;
  /** Gets the summary so far, after each field. */
  onField?: (summary: Experiment) => void;
}

/** Rows of numbers. Null stands for a value that does not exist. */
export type Rows = readonly ArrayLike<number | null>[];

/** Correlations that were measured elsewhere, with either `fractions` or `probabilities`. */
export interface Measured {
  /** [P][K], with the correlations in the order 00, 01, …, 11, …. */
  w: Rows;
  /** [P·K][P·K], with index p·K + k. */
  covariance?: Rows;
  /** [M][M], where w is that of binned samples: the share of observed class a that truly is in class c. */
  fractions?: Rows;
  /** [M][N], where w was measured with every object weighted by its probability of each class. */
  probabilities?: Rows;
  /** [N]: the survey weights that multiplied those probabilities. */
  weights?: ArrayLike<number>;
}

export interface Configuration {
  /** The folder that holds wtheta.wasm and wtheta-worker.js. In a browser also the files, by name. */
  assets?: string | URL | Record<string, Blob | string>;
  workers?: number;
  /** Bytes that all workers together may use. */
  memory?: number;
}
