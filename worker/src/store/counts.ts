/** Pair counts that outlast the page. Whatever goes wrong here only makes a run count again. */

import { WthetaError } from "../error.js";
import type { Turns } from "../pool/turns.js";
import type { CountCache } from "../types.js";
import type { Database } from "./calls.js";
import { seal, unseal } from "./contents.js";
import type { StoreOptions } from "./types.js";

/** The milliseconds that a run waits for a count. Another tab can hold a transaction open for ever. */
const patience = 10_000;

export function countCacheOf(
  database: Database,
  turns: Turns,
  { countBytes: limit = 64e6, onProblem }: StoreOptions,
): CountCache {
  const told = new Set<string>();
  const tell = (error: WthetaError): undefined => {
    if (told.has(error.code)) return;
    told.add(error.code);
    onProblem?.(error);
  };
  /** Whether a lookup is overdue. No other waits behind it. */
  let stuck = false;

  async function lookUp(name: string): Promise<Float64Array | undefined> {
    const record = await database.call("getCount", name);
    if (!record) return undefined;
    const bytes = await unseal(record);
    if (bytes) return new Float64Array(bytes);
    throw new WthetaError(
      "storage-damaged",
      "Some saved pair counts were damaged, so they are counted again.",
    );
  }

  async function get(name: string): Promise<Float64Array | undefined> {
    if (stuck) return undefined;
    await database.ready();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        stuck = true;
        reject(
          new WthetaError(
            "storage-busy",
            "Saved pair counts do not arrive. Close the other tabs of this site.",
          ),
        );
      }, patience);
      turns
        .take(() => lookUp(name))
        .finally(() => {
          stuck = false;
          clearTimeout(timer);
        })
        .then(resolve, reject);
    });
  }

  return {
    get: (name) => get(name).catch(tell),
    async put(name, counts) {
      if (counts.byteLength > limit || stuck) return;
      const record = seal(new Uint8Array(counts.buffer, counts.byteOffset, counts.byteLength));
      await turns.take(() => database.call("putCount", { name, record, limit })).catch(tell);
    },
  };
}
