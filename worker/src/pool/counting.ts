/** Spreads the work of one analysis over the workers: first its trees, then its counts. */

import { checkAborted, ignore } from "../error.js";
import type { Reporter } from "../progress.js";
import type { Order } from "../protocol.js";
import type { CountCache, Options } from "../types.js";
import { type Batch, Batches } from "./batches.js";
import type { Forest, Tree } from "./forest.js";
import type { Member } from "./member.js";

/** The milliseconds of work in one call. A busy worker cannot be stopped. */
const batchCost = 30;
/** The calls that a worker has at once, so that it never waits for the next. */
const lanes = 2;

type Step = (member: Member) => Promise<void>;

export class Counting {
  readonly #crew: Member[];
  readonly #lead: Member;
  readonly #forest: Forest;
  readonly #signal?: AbortSignal;
  readonly #cache?: CountCache;
  readonly #report: Reporter;

  readonly #builds: Step[] = [];
  readonly #growing = new Map<string, Promise<Tree>>();
  readonly #orders: Batches[] = [];
  readonly #claims = new Map<Member, Step[]>();
  readonly #cost = { all: 0, dealt: 0, done: 0 };
  /** The free lanes of the workers that are ready. */
  readonly #free: Member[] = [];
  readonly #running = new Set<Promise<void>>();
  #failure?: { error: unknown };
  #closed = false;

  constructor(crew: Member[], forest: Forest, report: Reporter, { signal, countCache }: Options) {
    [this.#crew, this.#lead] = [crew, crew[0] as Member];
    [this.#forest, this.#signal, this.#report] = [forest, signal, report];
    this.#cache = countCache;
    // A follower that does not start only leaves more for the others.
    for (const follower of crew.slice(1)) follower.ready.then(() => this.#enlist(follower), ignore);
  }

  /** The followers start on these at once. */
  async add(orders: Order[]): Promise<void> {
    for (const order of orders) {
      const batches = new Batches(order);
      const saved = await quietly(() => this.#cache?.get(order.name));
      if (saved instanceof Float64Array && saved.length === batches.outputs.length) {
        await this.#lead.call("restore", order.kind, saved);
        continue;
      }
      this.#forest.cast(order.kind === "rr" ? "randoms" : "objects", order.a);
      this.#forest.cast(order.kind === "dd" ? "objects" : "randoms", order.b);
      for (const patch of batches.all.a) this.#grow(order.a, patch);
      for (const patch of batches.all.b) this.#grow(order.b, patch);
      this.#orders.push(batches);
      this.#cost.all += batches.all.cost;
      if (batches.complete) this.#lead.tell("collect", order.kind, batches.outputs);
    }
    this.#dispatch();
  }

  /** Lets the lead join in, and waits until it has every count. */
  async finish(): Promise<void> {
    this.#closed = true;
    this.#enlist(this.#lead);
    await this.#settle();
    if (this.#failure) throw this.#failure.error;
    checkAborted(this.#signal);
  }

  /** Starts nothing more, and waits for what has started. */
  async stop(): Promise<void> {
    this.#failure ??= { error: undefined };
    await this.#settle();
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
      const step = stopped ? undefined : (this.#builds.shift() ?? this.#nextBatch(member));
      if (!step) {
        this.#free.push(member);
        continue;
      }
      const running: Promise<void> = step(member)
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

  /** Queues a tree's building. Its points are fetched now, while the lead is free. */
  #grow(set: string, patch: number): void {
    const key = `${set}/${patch}`;
    if (this.#forest.get(set, patch) || this.#growing.has(key)) return;
    const packed = this.#lead.call("pack", set, patch);
    const tree = new Promise<Tree>((resolve, reject) => {
      this.#builds.push(async (member) => {
        try {
          const tree = { set, patch, buffer: await member.call("build", set, patch, await packed) };
          this.#forest.add(tree, member, this.#crew.length);
          resolve(tree);
        } catch (error) {
          reject(error);
          throw error;
        }
        if (this.#closed) this.#report("trees", 1 - this.#builds.length / this.#growing.size);
      });
    });
    for (const promise of [packed, tree]) promise.catch(ignore);
    this.#growing.set(key, tree);
  }

  /**
   * A worker claims the parts of one pair of patches together, so that few need those trees. Claims and
   * batches shrink towards the end, so that the workers finish together.
   */
  #nextBatch(member: Member): Step | undefined {
    const claimed = this.#claims.get(member) ?? [];
    this.#claims.set(member, claimed);
    const batches = this.#orders.find(({ dealt }) => !dealt);
    if (claimed.length === 0 && batches) {
      const cost = this.#cost;
      const fairShare = (cost.all - cost.dealt) / (2 * lanes * this.#crew.length);
      const trees = this.#forest.room(this.#crew.length) / lanes;
      const most = cost.dealt + fairShare;
      do {
        const batch = batches.take(Math.max(1, Math.min(batchCost, fairShare)), trees);
        cost.dealt += batch.cost;
        claimed.push(this.#count(batches, batch));
      } while (batches.midPair && cost.dealt < most);
    }
    return claimed.shift();
  }

  #count(batches: Batches, batch: Batch): Step {
    const cost = this.#cost;
    const { kind, name, rule, a, b } = batches.order;
    const treesOf = (set: string, patches: Set<number>) =>
      [...patches].map((patch) => this.#forest.get(set, patch) ?? this.#growing.get(`${set}/${patch}`));

    return async (member) => {
      const trees = await Promise.all([...treesOf(a, batch.a), ...treesOf(b, batch.b)]);
      this.#forest.lend(trees as Tree[], member, this.#crew.length);
      batches.put(batch, await member.call("count", rule, a, b, batch.tasks));
      cost.done += batch.cost;
      // A count that is whole is kept, even if the run is then cancelled.
      if (batches.complete) {
        void quietly(() => this.#cache?.put(name, batches.outputs.slice()));
        await this.#lead.call("collect", kind, batches.outputs);
      }
      if (this.#closed) this.#report("counting", cost.done / cost.all);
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
