// The public data and reference results that lie beside the checkout, where they do.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../../shared", import.meta.url));
if (process.env.CI === "true" && !existsSync(folder)) throw new Error(`CI needs the data in ${folder}.`);

/** Options for a test that reads them: it skips, and says why, where they are absent. */
export const needsShared = { skip: !existsSync(folder) && "../shared is absent" };

export const shared = (...path) => join(folder, ...path);
