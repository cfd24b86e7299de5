/** The file that a command is given, where `-` is standard input. */

import { messageOf, WthetaError } from "../error.js";
import { checkFileSize } from "../hosts/host.js";
import { nodeHost } from "../hosts/node.js";
import type { Measured } from "../types.js";

export async function catalogAt(path: string): Promise<string | File> {
  if (path !== "-") return path;
  const name = "Standard input";
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    checkFileSize(name, size);
    chunks.push(chunk);
  }
  return new File(chunks, name);
}

export async function measuredAt(path: string): Promise<Measured> {
  const file = await catalogAt(path);
  const text = file instanceof File ? await file.text() : new TextDecoder().decode(await nodeHost.read(file));
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw new WthetaError(
      "unreadable-file",
      `${file instanceof File ? file.name : path} is not JSON (${messageOf(thrown)}). Give w, and fractions or probabilities. Write null, not NaN, for a missing value.`,
    );
  }
}
