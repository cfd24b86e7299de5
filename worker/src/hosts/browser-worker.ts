/** The entry of wtheta-worker.js, a classic script. */

import type { Endpoint } from "comlink";
import { serveEngine } from "../engine.js";

declare function importScripts(address: string): void;

serveEngine(globalThis as unknown as Endpoint, async (assets, file) => {
  if (typeof assets === "string") return importScripts(assets + file);
  // From file:// a worker can only import a Blob that it made itself.
  const address = URL.createObjectURL(new Blob([assets[file] ?? ""], { type: "text/javascript" }));
  try {
    importScripts(address);
  } finally {
    URL.revokeObjectURL(address);
  }
});
