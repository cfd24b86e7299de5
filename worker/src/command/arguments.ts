/** The command line, as a subject and options. */

import { WthetaError } from "../error.js";
import { flagsOf, parseFlags } from "../flags.js";
import { type Schema, unknownName } from "../schema.js";

/** Splits arguments into the words that stand alone and the options. All that follow `--` are words. */
export function parseArguments<T>(schema: Schema, args: string[]): { words: string[]; options: T } {
  const flags = flagsOf(schema);
  const words: string[] = [];
  const entries: [string, string][] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined && arg !== "--"; arg = rest.shift()) {
    const [, dashes, name, attached] =
      /^(--?)([a-z][^=]*)(?:=(.*))?$/is.exec(arg === "-o" ? "--output" : arg) ?? [];
    if (name === undefined) {
      words.push(arg);
      continue;
    }
    const flag = dashes === "--" && flags.get(name);
    if (!flag) {
      const known = [...flags.keys()].map((other) => `--${other}`);
      throw unknownName("option", dashes + name, known, "Add --help for a list of them.");
    }
    const { hint } = flag.kind;
    if (attached === undefined && hint && /^(--|-o$)/.test(rest[0] ?? "--")) {
      throw new WthetaError("bad-option", `${arg} needs a value, as in ${arg} ${hint}.`);
    }
    entries.push([name, attached ?? (hint ? (rest.shift() as string) : "")]);
  }
  return { words: [...words, ...rest], options: parseFlags(schema, entries, "--") };
}
