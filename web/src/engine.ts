/** The one engine that all elements of a page share, and their queue for it. */

import { messageOf, WthetaError } from "../../worker/src/error.js";
import { configureSchema } from "../../worker/src/options.js";
import { check } from "../../worker/src/schema.js";
import type { Configuration } from "../../worker/src/types.js";

export type Engine = typeof import("../../worker/src/browser.js");

let loading: Promise<Engine> | undefined;
let configuration: Configuration = {};

/** Loaded on first use, so that a saved result is shown without it. */
export function loadEngine(): Promise<Engine> {
  loading ??= import("../../worker/src/browser.js").then(
    (engine) => {
      engine.configure(configuration);
      return engine;
    },
    (thrown) => {
      loading = undefined;
      throw notLoaded("engine", thrown);
    },
  );
  return loading;
}

export function notLoaded(part: string, thrown: unknown): WthetaError {
  return new WthetaError(
    "engine-unavailable",
    `The ${part} did not load (${messageOf(thrown)}). Reload the page; every wtheta file must be in one folder.`,
  );
}

/** Says where the elements' engine has its files, and what it may use. It loads nothing. */
export function configure(changes: Configuration): void {
  const checked = check(configureSchema, changes);
  configuration = { ...configuration, ...checked };
  void loading?.then((engine) => engine.configure(checked), ignore);
}

/** Ends the workers, if there are any. The compiled module stays for the next element. */
export function releaseEngine(): void {
  void loading?.then((engine) => engine.release(), ignore);
}

function ignore(): void {}

const waiting = new Map<Job, () => void>();
let running: Job | undefined;

/** One element's piece of work. It has the engine to itself from its first call until it ends. */
export class Job {
  readonly #abort = new AbortController();
  readonly signal = this.#abort.signal;
  readonly isVisible: () => boolean;
  #turn?: Promise<Engine>;

  constructor(isVisible: () => boolean) {
    this.isVisible = isVisible;
  }

  /** Waits for this job's turn. Rejects once the job has ended. */
  async engine(): Promise<Engine> {
    this.#turn ??= loadEngine().then(async (engine) => {
      this.signal.throwIfAborted();
      await new Promise<void>((start) => {
        waiting.set(this, start);
        // Jobs that waited for the same script are all in the queue by then.
        queueMicrotask(next);
      });
      return engine;
    });
    const engine = await this.#turn;
    this.signal.throwIfAborted();
    return engine;
  }

  end(): void {
    // The default reason has a stack, which would keep a removed element alive.
    this.#abort.abort("ended");
    waiting.get(this)?.();
    waiting.delete(this);
    if (running === this) running = undefined;
    next();
  }
}

/** Passes values on until the signal, and then lets go of the listener: the pool keeps its last options. */
export function until<T>(signal: AbortSignal, listener?: (value: T) => void): (value: T) => void {
  signal.addEventListener("abort", () => {
    listener = undefined;
  });
  return (value) => listener?.(value);
}

/** Visibility is asked now, since the reader may have scrolled while the jobs waited. */
function next(): void {
  if (running) return;
  const jobs = [...waiting.keys()];
  running = (jobs.length > 1 && jobs.find((job) => job.isVisible())) || jobs[0];
  if (!running) return;
  waiting.get(running)?.();
  waiting.delete(running);
}
