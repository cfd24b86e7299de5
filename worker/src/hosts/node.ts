import { readFileSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { availableParallelism, totalmem } from "node:os";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { ignore, messageOf, WthetaError } from "../error.js";
import { download } from "./download.js";
import { fileName } from "./file-name.js";
import { checkFileSize, type Host } from "./host.js";
import { nodeEndpoint } from "./node-endpoint.js";

const causes: Record<string, string> = {
  ENOENT: "does not exist. Check the path",
  EISDIR: "is a folder. Name a file in it",
  EACCES: "may not be read. Check its permissions",
};

let engineFlags: string[] = [];
/** Settles when every worker so far has booted, or failed to. */
let booted: Promise<unknown> | undefined;

/**
 * Has V8 compile the module with some flags. They hold for the whole process, so only the command sets any.
 * They wait until the workers have booted, since a change of flags voids Node's cache of its own compiled code.
 */
export function compileWith(...flags: string[]): void {
  engineFlags = flags;
}

export const nodeHost: Host = {
  cores: availableParallelism,
  memory: () => Math.min(8e9, 0.75 * totalmem()),

  locate(assets = new URL(".", import.meta.url)) {
    if (typeof assets === "string" && !assets.startsWith("file:")) return pathToFileURL(`${assets}/`).href;
    if (typeof assets === "string" || assets instanceof URL) return String(assets).replace(/\/?$/, "/");
    throw new WthetaError("bad-option", "Under Node, assets must be a folder's path.");
  },

  async compile(assets) {
    const bytes = await readFile(new URL("wtheta.wasm", assets as string));
    if (engineFlags.length > 0) await booted;
    for (const flag of engineFlags.splice(0)) setFlagsFromString(flag);
    return WebAssembly.compile(bytes);
  },

  spawn(assets, onDeath) {
    // As text it starts without Node's loader of modules. The parent's flags, such as --input-type, may not suit it.
    const script = readFileSync(new URL("node-worker.js", assets as string), "utf8");
    const worker = new Worker(script, { eval: true, execArgv: [] });
    booted = Promise.all([
      booted,
      new Promise((done) => worker.once("online", done).once("exit", done)),
    ]).then(ignore);
    worker.on("error", (error) => onDeath(messageOf(error)));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return {
      endpoint: nodeEndpoint(worker),
      hold: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },

  async read(location, signal) {
    if (/^(https?|data|blob):/.test(String(location))) {
      return new Uint8Array(await (await download(location, signal)).arrayBuffer());
    }
    const path = String(location).startsWith("file:") ? new URL(location) : location;
    try {
      checkFileSize(fileName(location), (await stat(path)).size);
      const bytes = await readFile(path, { signal });
      // A small Buffer is a part of Node's shared pool, which cannot move to a worker.
      return new Uint8Array(bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : bytes);
    } catch (thrown) {
      if (thrown instanceof WthetaError) throw thrown;
      const cause = causes[(thrown as { code: string }).code] ?? `could not be read (${messageOf(thrown)})`;
      throw new WthetaError("unreadable-file", `${location} ${cause}.`);
    }
  },
};
