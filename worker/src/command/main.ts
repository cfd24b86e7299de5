#!/usr/bin/env node
/** The `wtheta` command. */

import { extname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { messageOf, WthetaError } from "../error.js";
import { oneOf, text } from "../kinds.js";
import { configure } from "../node.js";
import { configureSchema } from "../options.js";
import { version } from "../protocol.js";
import { type Schema, unknownName } from "../schema.js";
import type { Options } from "../types.js";
import { describeFlags, parseArguments } from "./arguments.js";
import { type Choices, type Command, commands } from "./commands.js";
import { checkOutput, write } from "./output.js";
import { note } from "./terminal.js";

/** The options that every command has. */
interface Common {
  format?: string;
  output?: string;
  memory?: number;
}

function schemaOf({ schema, formats }: Command): Schema {
  return {
    ...schema,
    memory: configureSchema.memory,
    format: { kind: oneOf(...Object.keys(formats)), help: "by default the first, or the output's extension" },
    output: { kind: { ...text, hint: "FILE" }, help: "write here, not to standard output" },
  };
}

function overview(): string {
  const lines = Object.entries(commands).map(
    ([name, { subject, summary }]) => `  ${`wtheta ${name} ${subject}`.padEnd(48)}${summary}`,
  );
  return `Angular correlation functions, corrected for redshift contamination.\n\n${lines.join("\n")}\n\nwtheta COMMAND --help lists a command's options.\n`;
}

async function main([name = "--help", ...args]: string[]): Promise<void> {
  const asksForHelp = (arg: string) => arg === "--help" || arg === "-h";
  if (name === "--version") return write(`${version}\n`);
  if (name === "help" || asksForHelp(name)) return write(overview());
  if (!Object.hasOwn(commands, name)) throw unknownName("command", name, name, Object.keys(commands));
  const command = commands[name] as Command;
  const usage = `wtheta ${name} ${command.subject} [options]`;
  if (args.some(asksForHelp)) return write(`${usage}\n\n${describeFlags(schemaOf(command))}\n`);

  const parsed = parseArguments<Options & Choices & Common>(schemaOf(command), args);
  const { format, output, memory, ...options } = parsed.options;
  const [subject, surplus] = parsed.words;
  if (subject === undefined || surplus !== undefined) {
    const cause =
      surplus === undefined ? `${command.subject} is missing` : `"${surplus}" is one word too many`;
    throw new WthetaError("bad-option", `${cause}. Write ${usage}, and lists without spaces.`);
  }
  const joined = options.join?.map(({ file }) => file) ?? [];
  if (output) await checkOutput(output, [subject, options.randoms, options.footprint, ...joined]);
  configure({ memory });

  const formats = Object.entries(command.formats);
  const chosen = format ?? extname(output ?? "").slice(1);
  const [used, formatted] = formats.find(([key]) => key === chosen) ?? (formats[0] as (typeof formats)[0]);
  await write(await formatted(await command.run(subject, options, used), options), output);
}

// By default V8 optimises some 500 of Go's functions, which takes more of a short run than it saves.
setFlagsFromString("--wasm-tiering-budget=300000000");

const ownFaults = ["internal", "engine-unavailable", "worker-died"];

main(process.argv.slice(2)).catch((thrown) => {
  note(`wtheta: ${messageOf(thrown)}`);
  process.exitCode = thrown instanceof WthetaError && !ownFaults.includes(thrown.code) ? 2 : 1;
});
