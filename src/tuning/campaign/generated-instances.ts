import { rangeOf, subjectOf } from "../../config/features.js";
import { isPaperClass, paperClassOf, paperProfile, SIZES } from "../../config/paper.js";
import { InputError, quote } from "../../model/errors.js";
import { generate } from "../../model/generate.js";
import { ALPHABETS, LENGTHS, nameOf, splitOf } from "../splits.js";
import type { Collection } from "./campaign.js";

/** With few sizes, more seeds make up these numbers of instances. */
const LEAST = { train: 20, heldOut: 10 };

/** `choice` is what --class says. */
export function generatedCollections(
  choice: string,
  alphabets?: readonly number[],
  lengths?: readonly number[],
): Collection[] {
  const named = /^a([1-9]\d{0,8})-(small|large)$/.exec(choice);
  if (named && (alphabets || lengths))
    throw new InputError(
      `--class=${choice} has its own alphabet and lengths; leave it out, or leave out those`,
    );
  if (named) return [sizedCollection(Number(named[1]), named[2] as keyof typeof SIZES)];
  const sizes = alphabets ?? ALPHABETS;
  const suffix = lengths ? `-n${[...new Set(rangeOf(lengths))].join("-")}` : "";
  if (choice === "mixed")
    return [
      collectionOf(
        alphabets || lengths ? `a${sizes.join("-a")}${suffix}` : "mixed",
        sizes,
        lengths ?? LENGTHS,
      ),
    ];
  if (choice !== "all")
    throw new InputError(
      `--class must be all, mixed, or a name such as a10-small or a4-large, not ${quote(choice)}`,
    );
  return sizes.flatMap((size) =>
    lengths
      ? collectionOf(`a${size}${suffix}`, [size], lengths)
      : [sizedCollection(size, "small"), sizedCollection(size, "large")],
  );
}

function sizedCollection(alphabetSize: number, size: keyof typeof SIZES): Collection {
  const [low, high] = SIZES[size];
  return collectionOf(
    `a${alphabetSize}-${size}`,
    [alphabetSize],
    LENGTHS.filter((length) => length >= low && length <= high),
  );
}

function collectionOf(name: string, alphabets: readonly number[], lengths: readonly number[]): Collection {
  const cells = alphabets.length * lengths.length;
  const train = splitOf("train", alphabets, lengths, Math.ceil(LEAST.train / cells));
  const samples = train.filter(({ seed }) => seed === 1).map((options) => subjectOf(generate(options)));
  return {
    class: name,
    classes: [...new Set(samples.map(paperClassOf))],
    train: train.map(nameOf),
    heldOut: splitOf("heldOut", alphabets, lengths, Math.ceil(LEAST.heldOut / cells)).map(nameOf),
    profile: isPaperClass(name)
      ? paperProfile(name)
      : {
          length: rangeOf(lengths),
          alphabet_size: rangeOf(samples.map(({ instance }) => instance.letters.length)),
        },
    sources: new Map(),
  };
}
