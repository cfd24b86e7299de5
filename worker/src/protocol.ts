/** What the pool asks of a worker. The Go side of these calls is in wasm/. */

import type { Decontaminated, Inspection, ObjectWeights, Patches } from "./result.js";
import type { ColumnArrays, Mock } from "./types.js";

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
  mask?: number;
}

/** A count that the lead worker needs, cut into tasks that any worker can do. */
export interface Order {
  kind: "dd" | "dr" | "rr";
  /** Identifies its outputs, in any session. */
  name: string;
  /** What the tasks have in common. `width` is the number of sums in a bin. */
  rule: { width: number };
  /** The keys of the two sets of points. Sets with one key have the same trees. */
  a: string;
  b: string;
  /** `taskWords` numbers for each. The first three are its patch of a, its patch of b and its bins. */
  tasks: Float64Array;
  /** Each task's estimated milliseconds. */
  costs: Float64Array;
}

export const taskWords = 6;

/** The calls that Go answers. They fail with a plain `{ code, message }`. */
interface GoCalls {
  limitMemory(bytes: number): void;

  // Only the lead worker gets these.
  close(table: number): void;
  inspect(tables: Tables, options: object): Inspection;
  mock(options: object): Mock;
  /** Starts an analysis. `survey`, `classify`, a `collect` for each order and `finish` follow. */
  read(tables: Tables, settings: object, memory: number): void;
  survey(): Order[];
  classify(): Order[];
  /** The points of one patch, for `build`. */
  pack(set: string, patch: number): Float64Array;
  /** Takes the outputs of an order's tasks, end to end. */
  collect(kind: string, outputs: Float64Array): void;
  /** The same, for outputs that an earlier session saved. */
  restore(kind: string, outputs: Float64Array): void;
  /** The result, as JSON. */
  finish(): string;
  /** Either of these may follow `read`, in place of the rest. */
  weights(): ObjectWeights;
  patches(): Patches;
  decontaminate(measured: object): Decontaminated;
  /** Starts an experiment, and returns its number of fields. */
  experiment(options: object): number;
  /** Stands for `read` in the analysis of its next field. */
  nextField(memory: number): void;
  /** Stands for `finish`, and returns the summary so far, as JSON. */
  summarize(): string;

  // Every worker gets these.
  /** Builds a patch's tree, keeps it, and returns a copy. */
  build(set: string, patch: number, packed: Float64Array): Float64Array;
  /** Keeps a copy of a tree that was built elsewhere, and hands the array back. */
  plant(set: string, patch: number, tree: Float64Array): Float64Array;
  fell(set: string, patch: number): void;
  count(rule: object, a: string, b: string, tasks: Float64Array): Float64Array;
}

export interface Calls extends GoCalls {
  start(module: WebAssembly.Module, assets: Assets, version: string): void;
  open(table: number, name: string, content: Uint8Array | ColumnArrays, which: string): void;
}

export type Call = <Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Calls[Name]>
) => Promise<ReturnType<Calls[Name]>>;

/** The buffers of the typed arrays in a value, or among its fields at any depth, to be moved and not copied. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (typeof value !== "object" || value === null) return [];
  return Array.isArray(value) ? [] : Object.values(value).flatMap(buffersOf);
}
