import { sha256 } from "../support/checksum.js";
import { type GenerateOptions, generateText } from "./generate.js";

const seedsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/** Campaigns race on `train` and are judged on `heldOut`. Only published results use `test`. */
const SEEDS = { train: seedsFrom(1, 4), heldOut: seedsFrom(101, 2), test: seedsFrom(1001, 10) };
export const LENGTHS = seedsFrom(1, 10).map((step) => 2000 * step);
export const ALPHABETS = [10, 100];

/** The instances of a split for each alphabet and length, by default the paper's. */
export function splitOf(
  split: keyof typeof SEEDS,
  alphabets: readonly number[] = ALPHABETS,
  lengths: readonly number[] = LENGTHS,
  seedCount?: number,
): GenerateOptions[] {
  const seeds = seedsFrom(SEEDS[split][0], Math.max(SEEDS[split].length, seedCount ?? 0));
  return alphabets.flatMap((alphabetSize) =>
    lengths.flatMap((length) => seeds.map((seed) => ({ alphabetSize, length, seed }))),
  );
}

export function stemOf({ alphabetSize, length, seed }: GenerateOptions): string {
  return `a${alphabetSize}-n${length}-s${seed}`;
}

/** The name under which every command generates this instance. */
export function nameOf(options: GenerateOptions): string {
  return `random:${stemOf(options)}`;
}

/** As sha256sum would print it for the generated file. */
export function checksumLine(options: GenerateOptions): string {
  return `${sha256(generateText(options))}  ${stemOf(options)}.txt\n`;
}
