import { InputError, quote } from "../../support/errors.js";
import { type Chromosome, type Instance, REVERSALS, type Reversals } from "../instance.js";
import type { Block } from "../partition.js";

export const SIDES = ["first", "second"] as const;
export type Side = (typeof SIDES)[number];

export interface PlacedChromosome extends Chromosome {
  /** Its first position in the string. */
  readonly start: number;
}

export interface GenomeOptions {
  /** These reversals override the instance's own. */
  readonly reversals?: Reversals;
  /** With true, every chromosome is a circle. With false, the circular records of GenBank are read as lines. */
  readonly circular?: boolean;
}

export function chromosomesOf(instance: Instance, side: Side): PlacedChromosome[] {
  let end = 0;
  const listed = instance.chromosomes?.[side] ?? [
    { name: side, length: instance[side].length, circular: false },
  ];
  return listed.map((one) => {
    end += one.length;
    return { ...one, start: end - one.length };
  });
}

export function withOptions(instance: Instance, { reversals, circular }: GenomeOptions): Instance {
  if (reversals !== undefined && !REVERSALS.includes(reversals)) {
    throw new InputError(`reversals must be one of ${REVERSALS.join(", ")}, not ${quote(String(reversals))}`);
  }
  if (!reversals && !circular) return instance;
  const [first, second] = SIDES.map((side) =>
    chromosomesOf(instance, side).map(({ name, length }) => ({ name, length, circular: true })),
  );
  return {
    ...instance,
    ...(reversals && { reversals }),
    ...(circular && { chromosomes: { first, second } }),
  };
}

/** A report's chromosomes are not checked, so any of them may be missing. */
export function hasCircles({ chromosomes }: Pick<Instance, "chromosomes">): boolean {
  return SIDES.flatMap((side) => chromosomes?.[side]).some((one) => one?.circular);
}

/** Whether each string is one linear chromosome. */
export function isOnePiece({ chromosomes }: Instance): boolean {
  return (
    !chromosomes || SIDES.every((side) => chromosomes[side].length === 1 && !chromosomes[side][0].circular)
  );
}

export function chromosomeAt(chromosomes: readonly PlacedChromosome[], position: number): PlacedChromosome {
  let [low, high] = [0, chromosomes.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (chromosomes[middle].start <= position) low = middle;
    else high = middle;
  }
  return chromosomes[low];
}

/** Gives the position that is `steps` to the right of `position`, going round the end of its chromosome. */
export function advance({ start, length }: PlacedChromosome, position: number, steps: number): number {
  return start + ((position - start + steps) % length);
}

/** The blocks, with each that wraps round a circle cut into parts that do not. */
export function unwrap(instance: Instance, blocks: readonly Block[]): readonly Block[] {
  if (isOnePiece(instance)) return blocks;
  const [ofFirst, ofSecond] = SIDES.map((side) => chromosomesOf(instance, side));
  return blocks.flatMap((block) => {
    const { start1, start2, length, reversed } = block;
    const [one, other] = [chromosomeAt(ofFirst, start1), chromosomeAt(ofSecond, start2)];
    const untilEnd = other.start + other.length - start2;
    const seams = [one.start + one.length - start1, reversed ? length - untilEnd : untilEnd].filter(
      (at) => at > 0 && at < length,
    );
    const cuts = [...new Set([0, ...seams, length])].sort((a, b) => a - b);
    return cuts.slice(1).map((end, i) => ({
      ...block,
      start1: advance(one, start1, cuts[i]),
      start2: advance(other, start2, reversed ? length - end : cuts[i]),
      length: end - cuts[i],
    }));
  });
}
