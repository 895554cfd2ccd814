import { concat } from "../../support/arrays.js";
import { type Instance, orient, type Strings } from "../instance.js";
import type { Partition } from "../partition.js";
import type { Blocks } from "../pieces/blocks.js";
import { completePartition } from "../pieces/complete.js";
import { chromosomesOf, isOnePiece, SIDES } from "./chromosomes.js";
import { joinAcrossCuts } from "./join.js";

/** For each chromosome, first string first, the offset at which it is cut open: 0 for a linear one. */
export type Cuts = readonly number[];

/** A genome as two plain strings: its circles cut open, and a letter that matches nothing after each chromosome. */
export interface Opening {
  readonly strings: Strings;
  /** The partition of the genome that a solution of the strings stands for. It may have fewer blocks. */
  readonly close: (blocks: Blocks) => Partition;
}

export function open(instance: Instance, cuts: Cuts): Opening {
  const oriented = orient(instance);
  if (isOnePiece(instance))
    return { strings: oriented, close: (blocks) => completePartition(oriented, blocks) };
  const { strings, origins } = spellOut(instance, (number) => ({ offset: cuts[number] ?? 0, extra: 0 }));
  const close = (blocks: Blocks): Partition => {
    const opened = completePartition(strings, blocks);
    const [start1, start2] = [opened.start1, opened.start2].map((starts, side) =>
      starts.map((at) => origins[side][at]),
    );
    return joinAcrossCuts(instance, { ...opened, start1, start2 });
  };
  return { strings, close };
}

/**
 * Writes each chromosome out from an offset, round to that offset and `extra` letters further. `origins` has each
 * letter's position in the genome.
 */
export function spellOut(
  instance: Instance,
  walk: (
    number: number,
    chromosome: { length: number; circular: boolean },
  ) => { offset: number; extra: number },
): { strings: Strings; origins: Int32Array[] } {
  const oriented = orient(instance);
  let number = 0;
  const origins = SIDES.map((side) => {
    const positions: number[] = [];
    for (const chromosome of chromosomesOf(instance, side)) {
      const { offset, extra } = walk(number++, chromosome);
      for (let k = 0; k < chromosome.length + extra; k++)
        positions.push(chromosome.start + ((offset + k) % chromosome.length));
      positions.push(-1);
    }
    return Int32Array.from(positions);
  });
  // A separator needs only to differ from all of the other string.
  const separators = [oriented.letters.length, oriented.letters.length + 1];
  const [first, second] = SIDES.map((side, i) =>
    origins[i].map((at) => (at < 0 ? separators[i] : oriented[side][at])),
  );
  const opposite = oriented.opposite && concat(oriented.opposite, separators);
  return { strings: { first, second, letters: [...oriented.letters, "", ""], opposite }, origins };
}
