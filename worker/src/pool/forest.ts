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

export class Forest {
  /** By set and patch. */
  readonly #sets = new Map<string, Tree[]>();
  /** The set that each role had last. */
  readonly #roles = new Map<string, string>();
  /** In the order of their last use. */
  readonly #copies = new Map<Member, Set<Tree>>();
  /** The bytes of the largest tree. */
  #largest = 0;
  #carriers: ArrayBufferLike[] = [];

  get(set: string, patch: number): Tree | undefined {
    return this.#sets.get(set)?.[patch];
  }

  /** Gives a role to a set, and drops the trees of any set that is left without one. */
  cast(role: "objects" | "randoms", set: string): void {
    this.#roles.set(role, set);
    const kept = new Set(this.#roles.values());
    if (!this.#sets.has(set)) this.#sets.set(set, []);
    for (const old of this.#sets.keys()) if (!kept.has(old)) this.#sets.delete(old);
    this.#largest = Math.max(0, ...[...this.#sets.values()].flat().map(({ buffer }) => buffer.byteLength));
    for (const [member, copies] of this.#copies) {
      if (member.death) this.#copies.delete(member);
      for (const tree of copies) if (!kept.has(tree.set)) this.#fell(member, tree);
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

  /** Sees that a worker has some trees before its next call, making room by felling others. */
  lend(trees: Iterable<Tree>, member: Member, workers: number): void {
    const copies = this.#copiesIn(member);
    const needed = new Set(trees);
    const missing = [...needed].filter((tree) => !copies.delete(tree));
    let bytes = 0;
    for (const tree of [...copies, ...needed]) bytes += tree.buffer.byteLength;
    for (const tree of copies) {
      if (bytes <= copyBytes / workers) break;
      bytes -= tree.buffer.byteLength;
      this.#fell(member, tree);
    }
    for (const tree of needed) copies.add(tree);
    for (const tree of missing) this.#plant(member, tree);
  }

  /** How many trees one worker has room for. */
  room(workers: number): number {
    return copyBytes / workers / this.#largest;
  }

  /** Frees what only a run needs. */
  rest(): void {
    this.#carriers = [];
  }

  clear(): void {
    for (const map of [this.#sets, this.#roles, this.#copies]) map.clear();
  }

  /** A worker frees what it is sent only when it next collects garbage. So the buffers go to and fro. */
  #plant(member: Member, { set, patch, buffer }: Tree): void {
    const spare = this.#carriers.pop();
    const fits = spare && spare.byteLength >= buffer.byteLength;
    const carrier = new Float64Array(
      fits ? spare : new ArrayBuffer(Math.max(this.#largest, buffer.byteLength)),
      0,
      buffer.length,
    );
    carrier.set(buffer);
    const keep = (back: Float64Array) => this.#carriers.push(back.buffer);
    member.call("plant", set, patch, carrier).then(keep, ignore);
  }

  #fell(member: Member, tree: Tree): void {
    this.#copies.get(member)?.delete(tree);
    member.tell("fell", tree.set, tree.patch);
  }

  #copiesIn(member: Member): Set<Tree> {
    const copies = this.#copies.get(member) ?? new Set();
    this.#copies.set(member, copies);
    return copies;
  }
}
