/** The entry of node-worker.js. */

import { readFile } from "node:fs/promises";
import { runInThisContext } from "node:vm";
import { type MessagePort, parentPort } from "node:worker_threads";
import { serveEngine } from "../engine.js";
import { nodeEndpoint } from "./node-endpoint.js";

serveEngine(nodeEndpoint(parentPort as MessagePort), async (assets, file) => {
  runInThisContext(await readFile(new URL(file, assets as string), "utf8"), file);
});
