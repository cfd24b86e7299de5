/** The command line, as a subject and options. */

import { WthetaError } from "../error.js";
import { flagsOf, parseFlags } from "../flags.js";
import type { Schema } from "../schema.js";

/** Splits arguments into the words that stand alone and the options. */
export function parseArguments<T>(schema: Schema, args: string[]): { words: string[]; options: T } {
  const flags = flagsOf(schema);
  const words: string[] = [];
  const entries: [string, string][] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(arg === "-o" ? "--output" : arg) ?? [];
    if (name === undefined) {
      words.push(arg);
      continue;
    }
    const hint = flags.get(name)?.kind.hint;
    if (attached === undefined && hint && (rest[0] ?? "--").startsWith("--")) {
      throw new WthetaError("bad-option", `${arg} needs a value, as in ${arg} ${hint}.`);
    }
    entries.push([name, attached ?? (hint ? (rest.shift() as string) : "")]);
  }
  return { words, options: parseFlags(schema, entries, "--") };
}

export function describeFlags(schema: Schema): string {
  const lines = [...flagsOf(schema)].map(([name, { kind, help }]) => {
    const usage = `  ${name === "output" ? "-o, " : ""}--${name} ${kind.hint}`;
    return usage.length < 30 ? usage.padEnd(30) + help : `${usage}\n${" ".repeat(30)}${help}`;
  });
  return lines.join("\n");
}
