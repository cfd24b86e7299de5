/** An address's fragment that holds an analysis's settings. It never names a file, in either direction. */

import { WthetaError } from "../error.js";
import { parseOptions, scenarios } from "../options.js";
import { check } from "../schema.js";
import type { Options, Scenario } from "../types.js";
import { formatOptions, withFilesAsText } from "./option-text.js";

export interface Link {
  options: Options;
  /** Set where the settings are for a generated field. */
  example?: Scenario;
}

const noFile = () => undefined;
const exampleSchema = { example: { kind: scenarios } };

/** A fragment with its `#`. Joins go with their files, and `workers` stays with the machine. */
export function formatLink({ options, example }: Link): string {
  const entries = formatOptions({ ...options, workers: undefined }, noFile);
  const fields = new URLSearchParams([
    ["wtheta", "1"],
    ...(example ? [["example", example]] : []),
    ...entries,
  ]);
  return `#${String(fields).replaceAll("%2C", ",")}`;
}

/** Takes a fragment or a whole address. Returns undefined where the fragment is not wtheta's. */
export function parseLink(address: string): Link | undefined {
  const [first, ...entries] = new URLSearchParams(address.slice(address.indexOf("#") + 1));
  if (first?.[0] !== "wtheta" || first[1] === "") return undefined;
  if (first[1] !== "1") {
    throw new WthetaError(
      "bad-option",
      "This link is of a newer wtheta, or damaged. Reload the page to update.",
    );
  }
  const example = entries.find(([name]) => name === "example")?.[1] as Scenario | undefined;
  const options = parseOptions(entries.filter(([name]) => name !== "example"));
  return { options: withFilesAsText(options, noFile), ...check(exampleSchema, { example }) };
}
