import { range } from "../../support/arrays.js";
import { type Instance, orient } from "../instance.js";
import type { Partition } from "../partition.js";
import { advance, chromosomeAt, chromosomesOf, SIDES } from "./chromosomes.js";

/** Joins the blocks that are one on the circles, and that only cutting them open had parted. Sorts them by `start1`. */
export function joinAcrossCuts(instance: Instance, partition: Partition): Partition {
  const { start1, start2, length } = partition;
  const reversed = partition.reversed ?? new Uint8Array(length.length);
  const { first, second, opposite } = orient(instance);
  const sides = SIDES.map((side) => chromosomesOf(instance, side));
  /** The position after a stretch, or -1 at the end of a linear chromosome. */
  const after = (side: number, start: number, size: number): number => {
    const chromosome = chromosomeAt(sides[side], start);
    return chromosome.circular || start + size < chromosome.start + chromosome.length
      ? advance(chromosome, start, size)
      : -1;
  };
  // A single letter may match both ways.
  const mayGo = (block: number, way: number): boolean =>
    length[block] > 1
      ? reversed[block] === way
      : first[start1[block]] === (way ? opposite?.[second[start2[block]]] : second[start2[block]]);

  const blockAt = new Int32Array(first.length).fill(-1);
  for (let block = 0; block < length.length; block++) blockAt[start1[block]] = block;
  const absorbNext = (block: number): boolean => {
    const next = blockAt[after(0, start1[block], length[block])] ?? -1;
    if (next < 0 || next === block) return false;
    const way = [0, 1].find((one) => {
      const [left, right] = one ? [next, block] : [block, next];
      return mayGo(block, one) && mayGo(next, one) && after(1, start2[left], length[left]) === start2[right];
    });
    if (way === undefined) return false;
    if (way) start2[block] = start2[next];
    reversed[block] = way;
    length[block] += length[next];
    blockAt[start1[next]] = -1;
    return true;
  };
  for (const block of range(length.length)) while (blockAt[start1[block]] === block && absorbNext(block));

  const kept = blockAt.filter((block) => block >= 0);
  const pick = (column: ArrayLike<number>): Int32Array => kept.map((block) => column[block]);
  return {
    start1: pick(start1),
    start2: pick(start2),
    length: pick(length),
    ...(opposite && { reversed: Uint8Array.from(pick(reversed)) }),
  };
}
