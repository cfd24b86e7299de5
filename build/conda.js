// Programs from conda-forge for the tests and the benchmark, kept in .cache.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { cache, onPath, run } from "./project.js";

/**
 * A program of the environment of this name, which is made if need be. Without micromamba there may be none.
 * @param {string} name
 * @param {string[]} packages
 * @param {string} program
 */
export function condaProgram(name, packages, program) {
  const prefix = join(cache, name);
  const path = join(prefix, "bin", program);
  const micromamba = [process.env.MAMBA_EXE ?? "", ...onPath("micromamba")].find((one) => existsSync(one));
  if (!existsSync(path) && micromamba)
    run(micromamba, [
      "create",
      "-y",
      "-q",
      "-p",
      prefix,
      "--override-channels",
      "-c",
      "conda-forge",
      ...packages,
    ]);
  return existsSync(path) ? path : undefined;
}
