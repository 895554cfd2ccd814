import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type FlagValues, toChoice, toCount, toSeed } from "../algorithms/parameters/values.js";
import { generateText } from "../problem/generate.js";
import { splitOf, stemOf } from "../problem/splits.js";
import { InputError } from "../support/errors.js";
import { onFile } from "../support/files/paths.js";
import { writeFiles } from "../support/files/write.js";
import { refusePositional } from "../support/flags.js";
import type { Command } from "./command.js";

const SPLITS = { train: "train", "held-out": "heldOut", test: "test" } as const;

function writeSplit({ split, out, length, alphabet, seed }: FlagValues): string {
  if (!split || !out || seed)
    throw new InputError("give both --split and --out, and no --seed, since a split has its own");
  const name = toChoice("split", split, Object.keys(SPLITS) as (keyof typeof SPLITS)[]);
  const listed = (flag: string, values?: string) => values?.split(",").map((one) => toCount(flag, one));
  const files = splitOf(SPLITS[name], listed("alphabet", alphabet), listed("length", length)).map(
    (options) => ({
      path: join(out, `${stemOf(options)}.txt`),
      text: generateText(options),
    }),
  );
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
  flags: {
    Flags: {
      length: ["N", "letters in each string; with --split, a list of them [2000,4000,...,20000]"],
      alphabet: [
        "K",
        "size of the alphabet, above 26 written as numbers; with --split, a list of them [10,100]",
      ],
      seed: ["N", "of the random numbers [1]"],
      split: ["NAME", "train for tuning, held-out for judging a campaign, or test for published results"],
      out: ["FOLDER", "where the split goes; no file is overwritten"],
    },
  },
  async run(args) {
    refusePositional(args);
    const { length, alphabet, seed = "1", split, out } = args.flags;
    if (split || out) return writeSplit(args.flags);
    if (!length || !alphabet)
      throw new InputError("give --length and --alphabet, as in --length=2000 --alphabet=10");
    return generateText({
      length: toCount("length", length),
      alphabetSize: toCount("alphabet", alphabet),
      seed: toSeed(seed),
    });
  },
};
