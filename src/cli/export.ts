import { formatLp } from "../exchange/lp.js";
import { loadInstance } from "../flags/input.js";
import { INPUT_FLAGS } from "../flags/shared.js";
import { InputError, naming } from "../model/errors.js";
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
