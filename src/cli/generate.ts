import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateText } from "../problem/generate.js";
import { splitOf, stemOf } from "../problem/splits.js";
import { SEARCH_FLAGS } from "../run/flags.js";
import { InputError } from "../support/errors.js";
import { onFile } from "../support/files/paths.js";
import { writeFiles } from "../support/files/write.js";
import { choiceFlag, listFlag, type Options, parseFlags, textFlag } from "../support/flags.js";
import { toCount } from "../support/values.js";
import type { Command } from "./command.js";

const SPLITS = { train: "train", "held-out": "heldOut", test: "test" } as const;

const FLAGS = {
  length: listFlag(
    "N",
    "letters in each string; with --split, a list of them [2000,4000,...,20000]",
    toCount,
  ),
  alphabet: listFlag(
    "K",
    "size of the alphabet, above 26 written as numbers; with --split, a list of them [10,100]",
    toCount,
  ),
  seed: SEARCH_FLAGS.seed,
  split: choiceFlag(
    "NAME",
    "train for tuning, held-out for judging a campaign, or test for published results",
    ["train", "held-out", "test"],
  ),
  out: textFlag("FOLDER", "where the split goes; no file is overwritten"),
};

function writeSplit({ split, out, length, alphabet, seed }: Options<typeof FLAGS>): string {
  if (!split || !out || seed !== undefined)
    throw new InputError("give both --split and --out, and no --seed, since a split has its own");
  const files = splitOf(SPLITS[split], alphabet, length).map((options) => ({
    path: join(out, `${stemOf(options)}.txt`),
    text: generateText(options),
  }));
  const other = files.find(
    ({ path, text }) => existsSync(path) && onFile(path, () => readFileSync(path, "utf8")) !== text,
  );
  if (other)
    throw new InputError(`${other.path}: this file exists with other content; give --out another folder`);
  writeFiles(
    "",
    Object.fromEntries(files.filter(({ path }) => !existsSync(path)).map(({ path, text }) => [path, text])),
  );
  return `${files.length} instances are in ${out}\n`;
}

export const command: Command = {
  examples: [
    "mcsp generate --length=2000 --alphabet=10 --seed=1 > instance.txt",
    "mcsp generate --split=test --out=instances-test",
  ],
  usage: "mcsp generate --length=N --alphabet=K [--seed=N] | --split=NAME --out=FOLDER",
  summary: "Print a random instance by the paper's recipe, or write a whole split as files.",
  sections: { Flags: FLAGS },
  async run(words) {
    const flags = parseFlags(words, FLAGS);
    const { length, alphabet, seed = 1, split, out } = flags;
    if (split || out) return writeSplit(flags);
    if (length?.length !== 1 || alphabet?.length !== 1)
      throw new InputError("give --length and --alphabet one number each, as in --length=2000 --alphabet=10");
    return generateText({ length: length[0], alphabetSize: alphabet[0], seed });
  },
};
