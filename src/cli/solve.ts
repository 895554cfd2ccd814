import { fstatSync } from "node:fs";
import { INPUT_FLAGS, PARAMETER_FLAGS, RUN_FLAGS, RUN_OUTPUT_FLAGS, SEE_PARAMETERS } from "../run/flags.js";
import { notify } from "../support/files/stderr.js";
import type { Command } from "./command.js";
import { fail } from "./exit.js";
import { solveFiles } from "./solve-files.js";

export const command: Command = {
  examples: [
    "mcsp solve instance.txt",
    "mcsp solve a.fa b.fa --unrelated --reversals=signed --output=blocks --plot=blocks.svg",
    "mcsp solve instance.txt --algorithm=rvns --config=paper --time-limit=60 --json",
  ],
  usage: "mcsp solve INSTANCE [SECOND] [flags]",
  summary: `Partition two strings into few common blocks, and print their number.\n${SEE_PARAMETERS}`,
  flags: {
    "The run": {
      ...RUN_FLAGS,
      initial: ["FILE", "start from this partition, in any form that mcsp verify takes"],
    },
    Output: RUN_OUTPUT_FLAGS,
    "Reading instances": INPUT_FLAGS,
  },
  moreFlags: PARAMETER_FLAGS,
  async run(args) {
    const { outcome, output, shortfall } = await solveFiles(args, fstatSync(2).isCharacterDevice());
    outcome.advice.forEach(notify);
    return shortfall ? fail(shortfall, output) : output;
  },
};
