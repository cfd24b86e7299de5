// The built package, as its users meet it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../build/project.js";

export const entry = pathToFileURL(join(dist, "node.js")).href;
export const api = await import(entry);

/** Runs the command. */
export const wtheta = (...args) => pipedInto("", ...args);

/** Runs the command with something on its standard input. */
export function pipedInto(input, ...args) {
  return spawnSync(process.execPath, [join(dist, "cli.js"), ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

/** What the command prints as JSON. It must succeed. */
export function wthetaJson(...args) {
  const { status, stdout, stderr } = wtheta(...args, "--format", "json");
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** Columns as CSV, without quoting. */
export function csvOf(columns) {
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, i) => values.map((column) => column[i]));
  return `${[Object.keys(columns), ...rows].join("\n")}\n`;
}

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "wtheta-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
