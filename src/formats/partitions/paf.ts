import {
  chromosomeAt,
  chromosomesOf,
  type PlacedChromosome,
  SIDES,
  unwrap,
} from "../../problem/genomes/chromosomes.js";
import type { Instance } from "../../problem/instance.js";
import { printable, type Shown } from "../text.js";

/** PAF's mapping quality for "missing". */
const NO_QUALITY = 255;

/** Each string's chromosomes, under names that differ, since readers take equal names for one sequence. */
export function pafChromosomes(instance: Instance): PlacedChromosome[][] {
  const taken = new Map<string, number>();
  const uniqueName = (name: string): string => {
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    return count === 1 ? name : uniqueName(`${name}_${count}`);
  };
  return SIDES.map((side) =>
    chromosomesOf(instance, side).map((one) => ({
      ...one,
      name: uniqueName(printable(one.name || side).replace(/\s/g, "_")),
    })),
  );
}

/** The first string is the query and the second the target. PAF has no circles, so a block that wraps takes several lines. */
export function formatPaf({ instance, blocks }: Shown): string {
  const sides = pafChromosomes(instance);
  const place = (side: number, start: number, length: number): unknown[] => {
    const chromosome = chromosomeAt(sides[side], start);
    const offset = start - chromosome.start;
    return [chromosome.name, chromosome.length, offset, offset + length];
  };
  const lines = unwrap(instance, blocks).map(({ start1, start2, length, reversed }) =>
    [
      ...place(0, start1, length),
      reversed ? "-" : "+",
      ...place(1, start2, length),
      length,
      length,
      NO_QUALITY,
    ].join("\t"),
  );
  return lines.map((line) => `${line}\n`).join("");
}
