import { fstatSync } from "node:fs";
import type { Command } from "./arguments.js";
import { advise, fail } from "./exit.js";
import { runFlags } from "./flags.js";
import { solveFiles } from "./solve-files.js";

export const command: Command = {
  help: `Examples:
  mcsp solve instance.txt
  mcsp solve a.fa b.fa --unrelated --reversals=signed --output=blocks --plot=blocks.svg
  mcsp solve instance.txt --algorithm=rvns --config=paper --time-limit=60 --json

Usage: mcsp solve INSTANCE [SECOND] [flags]

Partition two strings into few common blocks, and print their number.

${runFlags("\n  --initial=FILE  start from this partition, in any format that mcsp verify takes")}`,
  async run(args) {
    const { outcome, output, shortfall } = await solveFiles(args, fstatSync(2).isCharacterDevice());
    outcome.advice.forEach(advise);
    return shortfall ? fail(shortfall, output) : output;
  },
};
