/** Inside a worker: starts the Go program, and passes the pool's calls to it. */

import "go:wasm_exec.js";
import { type Endpoint, expose, transfer } from "comlink";
import { messageOf, WthetaError } from "./error.js";
import { type Assets, buffersOf, type Calls, type Role, type Step, version } from "./protocol.js";
import { fromArrays } from "./readers/arrays.js";
import { openFile } from "./readers/index.js";

type GoFunction = (
  resolve: (value: unknown) => void,
  reject: (error: unknown) => void,
  ...args: unknown[]
) => void;
type GoExports = Record<string, GoFunction> & { version: string };

/** What the toolchain's wasm_exec.js defines, and where the program announces its functions. */
const scope = globalThis as unknown as {
  Go: new () => {
    importObject: WebAssembly.Imports;
    exit(code: number): void;
    run(instance: WebAssembly.Instance): Promise<void>;
  };
  fs: { writeSync(descriptor: number, bytes: Uint8Array): number };
  wthetaStarted(exports: GoExports): void;
  wthetaStoreCalls: Record<string, GoFunction>;
};

/** Answers calls on an endpoint. `runScript` runs one of the assets in this worker's global scope. */
export function serveEngine(
  endpoint: Endpoint,
  runScript: (assets: Assets, file: string) => Promise<void>,
): void {
  let program: Promise<Program>;
  let assets: Assets;
  /** The bytes of the open tables. */
  const files = new Map<number, Uint8Array>();

  const own: {
    [Name in "start" | "open" | "close" | "readRandoms" | "resume"]: (
      ...args: Parameters<Calls[Name]>
    ) => Promise<ReturnType<Calls[Name]>>;
  } = {
    async start(module, where, poolVersion, role) {
      assets = where;
      program = Program.start(module, poolVersion, role);
      await program;
    },
    async open(table, name, content, which, isMask) {
      const opened =
        content instanceof Uint8Array
          ? await openFile(name, content, which, (file) => runScript(assets, file))
          : fromArrays(content);
      const rows = await (await program).call("open", [table, name, opened, which, isMask]);
      if (opened instanceof Uint8Array) files.set(table, opened);
      return rows as number;
    },
    async close(table) {
      files.delete(table);
      await (await program).call("close", [table]);
    },
    async readRandoms(table, options) {
      const bytes = files.get(table);
      files.delete(table);
      const values = await (await program).call("readRandoms", [table, options]);
      discard(bytes);
      return values as object;
    },
    async resume(answer) {
      const step = await (await program).call("resume", [answer]);
      discard(answer);
      return step as Step<unknown>;
    },
  };

  expose(async (name: string, ...args: unknown[]) => {
    try {
      const handler = own[name as keyof typeof own] as ((...args: unknown[]) => unknown) | undefined;
      const value = handler ? await handler(...args) : await (await program).call(name, args);
      const buffers = buffersOf(value);
      return buffers.length > 0 ? transfer(value, buffers) : value;
    } catch (thrown) {
      // Comlink would strip an Error of its code.
      const { code = "internal", message = messageOf(thrown), option } = thrown as Partial<WthetaError>;
      throw { code, message, option };
    }
  }, endpoint);
}

/** Frees a value's buffers now, and not when garbage is next collected, by sending them nowhere. */
function discard(value: unknown): void {
  const buffers = buffersOf(value);
  if (buffers.length === 0) return;
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, buffers);
}

/** Bytes. */
const firstMemory = 2 ** 27;
/** The bytes at which a worker first collects its garbage. */
const firstHeaps = { read: 2 ** 27, count: 2 ** 25 };

/** Returns false where the device has no such room. A small analysis may still fit. */
function grows(memory: WebAssembly.Memory, bytes: number): boolean {
  try {
    memory.grow(bytes / 2 ** 16);
    return true;
  } catch {
    return false;
  }
}

class Program {
  #exports!: GoExports;
  /** What Go printed: nothing, unless it crashed. */
  #output = "";
  #death?: WthetaError;
  readonly #waiting = new Set<(error: unknown) => void>();

  static async start(module: WebAssembly.Module, poolVersion: string, role: Role): Promise<Program> {
    const program = new Program();
    const go = new scope.Go();
    go.exit = () => program.#die();
    scope.fs.writeSync = (_, bytes) => {
      if (program.#output.length < 1000) program.#output += new TextDecoder().decode(bytes);
      return bytes.length;
    };
    const instance = await WebAssembly.instantiate(module, go.importObject).catch((thrown) => {
      throw new WthetaError(
        "engine-unavailable",
        `wtheta.wasm did not start (${messageOf(thrown)}). Close other tabs, or take all wtheta files from one build.`,
      );
    });
    // Go grows its memory in small steps, and each may set off JavaScript's collector. Untouched pages cost nothing.
    const roomy = role !== "store" && grows(instance.exports.mem as WebAssembly.Memory, firstMemory);
    program.#exports = await new Promise((resolve, reject) => {
      program.#waiting.add(reject);
      scope.wthetaStarted = (exports) => resolve(Object.assign(exports, scope.wthetaStoreCalls));
      go.run(instance).catch((thrown) => program.#die(thrown));
    });
    if (program.#exports.version !== poolVersion || version !== poolVersion) {
      throw new WthetaError(
        "engine-unavailable",
        `The script is version ${poolVersion}, the worker ${version} and wtheta.wasm ${program.#exports.version}. Take all files from one build, and reload.`,
      );
    }
    if (roomy) await program.call("collectLate", [firstHeaps[role]]);
    return program;
  }

  call(name: string, args: unknown[]): Promise<unknown> {
    if (this.#death) return Promise.reject(this.#death);
    let fail!: (error: unknown) => void;
    return new Promise((resolve, reject) => {
      fail = reject;
      this.#waiting.add(reject);
      try {
        (this.#exports[name] as GoFunction)(resolve, reject, ...args);
      } catch (thrown) {
        this.#die(thrown);
      }
    }).finally(() => this.#waiting.delete(fail));
  }

  #die(thrown?: unknown): void {
    const cause = this.#output.split("\n")[0] || messageOf(thrown);
    this.#death ??= new WthetaError(
      "worker-died",
      /out of memory|allocat/i.test(this.#output + cause)
        ? "A worker ran out of memory. Use fewer randoms, classes or workers, or a smaller field, and run again."
        : `A worker stopped (${cause}). Run again; if it recurs, please report it.`,
    );
    for (const reject of this.#waiting) reject(this.#death);
  }
}
