import type { Flag, Flags } from "../support/flags.js";
import { flagOf } from "../support/values.js";

export interface Help {
  readonly examples: readonly string[];
  readonly usage: string;
  /** Its first line stands in the list of commands. */
  readonly summary: string;
  /** The flags that the help lists, by their headings. */
  readonly sections: Readonly<Record<string, Flags>>;
}

export interface Command extends Help {
  /** Takes the words after the command's name, and resolves to what goes to stdout. */
  run(words: readonly string[]): Promise<string>;
}

export function formatHelp({ examples, usage, summary, sections }: Help): string {
  const shown = examples.map((example) => `  ${example}\n`).join("");
  return `Examples:\n${shown}\nUsage: ${usage}\n${summary}\n${formatFlags(sections)}`;
}

export function formatFlags(sections: Help["sections"]): string {
  const lineOf = ([name, { value, help }]: [string, Flag<unknown>]): string =>
    `  ${`${flagOf(name)}${value && `=${value}`}`.padEnd(24)}  ${help}\n`;
  return Object.entries(sections)
    .map(([heading, flags]) => `\n${heading}:\n${Object.entries(flags).map(lineOf).join("")}`)
    .join("");
}
