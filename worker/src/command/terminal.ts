/** What the command says on standard error. */

import type { Warning } from "../result.js";
import type { Progress } from "../types.js";
import { printable } from "./report.js";

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(warnings: Warning[]): void {
  for (const { code, message } of warnings) note(`Warning (${code}): ${message}`);
}

/** Shows a job's progress on one line, where a person is watching. */
export async function progressLine<T>(
  job: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const show = (text: string) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  try {
    return await job(({ stage, fraction }) => show(`${stage} ${Math.floor(100 * fraction)}%`));
  } finally {
    show("");
  }
}
