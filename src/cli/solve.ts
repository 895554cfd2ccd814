import { fstatSync } from "node:fs";
import { adviseOnRun } from "../run/advice.js";
import {
  ANSWER_FLAGS,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  RUN_FLAGS,
  SEARCH_FLAGS,
  SEE_PARAMETERS,
} from "../run/flags.js";
import { notify } from "../support/files/stderr.js";
import { parseArguments, textFlag } from "../support/flags.js";
import type { Command } from "./command.js";
import { fail } from "./exit.js";
import { solveFiles } from "./solve-files.js";

const initial = textFlag("FILE", "start from this partition, in any form that mcsp verify takes");

export const command: Command = {
  examples: [
    "mcsp solve instance.txt",
    "mcsp solve a.fa b.fa --unrelated --reversals=signed --output=blocks --plot=blocks.svg",
    "mcsp solve instance.txt --algorithm=rvns --config=paper --time-limit=60 --json",
  ],
  usage: "mcsp solve INSTANCE [SECOND] [flags]",
  summary: `Partition two strings into few common blocks, and print their number.\n${SEE_PARAMETERS}`,
  sections: {
    "The run": { ...SEARCH_FLAGS, initial },
    Output: OUTPUT_FLAGS,
    "Reading instances": INPUT_FLAGS,
  },
  async run(words) {
    // The runner's own flags are accepted, so that a winner's line from irace can be pasted as it is.
    const { flags, positional } = parseArguments(words, {
      ...RUN_FLAGS,
      ...OUTPUT_FLAGS,
      ...ANSWER_FLAGS,
      initial,
    });
    const solved = await solveFiles(positional, flags, { showProgress: fstatSync(2).isCharacterDevice() });
    const { plan, result, shortfall, output = `${result.best.cost}\n` } = solved;
    adviseOnRun(plan, result).forEach(notify);
    if ((flags.objective ?? "cost") !== "cost" || flags.print_time)
      notify("--objective and --print-time are for target-runner; mcsp solve prints the cost");
    return shortfall ? fail(shortfall, output) : output;
  },
};
