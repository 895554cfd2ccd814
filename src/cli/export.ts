import { formatLp } from "../formats/partitions/lp.js";
import { INPUT_FLAGS } from "../run/flags.js";
import { loadInstance } from "../run/load.js";
import { naming } from "../support/errors.js";
import { parseArguments } from "../support/flags.js";
import type { Command } from "./command.js";

export const command: Command = {
  examples: [
    "mcsp export instance.txt > model.lp",
    "cbc model.lp solve solution model.sol && mcsp verify instance.txt model.sol",
  ],
  usage: "mcsp export INSTANCE [SECOND] [flags]",
  summary: "Print the ILP in LP format, for CPLEX, Gurobi, SCIP, CBC, GLPK or HiGHS.",
  sections: { "Reading instances": INPUT_FLAGS },
  async run(words) {
    const { flags, positional } = parseArguments(words, INPUT_FLAGS);
    const instance = await loadInstance(positional, flags);
    return naming(positional, () => formatLp(instance));
  },
};
