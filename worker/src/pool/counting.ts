/** Spreads any orders over the workers: first their trees, then their tasks. */

import { checkAborted, ignore } from "../error.js";
import type { Reporter } from "../progress.js";
import type { Order } from "../protocol.js";
import type { CountCache, Options } from "../types.js";
import { type Batch, Batches } from "./batches.js";
import type { Member } from "./member.js";
import type { Tree, TreeCache } from "./tree-cache.js";

/** The milliseconds of work in one call. A busy worker cannot be stopped. */
const batchCost = 30;
/** The bytes of trees that are built in one call. */
const buildBytes = 2e6;
/** The calls that a worker has at once, so that it never waits for the next. */
const lanes = 2;

type Work = (member: Member) => Promise<void>;

export class Counting {
  readonly #members: Member[];
  readonly #lead: Member;
  readonly #trees: TreeCache;
  readonly #signal?: AbortSignal;
  readonly #cache?: CountCache;
  readonly #report: Reporter;

  readonly #builds: Work[] = [];
  readonly #building = new Map<string, Promise<Tree>>();
  readonly #orders: Batches[] = [];
  readonly #claims = new Map<Member, Work[]>();
  readonly #cost = { all: 0, dealt: 0, done: 0 };
  /** The free lanes of the workers that are ready. */
  readonly #free: Member[] = [];
  readonly #running = new Set<Promise<void>>();
  #failure?: { error: unknown };
  #leadJoined = false;
  #built = 0;

