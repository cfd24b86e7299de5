/** What the pool asks of a worker. The Go side of these calls is in wasm/. */

import type { Decontaminated, Inspection, ObjectSlices, ObjectWeights, Patches, Resolved } from "./result.js";
import type { ColumnArrays, Mock, Progress } from "./types.js";

/** The package's version, set by the build. Both halves must have the same. */
declare const WTHETA_VERSION: string;
export const version = WTHETA_VERSION;

/** Where a worker finds the readers that load on demand: a folder's address, or the files by name. */
export type Assets = string | Record<string, Blob | string>;

/** Open tables, by the ids that they were given. Ids start at 1. */
export interface Tables {
  catalog: number;
  joined: number[];
  randoms?: number;
  classRandoms?: number[];
  mask?: number;
  within?: number[];
  exclude?: number[];
}

/** Tasks that any worker can do, between two sets of points. The pool need not know what they count. */
export interface Order {
  id: number;
  /** Identifies its outputs, in any run of this version. */
  name: string;
  /** What the tasks have in common, as numbers that only Go reads. */
  rule: Float64Array;
  /** The keys of the two sets of points. Sets with one key have the same trees. */
  a: string;
  b: string;
  /** `taskWords` numbers for each. The first three are its patch of a, its patch of b and its outputs' length. */
  tasks: Float64Array;
  /** Each task's estimated milliseconds. */
  costs: Float64Array;
  /** The size of the largest tree of a, and of b. */
  treeBytes: [number, number];
}

export const taskWords = 7;

/** A job is work of the lead's that needs pairs counted. It pauses at each step, until it is resumed. */
export type Step<Value> =
  | { stage: Progress["stage"] }
  /** Much counting will follow, after a while. */
  | { large: true }
  /** The pool may start on these. */
  | { orders: Order[] }
  /** It cannot go on until every order is delivered. */
  | { wait: true }
  /** It needs the values of the randoms' placeholder. */
  | { randoms: true }
  | { value: Value };

/** Points in degrees, each with a patch from 0, and a weight in every channel. */
interface PointSet {
  ra: number[];
  dec: number[];
  patch: number[];
  channels: number[][];
}

/** The calls that Go answers. They fail with a plain `{ code, message }`. */
interface GoCalls {
  limitMemory(bytes: number): void;

  // Only the lead worker gets these.
  close(table: number): void;
  /** Stands for a table of randoms that another worker reads. Only a job can use it. */
  placeholder(table: number, rows: number): void;
  inspect(tables: Tables, options: object): Inspection;
  mock(options: object): Mock;
  weights(tables: Tables, settings: object, memory: number): ObjectWeights;
  patches(tables: Tables, settings: object, memory: number): Patches;
  slices(tables: Tables, settings: object, memory: number): ObjectSlices;
  decontaminate(measured: object): Decontaminated;
  resolve(measured: object): Resolved;
  /** Starts an experiment, and returns its number of fields. */
  experiment(options: object): number;

  // Each of these begins a job.
  /** Ends with the result, as JSON. */
  analyze(tables: Tables, settings: object, memory: number): Step<string>;
  /** The same for two catalogues. */
  cross(tables: Tables, settings: object, memory: number, second: Tables, options: object): Step<string>;
  /** Analyses the experiment's next field, and ends with the summary so far, as JSON. */
  nextField(memory: number): Step<string>;
  /** One bare request. Ends with the exact sums, as [bin][channel of a][channel of b]. */
  countPairs(a: PointSet, b: PointSet, patches: number, edges: number[]): Step<Float64Array>;

  // These concern the job that has begun.
  resume(answer?: object): Step<unknown>;
  end(): void;
  /** The points of some patches, for `buildTrees`, each in a buffer that has room for its tree. */
  pack(set: string, patches: number[]): Float64Array[];
  /** Takes the outputs of an order's tasks, end to end, and returns the orders that follow from them. */
  deliver(order: number, outputs: Float64Array, saved: boolean): Order[];

  // Every worker gets these.
  /** Reads a table of randoms for the lead, and closes it. */
  readRandoms(table: number, options: object): object;
  /** Builds some patches' trees, keeps them, and returns copies in the buffers of `packed`. */
  buildTrees(set: string, patches: number[], packed: Float64Array[]): Float64Array[];
  /** Keeps copies of trees that were built elsewhere, and hands the arrays back. */
  keepTrees(set: string, patches: number[], trees: Float64Array[]): Float64Array[];
  /** Returns whether more of it is left. */
  warmUp(): boolean;
  dropTree(set: string, patch: number): void;
  count(rule: Float64Array, a: string, b: string, tasks: Float64Array): Float64Array;
}

/** A worker that reads files counts too. One that only counts needs less memory, and one that stores little. */
export type Role = "read" | "count" | "store";

export interface Calls extends GoCalls {
  start(module: WebAssembly.Module, assets: Assets, version: string, role: Role): void;
  /** Returns the number of rows. A mask may be in formats that are no tables. */
  open(
    table: number,
    name: string,
    content: Uint8Array | ColumnArrays,
    which: string,
    isMask?: boolean,
  ): number;
}

export type Call = <Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
) => Promise<ReturnType<Calls[Name]>>;

/** The buffers of the typed arrays in a value, among its fields at any depth or in a list of them, to be moved and not copied. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (typeof value !== "object" || value === null) return [];
  return Array.isArray(value) && !ArrayBuffer.isView(value[0]) ? [] : Object.values(value).flatMap(buffersOf);
}
