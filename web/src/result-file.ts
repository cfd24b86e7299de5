/** Results that were made elsewhere. */

import { parseResult } from "../../worker/src/formats/json.js";
import { download } from "../../worker/src/hosts/download.js";
import { fileName } from "../../worker/src/hosts/host.js";
import type { Result } from "../../worker/src/result.js";

export async function fetchResult(address: URL, signal: AbortSignal): Promise<Result> {
  return parseResult(await (await download(address, signal)).text(), fileName(address));
}

/** The result in a file that starts like a JSON object, as no catalogue does. */
export async function resultIn(file: File): Promise<Result | undefined> {
  // A file that cannot be read is left to the engine, which says why.
  const start = await file
    .slice(0, 256)
    .text()
    .catch(() => "");
  return /^\s*\{\s*["}]/.test(start) ? parseResult(await file.text(), file.name) : undefined;
}
