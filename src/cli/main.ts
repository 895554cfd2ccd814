#!/usr/bin/env node
import { InputError, quote } from "../model/errors.js";
import { solverVersion } from "../model/package.js";
import { type Command, formatHelp, parseArguments } from "./arguments.js";
import { fail, finish } from "./exit.js";
import { command as solve } from "./solve.js";

const COMMANDS = ["solve", "verify", "generate", "export", "bench", "compare", "tune", "space", "features"];

/** Only `solve` is in the bundle, so that a run never pays for what the other commands need. */
async function load(name: string): Promise<Command> {
  return name === "solve"
    ? solve
    : (await import(new URL(`../cli/${name}.js`, import.meta.url).href)).command;
}

async function respond([name, ...rest]: string[]): Promise<string> {
  if (name === "--version") return `${solverVersion()}\n`;
  if (["--help", "-h", "help"].includes(name)) {
    if (rest.length > 0) return respond([rest[0], "--help"]);
    const commands = await Promise.all(COMMANDS.map(load));
    const entries = commands.map(({ help }) =>
      help.replace(/.*?Usage: (.*?)\n\n(.*?)\n.*/s, "  $1\n      $2\n"),
    );
    return `Minimum Common String Partition.\n\n${entries.join("")}\nmcsp help COMMAND shows examples and flags.\n`;
  }
  if (!COMMANDS.includes(name)) {
    const problem = name === undefined ? "no command" : `unknown command ${quote(name)}`;
    throw new InputError(`${problem}; use ${COMMANDS.join(", ")} or --help`);
  }
  const { help, refused = "", run } = await load(name);
  if (rest.includes("--help") || rest.includes("-h")) return formatHelp(help);
  return run(await parseArguments(rest, `${help}\n${refused}`));
}

respond(process.argv.slice(2)).then(finish, fail);