  constructor(members: Member[], trees: TreeCache, report: Reporter, { signal, countCache }: Options) {
    [this.#members, this.#lead] = [members, members[0] as Member];
    [this.#trees, this.#signal, this.#report] = [trees, signal, report];
    this.#cache = countCache;
    // A follower that does not start only leaves more for the others.
    for (const follower of members.slice(1)) follower.ready.then(() => this.#enlist(follower), ignore);
  }

  /** Has a follower run the counter's code until there are orders, so that the engine optimises it meanwhile. */
  async warmUp(): Promise<void> {
    const follower = this.#members[1];
    await follower?.ready;
    while (this.#orders.length === 0 && !this.#failure && (await follower?.call("warmUp")));
  }

  /** The followers start on these at once. */
  async add(orders: Order[]): Promise<void> {
    for (const order of orders) {
      const batches = new Batches(order, this.#trees.roomFor(this.#members.length));
      const saved = await quietly(() => this.#cache?.get(order.name));
      if (saved instanceof Float64Array && saved.length === batches.outputs.length) {
        await this.#deliver(order, saved.slice(), true);
        continue;
      }
      this.#trees.use([order.a, order.b]);
      this.#buildAll(order.a, batches.all.a, order.treeBytes[0]);
      this.#buildAll(order.b, batches.all.b, order.treeBytes[1]);
      this.#orders.push(batches);
      this.#cost.all += batches.all.cost;
      if (batches.complete) await this.#deliver(order, batches.outputs, false);
    }
    this.#dispatch();
  }

  /** Lets the lead join in, and waits until every order is delivered. */
  async finish(): Promise<void> {
    if (!this.#leadJoined) this.#enlist(this.#lead);
    this.#leadJoined = true;
    await this.#settle();
    if (this.#failure) throw this.#failure.error;
    checkAborted(this.#signal);
  }

  /** Starts nothing more, and waits for what has started. */
  async stop(): Promise<void> {
    this.#failure ??= { error: undefined };
    await this.#settle();
  }

  async #deliver({ id }: Order, outputs: Float64Array, saved: boolean): Promise<void> {
    await this.add(await this.#lead.call("deliver", id, outputs, saved));
  }

  async #settle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  #enlist(member: Member): void {
    for (let lane = 0; lane < lanes; lane++) this.#free.push(member);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const member of this.#free.splice(0)) {
      const stopped = this.#failure || this.#signal?.aborted;
      const work = stopped ? undefined : (this.#builds.shift() ?? this.#nextBatch(member));
      if (!work) {
        this.#free.push(member);
        continue;
      }
      const running: Promise<void> = work(member)
        .catch((error) => {
          this.#failure ??= { error };
        })
        .then(() => {
          this.#running.delete(running);
          this.#free.push(member);
          this.#dispatch();
        });
      this.#running.add(running);
    }
  }

  /** Queues the building of those trees that are missing. Small ones share a call. */
  #buildAll(set: string, patches: Set<number>, treeBytes: number): void {
    const missing = [...patches].filter(
      (patch) => !this.#trees.get(set, patch) && !this.#building.has(`${set}/${patch}`),
    );
    while (missing.length > 0) this.#build(set, missing.splice(0, Math.ceil(buildBytes / treeBytes)));
  }

  /** The points are fetched now, while the lead is free. */
  #build(set: string, patches: number[]): void {
    const packed = this.#lead.call("pack", set, patches);
    const built = new Promise<Tree[]>((resolve, reject) => {
      this.#builds.push(async (member) => {
        try {
          const buffers = await member.call("buildTrees", set, patches, await packed);
          const trees = buffers.map((buffer, i) => ({ set, patch: patches[i] as number, buffer }));
          for (const tree of trees) this.#trees.add(tree, member, this.#members.length);
          resolve(trees);
        } catch (error) {
          reject(error);
          throw error;
        }
        this.#built += patches.length;
        if (this.#leadJoined) this.#report("trees", this.#built / this.#building.size);
      });
    });
    packed.catch(ignore);
    for (const [i, patch] of patches.entries()) {
      const tree = built.then((trees) => trees[i] as Tree);
      tree.catch(ignore);
      this.#building.set(`${set}/${patch}`, tree);
    }
  }

  /**
   * A worker claims a run of tasks with one patch of B together, so that few need that tree. Claims and
   * batches shrink towards the end, so that the workers finish together.
   *
   * Half of the workers start from the last order, the lead among them. So the two halves meet in only one
   * order, and need few of the same trees and grids.
   */
  #nextBatch(member: Member): Work | undefined {
    const claimed = this.#claims.get(member) ?? [];
    this.#claims.set(member, claimed);
    const end = this.#members.length > 1 && this.#members.indexOf(member) % 2 === 0 ? "back" : "front";
    const batches = this.#orders.filter(({ dealt }) => !dealt).at(end === "front" ? 0 : -1);
    if (claimed.length === 0 && batches) {
      const cost = this.#cost;
      const fairShare = (cost.all - cost.dealt) / (2 * lanes * this.#members.length);
      const trees = this.#trees.roomFor(this.#members.length) / Math.max(...batches.order.treeBytes);
      const most = cost.dealt + fairShare;
      do {
        const batch = batches.take(end, Math.max(1, Math.min(batchCost, fairShare)), trees);
        cost.dealt += batch.cost;
        claimed.push(this.#count(batches, batch));
      } while (batches.midRun(end) && cost.dealt < most);
    }
    return claimed.shift();
  }

  #count(batches: Batches, batch: Batch): Work {
    const cost = this.#cost;
    const { name, rule, a, b } = batches.order;
    const treesOf = (set: string, patches: Set<number>) =>
      [...patches].map((patch) => this.#trees.get(set, patch) ?? this.#building.get(`${set}/${patch}`));

    return async (member) => {
      const trees = await Promise.all([...treesOf(a, batch.a), ...treesOf(b, batch.b)]);
      this.#trees.lend(trees as Tree[], member, this.#members.length);
      batches.put(batch, await member.call("count", rule.slice(), a, b, batch.tasks));
      cost.done += batch.cost;
      // A count that is whole is kept, even if the run is then cancelled.
      if (batches.complete) {
        void quietly(() => this.#cache?.put(name, batches.outputs.slice()));
        await this.#deliver(batches.order, batches.outputs, false);
      }
      if (this.#leadJoined) this.#report("counting", cost.done / cost.all);
    };
  }
}

async function quietly<T>(attempt: () => T): Promise<Awaited<T> | undefined> {
  try {
    return await attempt();
  } catch {
    return undefined;
  }
}
