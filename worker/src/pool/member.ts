/** One worker of the pool, seen from outside. */

import { transfer, wrap } from "comlink";
import { type ErrorCode, ignore, messageOf, WthetaError } from "../error.js";
import type { Host, Thread } from "../hosts/host.js";
import { type Assets, buffersOf, type Call, type Calls, type Role, version } from "../protocol.js";

/** The calls whose arrays the caller has no more use for. */
const moving = new Set(["open", "buildTrees", "keepTrees", "count", "deliver", "resume"]);

export class Member {
  /** Settles when the worker can take calls. */
  readonly ready: Promise<void>;
  /** Set once the worker has died or been ended. */
  death?: WthetaError;

  readonly #thread: Thread;
  readonly #remote: (name: string, ...args: unknown[]) => Promise<unknown>;
  readonly #waiting = new Set<(error: unknown) => void>();

  constructor(host: Host, assets: Assets, module: Promise<WebAssembly.Module>, role: Role) {
    let started = false;
    const onDeath = (cause: string) =>
      this.end(
        started
          ? new WthetaError(
              "worker-died",
              `A worker stopped (${cause}). Run again; if it recurs, use fewer randoms or workers, which need less memory.`,
            )
          : noWorker(cause),
      );
    try {
      this.#thread = host.spawn(assets, onDeath);
    } catch (thrown) {
      throw noWorker(thrown);
    }
    const remote = wrap<(name: string, ...args: unknown[]) => unknown>(this.#thread.endpoint);
    this.ready = module
      .then((compiled) => this.#send(() => remote("start", compiled, assets, version, role)))
      .then(() => {
        started = true;
      });
    this.#remote = (...call) => this.ready.then(() => remote(...call));
    this.ready.catch((error) => this.end(error));
  }

  /** Calls are answered in order, once the worker is ready. All that are open fail when it dies. */
  readonly call: Call = (name, ...args) => {
    const sent = args.map((arg) =>
      moving.has(name) &&
      (ArrayBuffer.isView(Array.isArray(arg) ? arg[0] : arg) || (name === "resume" && arg))
        ? transfer(arg, buffersOf(arg))
        : arg,
    );
    return this.#send(() => this.#remote(name, ...sent));
  };

  #send<Value>(call: () => Promise<unknown>): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.#waiting.add(reject);
      this.#thread.hold(true);
      call()
        .then(resolve as (value: unknown) => void, (thrown) => {
          const error = errorOf(thrown);
          if (error.code === "worker-died") this.end(error);
          reject(error);
        })
        .finally(() => {
          this.#waiting.delete(reject);
          if (this.#waiting.size === 0) this.#thread.hold(false);
        });
    });
  }

  /** A call whose answer nobody waits for. If the worker dies, the next call says so. */
  tell<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): void {
    this.call(name, ...args).catch(ignore);
  }

  end(death = new WthetaError("cancelled", "The workers were released.")): void {
    if (this.death) return;
    this.death = death;
    this.#thread.terminate();
    for (const reject of this.#waiting) reject(death);
  }
}

/** A worker fails with a plain `{ code, message, option }`. Anything else was thrown in sending the call. */
function errorOf({ name, code, message, option }: Error & { code?: unknown; option?: string }): WthetaError {
  if (typeof code === "string") return new WthetaError(code as ErrorCode, message, option || undefined);
  if (name !== "DataCloneError") return new WthetaError("internal", message);
  return new WthetaError(
    "bad-option",
    `A table cannot be sent to a worker (${message.slice(0, 200)}). Give its columns as plain or typed arrays, in a plain object.`,
  );
}

function noWorker(cause: unknown): WthetaError {
  return new WthetaError(
    "engine-unavailable",
    `A worker did not start (${messageOf(cause)}). Keep all wtheta files in one folder, or name it with configure({ assets }); a Content-Security-Policy must allow it in worker-src.`,
  );
}
