import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapt from "comlink/dist/esm/node-adapter.mjs";

/** Comlink's adapter, whose own types come only with its UMD build. */
export const nodeEndpoint = adapt as (port: MessagePort | Worker) => Endpoint;
