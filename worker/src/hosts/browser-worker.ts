/** The entry of wtheta-worker.js, a classic script. */

import type { Endpoint } from "comlink";
import { serveEngine } from "../engine.js";
import { fileOf } from "./browser-files.js";

declare function importScripts(address: string): void;

serveEngine(globalThis as unknown as Endpoint, async (assets, name) => {
  const file = fileOf(assets, name);
  if (typeof file === "string") return importScripts(file);
  // From file:// a worker can only import a Blob that it made itself.
  const address = URL.createObjectURL(new Blob([file], { type: "text/javascript" }));
  try {
    importScripts(address);
  } finally {
    URL.revokeObjectURL(address);
  }
});
