import { type GenerateOptions, generate } from "../../problem/generate.js";
import { ALPHABETS, LENGTHS, nameOf, splitOf } from "../../problem/splits.js";
import { isPaperClass, paperClassOf, paperProfile, SIZES } from "../../run/configurations/paper.js";
import { type Entry, toEntry } from "../../run/entries.js";
import { InputError, quote } from "../../support/errors.js";
import { rangeOf } from "../../support/range.js";
import type { Instances } from "./plan.js";

/** A campaign has at least this many instances. If it has few sizes, each size gets more seeds. */
const LEAST = { train: 20, heldOut: 10 };

/** `choice` is what --class says. */
export function generatedInstances(
  choice: string,
  alphabets?: readonly number[],
  lengths?: readonly number[],
): Instances[] {
  const named = /^a([1-9]\d{0,8})-(small|large)$/.exec(choice);
  if (named && alphabets)
    throw new InputError(`--class=${choice} has its own alphabet; leave it out, or leave out --alphabet`);
  if (named) return [sizedCollection(Number(named[1]), named[2] as keyof typeof SIZES, lengths)];
  const sizes = alphabets ?? ALPHABETS;
  const suffix = lengths ? `-n${[...new Set(rangeOf(lengths))].join("-")}` : "";
  const mixed = alphabets || lengths ? `a${sizes.join("-a")}${suffix}` : "mixed";
  if (choice === "mixed") return [collectionOf(mixed, sizes, lengths ?? LENGTHS)];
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

/** Gives the instances of a class of the paper. `lengths` restricts it to some of its lengths. */
function sizedCollection(
  alphabetSize: number,
  size: keyof typeof SIZES,
  lengths?: readonly number[],
): Instances {
  const [name, [low, high]] = [`a${alphabetSize}-${size}`, SIZES[size]];
  const isOwn = (length: number): boolean => length >= low && length <= high;
  if (lengths && !lengths.every(isOwn))
    throw new InputError(
      `--class=${name} has the lengths ${low} to ${high}; give --length some of them, or leave out --class`,
    );
  const collection = collectionOf(name, [alphabetSize], lengths ?? LENGTHS.filter(isOwn));
  return isPaperClass(name) && !lengths ? { ...collection, profile: paperProfile(name) } : collection;
}

const entryOf = (options: GenerateOptions): Entry => toEntry({ path: nameOf(options) });

function collectionOf(name: string, alphabets: readonly number[], lengths: readonly number[]): Instances {
  const cells = alphabets.length * lengths.length;
  const train = splitOf("train", alphabets, lengths, Math.ceil(LEAST.train / cells));
  const samples = train.filter(({ seed }) => seed === 1).map(generate);
  return {
    class: name,
    classes: [...new Set(samples.map(paperClassOf))],
    train: train.map(entryOf),
    heldOut: splitOf("heldOut", alphabets, lengths, Math.ceil(LEAST.heldOut / cells)).map(entryOf),
    profile: {
      length: rangeOf(lengths),
      alphabet_size: rangeOf(samples.map(({ letters }) => letters.length)),
    },
  };
}
