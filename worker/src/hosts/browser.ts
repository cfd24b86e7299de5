import type { Assets } from "../protocol.js";
import { download } from "./download.js";
import type { Host } from "./host.js";

export const browserHost: Host = {
  cores: () => navigator.hardwareConcurrency || 2,
  memory: () => Math.min(4, ((navigator as { deviceMemory?: number }).deviceMemory ?? 8) / 2) * 2 ** 30,

  locate(assets) {
    if (typeof assets === "object" && !(assets instanceof URL)) return assets;
    // Bundlers would try to copy `new URL(".", import.meta.url)`, so it is spelled apart.
    const script = import.meta.url;
    if (assets === undefined) return new URL(".", script).href;
    return new URL(String(assets).replace(/\/?$/, "/"), globalThis.document?.baseURI ?? location.href).href;
  },

  async compile(assets) {
    if (typeof assets !== "string")
      return WebAssembly.compile(await given(assets, "wtheta.wasm").arrayBuffer());
    const response = await fetch(`${assets}wtheta.wasm`);
    if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
    if (response.headers.get("content-type") === "application/wasm")
      return WebAssembly.compileStreaming(response);
    return WebAssembly.compile(await response.arrayBuffer());
  },

  spawn(assets, onDeath) {
    const script = workerScript(assets);
    const address = typeof script === "string" ? script : URL.createObjectURL(script);
    const worker = new Worker(address, { name: "wtheta" });
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || "wtheta-worker.js did not load");
    };
    return {
      endpoint: worker,
      hold() {},
      terminate() {
        worker.terminate();
        URL.revokeObjectURL(address);
      },
    };
  },

  async read(location, signal) {
    return new Uint8Array(await (await download(location, signal)).arrayBuffer());
  },
};

/** A worker must be of the page's origin, so one from elsewhere is started from a Blob. */
function workerScript(assets: Assets): string | Blob {
  if (typeof assets !== "string")
    return new Blob([given(assets, "wtheta-worker.js")], { type: "text/javascript" });
  const address = `${assets}wtheta-worker.js`;
  if (new URL(address).origin === location.origin) return address;
  return new Blob([`importScripts(${JSON.stringify(address)})`], { type: "text/javascript" });
}

function given(assets: Record<string, Blob>, file: string): Blob {
  const blob = assets[file];
  if (!blob) throw new Error(`${file} is not among the assets`);
  return blob;
}
