import { readPartition } from "../formats/partitions/partition.js";
import { INPUT_FLAGS, OUTPUT_FLAGS } from "../run/flags.js";
import { loadInstance } from "../run/load.js";
import { InputError } from "../support/errors.js";
import type { Command } from "./command.js";
import { preparePresenter } from "./output.js";

export const command: Command = {
  examples: [
    "mcsp verify instance.txt blocks.txt",
    "mcsp verify instance.txt report.json --output=blocks --plot=blocks.svg",
  ],
  usage: "mcsp verify INSTANCE [SECOND] FILE [flags]",
  summary: `Check a partition against its instance, and print its cost.
FILE has lines of "start1 start2 length", PAF, a solver's solution of mcsp export's model, or a report.`,
  flags: { Output: OUTPUT_FLAGS, "Reading instances": INPUT_FLAGS },
  async run({ positional, flags }) {
    if (positional.length < 2)
      throw new InputError("give an instance, then a report or another file with its partition");
    const present = await preparePresenter(flags);
    const instance = await loadInstance(positional.slice(0, -1), flags);
    const claim = await readPartition(instance, positional[positional.length - 1]);
    const unchecked = typeof claim.lowerBound === "number" ? ["lowerBound", "optimal"] : undefined;
    return present(instance, claim.cost, async () => ({ ...claim, unchecked }));
  },
};
