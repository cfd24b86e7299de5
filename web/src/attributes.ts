/** The element's attributes. */

import { WthetaError } from "../../worker/src/error.js";
import { parseFlags } from "../../worker/src/flags.js";
import { mockSchema, optionNames, parseOptions } from "../../worker/src/options.js";
import type { MockOptions, Options, Scenario } from "../../worker/src/types.js";
import { scenarios } from "./source.js";

/** Those that are also properties of the same name, with the attribute's text as their value. */
export const textAttributes = [
  "example",
  "galaxies",
  "src",
  "for",
  "view",
  "controls",
  "load",
  "poster",
  "theme",
  "store",
] as const;

/** Those that say what is analysed or shown. */
export const sourceAttributes = ["example", "galaxies", "src", "for", "result"];

/** Each option's attribute. HTML has its own `id`, so a join's is `join-id`; both follow `join`. */
export const optionAttributes = new Map(
  [...optionNames]
    .sort((a, b) => Number(b === "join") - Number(a === "join"))
    .map((name) => [name === "id" ? "join-id" : name, name]),
);

export function optionsOf(element: Element): Options {
  const given = [...optionAttributes].filter(([attribute]) => element.hasAttribute(attribute));
  return parseOptions(given.map(([attribute, name]) => [name, element.getAttribute(attribute) ?? ""]));
}

export function galaxiesOf(element: Element): number | undefined {
  const text = element.getAttribute("galaxies");
  return text === null ? undefined : parseFlags<MockOptions>(mockSchema, [["galaxies", text]]).galaxies;
}

/** The names in a list such as "sky matrix". An empty list means all. */
export function names(list: string | null): string[] {
  return list?.split(/[\s,]+/).filter(Boolean) ?? [];
}

export function scenarioNamed(name: string): Scenario {
  const scenario = scenarios.find((known) => known === name);
  if (scenario) return scenario;
  throw new WthetaError("bad-option", `There is no example "${name}". Choose ${scenarios.join(", ")}.`);
}
