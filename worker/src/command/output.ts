/** Where the command's result goes. */

import { constants, createWriteStream } from "node:fs";
import { access, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { messageOf, WthetaError } from "../error.js";
import type { Output } from "./commands.js";

/** Refuses, before any work, a path that cannot be written or that would replace an input. */
export async function checkOutput(path: string, inputs: unknown[]): Promise<void> {
  const identity = (file: unknown) => stat(String(file), { bigint: true }).catch(() => undefined);
  const target = await identity(path);
  if (target?.isDirectory()) throw unwritable(path, "it is a folder");
  await access(target ? path : dirname(path), constants.W_OK).catch(({ code }) => {
    throw unwritable(path, code === "ENOENT" ? "its folder does not exist" : "permission is denied");
  });
  for (const input of await Promise.all(inputs.map(identity))) {
    if (target?.isFile() && input?.ino === target.ino && input.dev === target.dev) {
      throw unwritable(path, "it is one of the input files");
    }
  }
}

export async function write(output: Output, path?: string): Promise<void> {
  const parts = typeof output === "string" || output instanceof Uint8Array ? [output] : inChunks(output);
  try {
    await pipeline(parts, path ? createWriteStream(path) : process.stdout, { end: Boolean(path) });
  } catch (thrown) {
    // A reader such as `head` may stop early.
    if ((thrown as { code?: string }).code !== "EPIPE")
      throw unwritable(path ?? "The output", messageOf(thrown));
  }
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += line;
    if (chunk.length < 2 ** 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function unwritable(path: string, cause: string): WthetaError {
  return new WthetaError("bad-option", `${path} cannot be written: ${cause}. Choose another file with -o.`);
}
