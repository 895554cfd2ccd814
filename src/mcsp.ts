#!/usr/bin/env node
import { PARAMETER_NAMES, PARAMETERS } from "./algorithms/parameters/table.js";
import { type Command, formatFlags, formatHelp } from "./cli/command.js";
import { fail, finish } from "./cli/exit.js";
import { command as solve } from "./cli/solve.js";
import { PARAMETER_FLAGS } from "./run/flags.js";
import { groupBy } from "./support/arrays.js";
import { InputError, quote } from "./support/errors.js";
import { solverVersion } from "./support/package.js";

const COMMANDS = ["solve", "verify", "generate", "export", "bench", "compare", "tune", "space", "features"];

/** Only `solve` is in the bundle, so that a run never pays for what the other commands need. */
async function load(name: string): Promise<Command> {
  return name === "solve"
    ? solve
    : (await import(new URL(`../cli/${name}.js`, import.meta.url).href)).command;
}

function describeParameters(): string {
  const groups = [...groupBy(PARAMETER_NAMES, (name) => `For ${PARAMETERS[name].algorithms.join(", ")}`)].map(
    ([heading, names]) => [heading, Object.fromEntries(names.map((name) => [name, PARAMETER_FLAGS[name]]))],
  );
  return `The parameters, with their defaults. Those of one algorithm select it.\n${formatFlags(Object.fromEntries(groups))}`;
}

async function respond([name, ...rest]: string[]): Promise<string> {
  if (name === "--version") return `${solverVersion()}\n`;
  if (["--help", "-h", "help"].includes(name)) {
    if (rest[0] === "parameters") return describeParameters();
    if (rest.length > 0) return respond([rest[0], "--help"]);
    const commands = await Promise.all(COMMANDS.map(load));
    const entries = commands.map(({ usage, summary }) => `  ${usage}\n      ${summary.split("\n")[0]}\n`);
    return `Minimum Common String Partition.\n\n${entries.join("")}\nmcsp help COMMAND shows examples and flags, and mcsp help parameters the algorithms' parameters.\n`;
  }
  if (!COMMANDS.includes(name)) {
    const problem = name === undefined ? "no command" : `unknown command ${quote(name)}`;
    throw new InputError(`${problem}; use ${COMMANDS.join(", ")} or --help`);
  }
  const command = await load(name);
  if (rest.includes("--help") || rest.includes("-h")) return formatHelp(command);
  return command.run(rest);
}

respond(process.argv.slice(2)).then(finish, fail);
