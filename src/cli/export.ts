import { formatLp } from "../formats/partitions/lp.js";
import { INPUT_FLAGS } from "../run/flags.js";
import { loadInstance } from "../run/load.js";
import { InputError, naming } from "../support/errors.js";
import type { Command } from "./command.js";

export const command: Command = {
  examples: [
    "mcsp export instance.txt > model.lp",
    "cbc model.lp solve solution model.sol && mcsp verify instance.txt model.sol",
  ],
  usage: "mcsp export INSTANCE [SECOND] [flags]",
  summary: "Print the ILP in LP format, for CPLEX, Gurobi, SCIP, CBC, GLPK or HiGHS.",
  flags: { "Reading instances": INPUT_FLAGS },
  async run({ positional, flags }) {
    if (positional.length === 0) throw new InputError("no instance; give a file, or - for standard input");
    const instance = await loadInstance(positional, flags);
    return naming(positional, () => formatLp(instance));
  },
};
