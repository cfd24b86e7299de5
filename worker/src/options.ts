/**
 * Every option, once. These tables check what JavaScript passes, and give the command's flags, its
 * help and the element's attributes. types.ts says the same to the type checker.
 */

import { flagsOf, parseFlags } from "./flags.js";
import * as is from "./kinds.js";
import type { Option, Schema } from "./schema.js";
import type {
  Columns,
  Configuration,
  ExperimentOptions,
  Join,
  Measured,
  MockOptions,
  Options,
  ReadOptions,
  Theta,
} from "./types.js";

type SchemaOf<T> = Record<keyof T, Schema[string]>;

const option = (kind: is.Kind, help?: string, flag?: string): Option => ({ kind, help, flag });
const numbers = is.listOf(is.number, "a list of numbers, such as 0.7,0.8,0.9");
const names = is.listOf(is.name, "a list of columns");
const table = option({ ...is.name, hint: "NAME" }, "which of the file's tables to read");
const seed = option(is.natural, "seed of all that is random");
const signal = option(is.abortSignal);

export const scenarios = is.oneOf("toy", "optimistic", "pessimistic");

/** Any other footprint is a mask's file. */
export const isFootprintWord = (value: unknown) => value === "auto" || value === "box";

const columns: SchemaOf<Columns> = {
  ra: option(is.name, "right ascension; guessed, like the next four, and `none` turns a guess off"),
  dec: option(is.name, "declination"),
  z: option(is.name, "point redshift"),
  zErr: option(is.name, "its Gaussian error"),
  zTrue: option(is.name, "true or spectroscopic redshift"),
  zAlt: option(is.name, "second mode of the redshift PDF"),
  pdf: option(names, "full redshift PDFs"),
  prob: option(names, "class probabilities; one column p means p and 1 − p"),
  weight: option(is.name, "survey weight, of the randoms too where they have it"),
  patch: option(is.name, "sky patch, in both files"),
  classTrue: option(is.name, "true class"),
  classWeights: option(names, "weights of the Weighted estimate, one for each class"),
  group: option(is.name),
  randomsRa: option(is.name, "the randoms' right ascension"),
  randomsDec: option(is.name, "the randoms' declination"),
};

const join: SchemaOf<Join> = {
  file: option(is.file, "a file with more columns, matched by row order (repeatable)", "join"),
  id: option(is.name, "match the --join before it by this id, or FIRST=JOINED"),
  matchRadius: option({ ...is.positive, hint: "ARCSEC" }, "match the --join before it by position"),
  table: { ...table, help: "which table of the --join before it to read", flag: "join-table" },
};

const theta: SchemaOf<Theta> = {
  min: option(is.number),
  max: option(is.number),
  bins: option(is.count),
  unit: option(is.oneOf("deg", "arcmin", "arcsec"), "unit of --theta (deg)", "theta-unit"),
  linear: option(is.flag, "linear θ bins, in place of logarithmic ones"),
};

export const readSchema: SchemaOf<ReadOptions> = {
  table,
  columns,
  raUnit: option(is.oneOf("deg", "rad", "hour"), "unit of RA, over what the file declares"),
  decUnit: option(is.oneOf("deg", "rad"), "unit of Dec"),
  where: option(is.text, 'keep only some rows, as in "mag_i<24 and flag==0"'),
  join: [join],
  pdfKind: option(is.oneOf("grid", "histogram", "quantiles", "mixture"), "what --pdf holds"),
  pdfGrid: option(numbers, "its redshifts, edges or levels: all, or the first and the last"),
  signal,
};

export const analyzeSchema: SchemaOf<Options> = {
  ...readSchema,
  randoms: option(is.file, "unclustered points that fill the footprint"),
  footprint: option({ ...is.file, hint: "auto|box|MASKFILE" }, "where to draw randoms (auto)"),
  intersect: option(is.flag, "keep only the sky that both the objects and the footprint cover"),
  randomRatio: option(is.positive, "randoms drawn per object (5)"),

  zEdges: option(numbers, "edges of the redshift bins"),
  zSigma: option(is.positive, "σ0 of the redshift error σ0 (1 + z)"),
  outside: option(
    is.oneOf("auto", "truncate"),
    "objects beyond the edges form classes, or are dropped (auto)",
  ),
  calibrate: option(
    is.oneOf("none", "spec", "spec-rescale", "self"),
    "how to calibrate the probabilities (spec, where there are spectra)",
  ),

  weighting: option(
    is.oneOf("probability", "power", "direct", "columns"),
    "weights of the Weighted estimate",
  ),
  power: option(is.positive, "weigh by the probabilities to this power"),
  pairWeights: option(is.tables),

  theta,
  estimator: option(is.oneOf("landy-szalay", "natural"), "the estimator of w (landy-szalay)"),
  normalize: option(
    is.oneOf("all-pairs", "in-range"),
    "divide counts by all pairs, or by those in the bins (all-pairs)",
  ),
  errors: option(is.oneOf("jackknife", "bootstrap", "shot"), "how errors are found (jackknife)"),
  covariance: option(is.flag, "add each estimate's full covariance"),
  patches: option(is.count, "number of sky patches (25)"),

  exact: option(is.flag, "place every pair exactly, in place of fast mode"),
  accuracy: option(is.positive, "the error in w that fast mode may make (0.0005)"),
  seed,
  workers: option(is.count, "number of workers (one a core, up to 8)"),
  onProgress: option(is.callback),
  countCache: option(is.cache),
};

const field = {
  galaxies: option(is.count, "expected number of galaxies"),
  seed,
  side: option(is.positive, "the field's width in degrees (that of the paper's density)"),
  depth: option(is.or(is.positive, "bin"), "the structures' width in redshift (0.004)"),
  evolution: option(is.number, "e in an amplitude that goes from 1 − e to 1 + e with redshift"),
  signal,
};

export const mockSchema: SchemaOf<MockOptions> = {
  ...field,
  zSigma: option(is.positive, "σ0 of the redshift errors σ0 (1 + z) (0.03)"),
  stars: option(is.number, "the share of the objects that are stars"),
  holes: option(is.number, "the share of the field that holes hide"),
};

export const experimentSchema: SchemaOf<ExperimentOptions> = {
  size: option(is.oneOf("quick", "paper"), "the fields' size (quick)"),
  fields: option(is.count, "number of fields (9)"),
  ...field,
  estimator: { ...(analyzeSchema.estimator as Option), help: "the estimator of w (natural)" },
  exact: analyzeSchema.exact,
  workers: analyzeSchema.workers,
  onProgress: analyzeSchema.onProgress,
  onField: option(is.callback),
};

export const measuredSchema: SchemaOf<Measured> = {
  w: option(is.rows),
  covariance: option(is.rows),
  fractions: option(is.rows),
  probabilities: option(is.rows),
  weights: option(is.row),
};

export const configureSchema: SchemaOf<Configuration> = {
  assets: option(is.file),
  workers: option(is.count),
  memory: option(is.bytes, "the most that all workers together may use, such as 2GB"),
};

/** The options of an analysis as flags and attributes, without dashes in front. */
export const optionNames: readonly string[] = [...flagsOf(analyzeSchema).keys()];

/** Reads options from flags or attributes, in order. A switch's text is empty. */
export function parseOptions(entries: Iterable<readonly [name: string, text: string]>): Options {
  return parseFlags(analyzeSchema, entries);
}
