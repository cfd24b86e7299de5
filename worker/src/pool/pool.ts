/** The workers' lives, and the jobs that they are lent to. */

import { cancelled, checkAborted, messageOf, WthetaError } from "../error.js";
import type { Host } from "../hosts/host.js";
import type { Assets, Role } from "../protocol.js";
import type { Configuration } from "../types.js";
import { Member } from "./member.js";
import { OpenTables } from "./tables.js";
import { TreeCache } from "./tree-cache.js";
import { type Turn, Turns } from "./turns.js";

const mostWorkers = 8;
/** What a worker that only counts may need, in bytes. */
const followerMemory = 2 ** 28;
/** Where the lead's collector must work harder, to stay inside WebAssembly's 4 GB. */
const leadMemory = 3.4e9;
/** WebAssembly's memory never shrinks, so followers end after this many idle milliseconds. */
const idleTime = 30_000;

/** The worker that reads files and makes results, with the tables that it has open. */
export interface Lead {
  member: Member;
  tables: OpenTables;
}

interface Terms {
  signal?: AbortSignal;
  /** How many to start at once, as for `members`. */
  workers?: number;
  turn?: Turn;
}

export class Pool {
  readonly trees = new TreeCache();
  readonly #host: Host;
  readonly #turns = new Turns();
  #configuration: Configuration = {};
  #module?: Promise<WebAssembly.Module>;
  #lead?: Lead;
  #followers: Member[] = [];
  /** Settles when the last change of assets has taken effect. */
  #relocated?: Promise<unknown>;
  #idle?: ReturnType<typeof setTimeout>;

  constructor(host: Host) {
    this.#host = host;
  }

  get memory(): number {
    return this.#configuration.memory ?? this.#host.memory();
  }

  /** Takes effect after the jobs that are already queued. */
  configure(changes: Configuration): void {
    const moved = changes.assets !== undefined;
    // Assets of the wrong kind are refused now, to the caller.
    if (moved) this.#host.locate(changes.assets);
    const changed = this.#turns.take(() => {
      if (moved) {
        this.#dismiss();
        this.#module = undefined;
      }
      this.#configuration = { ...this.#configuration, ...changes };
    }, "barrier");
    if (moved) this.#relocated = changed;
  }

  /** Starts the workers, and waits for the lead. Later jobs need not wait, and may read their files meanwhile. */
  async preload(workers = 0): Promise<void> {
    const lead = await this.run(async ({ member }) => member, { workers });
    await lead.ready;
  }

  /** Ends the workers after the jobs that are already queued, and frees all that they remember. */
  release(): Promise<void> {
    return this.#turns.take(() => this.#dismiss(), "barrier");
  }

  /**
   * Runs a job when those before it have ended. An abort rejects at once; the job itself ends at its
   * next step, since a busy worker hears nothing.
   */
  run<T>(job: (lead: Lead) => Promise<T>, { signal, workers = 1, turn }: Terms = {}): Promise<T> {
    const outcome = this.#turns.take(async () => {
      checkAborted(signal);
      clearTimeout(this.#idle);
      try {
        const lead = this.#leader();
        this.members(workers);
        // The job reads its files while the workers start.
        lead.member.tell("limitMemory", Math.min(0.6 * this.memory, leadMemory));
        return await job(lead);
      } finally {
        this.trees.release();
        this.#lead?.tables.tidy(this.memory / 8);
        this.#idle = setTimeout(() => this.#dismissFollowers(), idleTime);
        this.#idle.unref?.();
      }
    }, turn);
    return new Promise((resolve, reject) => {
      const abort = () => reject(cancelled());
      if (signal?.aborted) abort();
      signal?.addEventListener("abort", abort);
      outcome.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  /** For a long job, between two analyses: runs the short jobs that wait. */
  async giveWay(): Promise<void> {
    await this.#turns.giveWay();
    clearTimeout(this.#idle);
  }

  /** The lead and its followers. 0 asks for as many workers as suit the machine. */
  members(workers: number): Member[] {
    const wanted = workers || (this.#configuration.workers ?? this.#host.cores());
    const size = Math.max(1, Math.min(wanted, mostWorkers, Math.floor(this.memory / followerMemory)));
    this.#followers = this.#followers.filter(({ death }) => !death);
    while (this.#followers.length < size - 1)
      this.#followers.push(this.#spawn(this.#followers.length === 0 ? "read" : "count"));
    return [(this.#lead as Lead).member, ...this.#followers.slice(0, size - 1)];
  }

  /** The worker that reads beside the lead: the first follower, or the lead where none starts. */
  secondReader(workers: number): Promise<Member> {
    const [lead, second = lead] = this.members(workers) as [Member, Member?];
    return second.ready.then(
      () => second,
      () => lead,
    );
  }

  #leader(): Lead {
    if (!this.#lead || this.#lead.member.death) {
      const member = this.#spawn("read");
      this.#lead = { member, tables: new OpenTables(member, this.#host) };
    }
    return this.#lead;
  }

  /** The compiled module, for a worker outside the pool. It does not wait for jobs, which may wait for it. */
  async engine(): Promise<{ assets: Assets; module: WebAssembly.Module }> {
    await this.#relocated;
    const { assets, module } = this.#load();
    return { assets, module: await module };
  }

  #load(): { assets: Assets; module: Promise<WebAssembly.Module> } {
    const assets = this.#host.locate(this.#configuration.assets);
    this.#module ??= this.#compile(assets);
    this.#module.catch(() => {
      this.#module = undefined;
    });
    return { assets, module: this.#module };
  }

  #spawn(role: Role): Member {
    const { assets, module } = this.#load();
    return new Member(this.#host, assets, module, role);
  }

  async #compile(assets: Assets): Promise<WebAssembly.Module> {
    if (!globalThis.WebAssembly?.validate(simdProbe)) {
      throw new WthetaError(
        "engine-unavailable",
        "This browser has no WebAssembly SIMD, which wtheta needs. Use Chrome 123, Firefox 120, Safari 17.5 or later.",
      );
    }
    try {
      return await this.#host.compile(assets);
    } catch (thrown) {
      throw new WthetaError(
        "engine-unavailable",
        `wtheta.wasm did not load (${messageOf(thrown)}). Keep it beside the script, or name its folder with configure({ assets }); a Content-Security-Policy must allow 'wasm-unsafe-eval'.`,
      );
    }
  }

  #dismissFollowers(): void {
    for (const follower of this.#followers.splice(0)) follower.end();
  }

  #dismiss(): void {
    clearTimeout(this.#idle);
    this.#dismissFollowers();
    this.#lead?.member.end();
    this.#lead = undefined;
    this.trees.clear();
  }
}

/** A module that holds one function type, with a vector as its parameter. */
const simdProbe = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0]);
