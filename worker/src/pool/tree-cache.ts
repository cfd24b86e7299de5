/** The trees that have been built, and which worker has a copy of which. */

import { ignore } from "../error.js";
import type { Member } from "./member.js";

export interface Tree {
  set: string;
  patch: number;
  buffer: Float64Array;
}

/** The bytes that the copies in all workers together may take. */
const copyBytes = 192e6;
/** The bytes that the trees of earlier runs may take, besides those of the present one. */
const spareBytes = 64e6;

export class TreeCache {
  /** By set and patch. The set that was used last comes last. */
  readonly #sets = new Map<string, Tree[]>();
  /** The sets of the present run. */
  readonly #inUse = new Set<string>();
  /** In the order of their last use. */
  readonly #copies = new Map<Member, Set<Tree>>();
  /** The bytes of the largest tree. */
  #largest = 0;
  #carriers: ArrayBufferLike[] = [];

  get(set: string, patch: number): Tree | undefined {
    return this.#sets.get(set)?.[patch];
  }

  /** Keeps some sets' trees until the run ends. A new set pushes out the oldest that pass the bound. */
  use(sets: string[]): void {
    const anyNew = sets.some((set) => !this.#sets.has(set));
    for (const set of sets) {
      const trees = this.#sets.get(set) ?? [];
      this.#sets.delete(set);
      this.#sets.set(set, trees);
      this.#inUse.add(set);
    }
    let spare = 0;
    for (const [set, trees] of anyNew ? [...this.#sets].reverse() : []) {
      if (this.#inUse.has(set)) continue;
      spare += trees.reduce((bytes, { buffer }) => bytes + buffer.byteLength, 0);
      if (spare > spareBytes || trees.length === 0) this.#sets.delete(set);
    }
    this.#largest = Math.max(0, ...[...this.#sets.values()].flat().map(({ buffer }) => buffer.byteLength));
    for (const [member, copies] of this.#copies) {
      if (member.death) this.#copies.delete(member);
      for (const tree of copies) if (!this.#sets.has(tree.set)) this.#drop(member, tree);
    }
  }

  /** Records a tree, of which its builder has kept a copy. */
  add(tree: Tree, builder: Member, workers: number): void {
    const trees = this.#sets.get(tree.set);
    if (trees) trees[tree.patch] = tree;
    this.#largest = Math.max(this.#largest, tree.buffer.byteLength);
    this.#copiesIn(builder).add(tree);
    this.lend([], builder, workers);
  }

  /** Sees that a worker has some trees before its next call, making room by dropping others. */
  lend(trees: Iterable<Tree>, member: Member, workers: number): void {
    const copies = this.#copiesIn(member);
    const needed = new Set(trees);
    const missing = [...needed].filter((tree) => !copies.delete(tree));
    let bytes = 0;
    for (const tree of [...copies, ...needed]) bytes += tree.buffer.byteLength;
    for (const tree of copies) {
      if (bytes <= this.roomFor(workers)) break;
      bytes -= tree.buffer.byteLength;
      this.#drop(member, tree);
    }
    for (const tree of needed) copies.add(tree);
    for (const set of new Set(missing.map(({ set }) => set)))
      this.#send(
        member,
        set,
        missing.filter((tree) => tree.set === set),
      );
  }

  /** The bytes that each of some workers has for its copies. */
  roomFor(workers: number): number {
    return copyBytes / workers;
  }

  /** Ends a run, and frees what only it needs. */
  release(): void {
    this.#inUse.clear();
    this.#carriers = [];
  }

  clear(): void {
    for (const map of [this.#sets, this.#inUse, this.#copies]) map.clear();
  }

  /** A worker frees what it is sent only when it next collects garbage. So the buffers go to and fro. */
  #send(member: Member, set: string, trees: Tree[]): void {
    const carriers = trees.map(({ buffer }) => {
      const spare = this.#carriers.pop();
      const fits = spare && spare.byteLength >= buffer.byteLength;
      const carrier = new Float64Array(
        fits ? spare : new ArrayBuffer(Math.max(this.#largest, buffer.byteLength)),
        0,
        buffer.length,
      );
      carrier.set(buffer);
      return carrier;
    });
    const keep = (back: Float64Array[]) => this.#carriers.push(...back.map(({ buffer }) => buffer));
    member
      .call(
        "keepTrees",
        set,
        trees.map(({ patch }) => patch),
        carriers,
      )
      .then(keep, ignore);
  }

  #drop(member: Member, tree: Tree): void {
    this.#copies.get(member)?.delete(tree);
    member.tell("dropTree", tree.set, tree.patch);
  }

  #copiesIn(member: Member): Set<Tree> {
    const copies = this.#copies.get(member) ?? new Set();
    this.#copies.set(member, copies);
    return copies;
  }
}
