import { coverBoundOf } from "../algorithms/bound/cover.js";
import { greedy } from "../algorithms/greedy.js";
import type { Instance } from "../problem/instance.js";
import { meanReach } from "../problem/pieces/matches.js";
import { countPieces } from "../problem/pieces/pieces.js";
import { prepare } from "../problem/prepare.js";
import { Clock } from "../run/clock.js";
import { listEntries, loadEntry } from "../run/entries.js";
import { INPUT_FLAGS } from "../run/flags.js";
import { Incumbent } from "../run/incumbent.js";
import { InputError } from "../support/errors.js";
import { toCsv } from "../support/files/csv.js";
import { parseArguments } from "../support/flags.js";
import type { Command } from "./command.js";

function describeInstance(instance: Instance): Record<string, number> {
  const prepared = prepare(instance);
  const { matches, close } = prepared;
  const { commonLength, longest } = matches;
  const best = new Incumbent(instance, new Clock("wall"));
  best.offer(close(greedy(matches)));
  return {
    length: commonLength,
    alphabet_size: instance.letters.length,
    pieces: countPieces(matches),
    longest_match: longest,
    mean_match: meanReach(matches),
    greedy_cost: best.cost,
    cover_bound: coverBoundOf(prepared),
  };
}

export const command: Command = {
  examples: ["mcsp features my-instances/ > features.csv"],
  usage: "mcsp features INSTANCE|FOLDER|LIST... [flags]",
  summary: "Print instance features as the CSV that SMAC reads.",
  sections: { "Reading instances": INPUT_FLAGS },
  async run(words) {
    const { flags, positional } = parseArguments(words, INPUT_FLAGS);
    if (positional.length === 0) throw new InputError("no instance; give files or a folder");
    const rows: object[] = [];
    for (const entry of await listEntries(positional)) {
      rows.push({ instance: entry.name, ...describeInstance(await loadEntry(entry, flags)) });
    }
    return toCsv(rows, true);
  },
};
