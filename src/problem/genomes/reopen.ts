// Opens circles again, at places that a good partition suggests.

import type { Instance } from "../instance.js";
import type { Partition } from "../partition.js";
import { Blocks } from "../pieces/blocks.js";
import { advance, chromosomeAt, chromosomesOf, isOnePiece, SIDES } from "./chromosomes.js";
import type { Cuts } from "./opening.js";

/** How much a block is preferred as the place to cut, and how many letters into it the cut lies. */
export type CutRule = (length: number) => { weight: number; inset: number };

/** Gives `cuts` again, with each of these circles cut in the block that the rule prefers. */
export function recut(
  instance: Instance,
  cuts: Cuts,
  circles: readonly number[],
  partition: Partition,
  rule: CutRule,
): Cuts {
  const chromosomes = SIDES.map((side) => chromosomesOf(instance, side));
  const chosen = new Map<object, { weight: number; offset: number }>();
  for (const [block, length] of partition.length.entries()) {
    const { weight, inset } = rule(length);
    for (const [side, start] of [partition.start1[block], partition.start2[block]].entries()) {
      const chromosome = chromosomeAt(chromosomes[side], start);
      if (weight > (chosen.get(chromosome)?.weight ?? -1))
        chosen.set(chromosome, { weight, offset: advance(chromosome, start, inset) - chromosome.start });
    }
  }
  const isOpen = new Set(circles);
  return chromosomes
    .flat()
    .map((one, number) => (isOpen.has(number) ? chosen.get(one)?.offset : cuts[number]) ?? 0);
}

/** The partition as a solution of an opening, with the blocks split that its cuts go through. */
export function blocksInOpening(instance: Instance, cuts: Cuts, partition: Partition): Blocks {
  const chromosomes = SIDES.map((side) => chromosomesOf(instance, side));
  const separators = isOnePiece(instance) ? 0 : 1;
  const numbers = new Map(chromosomes.flat().map((one, number) => [one, number]));
  /** Where the letter `steps` after a position stands in the joined text, which has a separator after each string, and in a genome after each chromosome. */
  const placeOf = (side: number, position: number, steps: number): number => {
    const chromosome = chromosomeAt(chromosomes[side], position);
    const number = numbers.get(chromosome) as number;
    return (
      advance(chromosome, position, steps + chromosome.length - (cuts[number] ?? 0)) +
      separators * number +
      side * (instance.first.length + 1)
    );
  };
  return Blocks.collect((add) => {
    for (const [block, length] of partition.length.entries()) {
      const way = partition.reversed?.[block] ? -1 : 1;
      const first = (k: number): number => placeOf(0, partition.start1[block], k);
      const second = (k: number): number => placeOf(1, partition.start2[block], way > 0 ? k : length - 1 - k);
      for (let from = 0, to = 1; to <= length; to++) {
        if (to < length && first(to) === first(to - 1) + 1 && second(to) === second(to - 1) + way) continue;
        if (to - from > 1) add(first(from), Math.min(second(from), second(to - 1)), to - from);
        from = to;
      }
    }
  });
}
