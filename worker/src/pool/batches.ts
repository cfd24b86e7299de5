/** An order's tasks, dealt out in runs, and their outputs, put back in order. */

import { type Order, taskWords } from "../protocol.js";

export interface Batch {
  tasks: Float64Array;
  /** Which of the order's tasks they are. */
  numbers: number[];
  /** The patches of the order's two sets that it needs. */
  a: Set<number>;
  b: Set<number>;
  cost: number;
}

export type End = "front" | "back";

const leastTogether = 2;

export class Batches {
  readonly order: Order;
  readonly outputs: Float64Array;
  /** The patches that any task needs. */
  readonly all: Batch;
  /** The tasks' numbers, in the order in which they are dealt. */
  readonly #sequence: number[];
  /** Where each task's outputs start, and after them their end. */
  readonly #offsets = [0];
  /**
   * A worker has room for only some trees of a large field. So this many patches of A go together
   * through all patches of B, each of which one worker then needs only once for them.
   */
  readonly #together: number;
  /** The part of the sequence that is not dealt yet. */
  #left = { from: 0, to: 0 };
  #missing = 0;

  /** `room` is the bytes that one worker has for trees. */
  constructor(order: Order, room: number) {
    const [ofA, ofB] = order.treeBytes;
    this.order = order;
    this.#together = Math.max(leastTogether, Math.floor((room - 2 * ofB) / ofA));
    this.#sequence = Array.from(order.costs, (_, task) => task);
    for (const task of this.#sequence) {
      this.#missing += order.tasks[task * taskWords + 2] as number;
      this.#offsets.push(this.#missing);
    }
    this.outputs = new Float64Array(this.#missing);
    this.#sequence.sort((one, other) => this.#runOf(one) - this.#runOf(other));
    this.#left = { from: 0, to: this.#sequence.length };
    this.all = this.take("front", Number.POSITIVE_INFINITY);
    this.#left = { from: 0, to: this.#sequence.length };
  }

  get dealt(): boolean {
    return this.#left.from === this.#left.to;
  }

  /** Whether the next task at one end needs the same patch of B as the last, for the same patches of A. */
  midRun(end: End): boolean {
    const at = end === "front" ? this.#left.from : this.#left.to;
    const [last, next] = this.dealt ? [] : [this.#sequence[at - 1], this.#sequence[at]];
    return last !== undefined && next !== undefined && this.#runOf(last) === this.#runOf(next);
  }

  get complete(): boolean {
    return this.#missing === 0;
  }

  /** The next tasks at one end: at least one, and more up to a cost and a number of trees. */
  take(end: End, mostCost: number, mostTrees = Number.POSITIVE_INFINITY): Batch {
    const { tasks, costs } = this.order;
    const batch = { numbers: [] as number[], a: new Set<number>(), b: new Set<number>(), cost: 0 };
    while (!this.dealt) {
      const task = this.#sequence[end === "front" ? this.#left.from : this.#left.to - 1] as number;
      const [a, b, cost] = [tasks[task * taskWords], tasks[task * taskWords + 1], costs[task]] as Triple;
      const crowded = batch.a.size + batch.b.size >= mostTrees && !(batch.a.has(a) && batch.b.has(b));
      if (batch.numbers.length > 0 && (batch.cost + cost > mostCost || crowded)) break;
      batch.numbers.push(task);
      batch.cost += cost;
      batch.a.add(a);
      batch.b.add(b);
      if (end === "front") this.#left.from++;
      else this.#left.to--;
    }
    const words = new Float64Array(batch.numbers.length * taskWords);
    for (const [i, task] of batch.numbers.entries())
      words.set(tasks.subarray(task * taskWords, (task + 1) * taskWords), i * taskWords);
    return { ...batch, tasks: words };
  }

  put(batch: Batch, outputs: Float64Array): void {
    let from = 0;
    for (const task of batch.numbers) {
      const [start, end] = [this.#offsets[task] as number, this.#offsets[task + 1] as number];
      this.outputs.set(outputs.subarray(from, from + end - start), start);
      from += end - start;
    }
    this.#missing -= outputs.length;
  }

  /** Numbers the runs of tasks that have one patch of B, and patches of A that go together. */
  #runOf(task: number): number {
    const { tasks } = this.order;
    const mostPatches = 256;
    const group = Math.floor((tasks[task * taskWords] as number) / this.#together);
    return group * mostPatches + (tasks[task * taskWords + 1] as number);
  }
}

type Triple = [number, number, number];
