import { parsePartition, readPartitionText } from "../formats/partitions/partition.js";
import { INPUT_FLAGS, PARTITION_FLAGS } from "../run/flags.js";
import { loadInstance } from "../run/load.js";
import { InputError, naming } from "../support/errors.js";
import { parseArguments } from "../support/flags.js";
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
  sections: { Output: PARTITION_FLAGS, "Reading instances": INPUT_FLAGS },
  async run(words) {
    const { flags, positional } = parseArguments(words, { ...PARTITION_FLAGS, ...INPUT_FLAGS });
    if (positional.length < 2)
      throw new InputError("give an instance, then a report or another file with its partition");
    const present = await preparePresenter(flags);
    const path = positional[positional.length - 1];
    const text = await readPartitionText(path);
    // A report without circles was made on lines, even if its GenBank records say that they are circular.
    const isOnLines = /"lowerBound"/.test(text) && !/"circular":\s*true/.test(text);
    const instance = await loadInstance(positional.slice(0, -1), {
      ...(isOnLines && { circular: false }),
      ...flags,
    });
    const claim = await naming([path], () => parsePartition(instance, text, path));
    const unchecked = typeof claim.lowerBound === "number" ? ["lowerBound", "optimal"] : undefined;
    const report = { ...claim, unchecked };
    return (await present(instance, report)) ?? `${claim.cost}\n`;
  },
};
