#!/usr/bin/env node
/** The `wtheta` command. */

import { messageOf, WthetaError } from "../error.js";
import { compileWith, nodeHost } from "../hosts/node.js";
import { configure } from "../node.js";
import { version } from "../protocol.js";
import { unknownName } from "../schema.js";
import { parseArguments } from "./arguments.js";
import { type Command, commands, type Flags, schemaOf } from "./commands.js";
import { commandHelp, overview, usageOf } from "./help.js";
import { checkOutput, formatFor, warnOfExtension, write } from "./output.js";
import { note } from "./terminal.js";

const asksForHelp = (arg: string) => arg === "--help" || arg === "-h";

async function main([name = "help", ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") return write(`${version}\n`);
  if (name === "help" || asksForHelp(name)) {
    const [topic = ""] = args;
    return write(Object.hasOwn(commands, topic) ? commandHelp(topic, commandOf(topic)) : overview());
  }
  const command = commandOf(name);
  if (args.some(asksForHelp)) return write(commandHelp(name, command));

  const parsed = parseArguments<Flags>(schemaOf(command), args);
  const { format: chosen, output, memory, ...options } = parsed.options;
  const wanted = command.subject.split(" ");
  const [subject, second] = parsed.words;
  const [missing, surplus] = [wanted[parsed.words.length], parsed.words[wanted.length]];
  const usage = usageOf(name, command);
  if (subject === undefined || missing)
    throw new WthetaError("bad-option", `${missing} is missing. Write ${usage}.`);
  if (surplus !== undefined) {
    throw new WthetaError(
      "bad-option",
      `"${surplus}" is one word too many. Write ${usage}, and lists without spaces.`,
    );
  }
  const path = output === "-" ? undefined : output;
  const format = chosen ?? formatFor(path, Object.keys(command.formats));
  const joined = options.join?.map(({ file }) => file) ?? [];
  const further = [second, options.randoms2, options.footprint2, options.classRandoms].flat();
  const masks = [options.footprint, options.within, options.exclude].flat();
  await checkOutput(path, format, [subject, ...further, options.randoms, ...masks, ...joined]);
  configure({ memory });

  const formatted = command.formats[format] as Command["formats"][string];
  await write(
    formatted(await command.run(subject, options, format, second), { ...options, output: path }),
    path,
  );
  if (path && !chosen) warnOfExtension(path, format, Object.keys(command.formats));
}

function commandOf(name: string): Command {
  if (Object.hasOwn(commands, name)) return commands[name] as Command;
  const names = Object.keys(commands);
  throw unknownName("command", name, names, `Begin with one of ${names.join(", ")}.`);
}

compileWith(
  // By default V8 optimises some 500 of Go's functions, which takes more of a short run than it saves.
  "--wasm-tiering-budget=300000000",
  // Most of the module never runs, so a function is checked only when it is first called.
  "--wasm-lazy-validation",
  // With more threads than this, the optimiser pushes the workers off their cores.
  `--wasm-num-compilation-tasks=${Math.ceil(nodeHost.cores() / 2)}`,
);

const ownFaults = ["internal", "engine-unavailable", "worker-died"];

main(process.argv.slice(2)).catch((thrown) => {
  note(`wtheta: ${messageOf(thrown)}`);
  process.exitCode = thrown instanceof WthetaError && !ownFaults.includes(thrown.code) ? 2 : 1;
});
