import { flagOf } from "../config/table.js";
import type { Command } from "./arguments.js";

export function overview(commands: Command[]): string {
  const entries = commands.map(({ usage, summary }) => `  ${usage}\n      ${summary}\n`);
  return `Minimum Common String Partition.\n\n${entries.join("")}\nmcsp COMMAND --help lists a command's flags.\n`;
}

export function describe({ usage, summary, flags }: Omit<Command, "run">): string {
  const entries = Object.entries(flags).map(
    ([name, { value, help }]) => `  ${flagOf(name)}${value ? `=${value}` : ""}\n      ${help}\n`,
  );
  return `Usage: ${usage}\n\n${summary}\n\n${entries.join("")}`;
}
