import { flagOf } from "../config/table.js";
import type { Command } from "./arguments.js";

export function overview(commands: Command[]): string {
  const entries = commands.map(({ usage, summary }) => `  ${usage}\n      ${summary}\n`);
  return `Minimum Common String Partition.\n\n${entries.join("")}\nmcsp help COMMAND shows examples and flags.\n`;
}

export function describe({ usage, summary, examples, flags }: Omit<Command, "run">): string {
  const entries = Object.entries(flags).map(
    ([name, { value, help }]) => `  ${flagOf(name)}${value ? `=${value}` : ""}\n      ${help}\n`,
  );
  return `Examples:\n${examples.map((example) => `  ${example}\n`).join("")}\nUsage: ${usage}\n\n${summary}\n\n${entries.join("")}`;
}
