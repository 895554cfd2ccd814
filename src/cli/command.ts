import { flagOf } from "../algorithms/parameters/table.js";
import type { Arguments, Flags } from "../support/flags.js";

export interface Command {
  readonly examples: readonly string[];
  readonly usage: string;
  /** Its first line stands in the list of commands. */
  readonly summary: string;
  /** By their heading in the help. */
  readonly flags: Readonly<Record<string, Flags>>;
  /** Those that another page of the help lists. */
  readonly moreFlags?: Flags;
  /** Resolves to what goes to stdout. */
  run(args: Arguments): Promise<string>;
}

export function allFlagsOf({ flags, moreFlags }: Omit<Command, "run">): Flags {
  return Object.assign({}, moreFlags, ...Object.values(flags));
}

export function formatHelp({ examples, usage, summary, flags }: Omit<Command, "run">): string {
  const shown = examples.map((example) => `  ${example}\n`).join("");
  return `Examples:\n${shown}\nUsage: ${usage}\n${summary}\n${formatFlags(flags)}`;
}

export function formatFlags(groups: Command["flags"]): string {
  const lineOf = ([name, [value, help]]: [string, Flags[string]]): string =>
    `  ${`${flagOf(name)}${value && `=${value}`}`.padEnd(24)}  ${help}\n`;
  return Object.entries(groups)
    .map(([heading, flags]) => `\n${heading}:\n${Object.entries(flags).map(lineOf).join("")}`)
    .join("");
}
