import {
  chromosomeAt,
  chromosomesOf,
  type PlacedChromosome,
  SIDES,
  unwrap,
} from "../../problem/genomes/chromosomes.js";
import type { Instance } from "../../problem/instance.js";
import { InputError, quote } from "../../support/errors.js";
import { printable, type Shown } from "../text.js";
import { type Listing, listingOf, numberedLines } from "./listing.js";

/** PAF's mapping quality for "missing". */
const NO_QUALITY = 255;

/** Each string's chromosomes, under names that differ, since readers take equal names for one sequence. */
function pafChromosomes(instance: Instance): PlacedChromosome[][] {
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

export function isPaf(text: string): boolean {
  return /^\S{1,999}([ \t]+\d+){3}[ \t]+[+-]\s/m.test(text);
}

/** Reads PAF as `--output=paf` writes it. */
export function readPaf(instance: Instance, text: string): Listing {
  const sides = pafChromosomes(instance).map((own) => new Map(own.map((one) => [one.name, one])));
  const blocks = Array.from(numberedLines(text), ({ line, number }) => {
    const cells = line.split(/\s+/);
    const refusal = (problem: string) =>
      new InputError(`line ${number} ${problem}; give this instance's PAF, as --output=paf writes it`);
    if (cells.length < 12 || !/^[+-]$/.test(cells[4])) throw refusal("does not have PAF's 12 columns");
    const [one, other] = [0, 5].map((column, side) => {
      const chromosome = sides[side].get(cells[column]);
      const [size, from, to] = cells.slice(column + 1, column + 4).map(Number);
      if (chromosome?.length !== size)
        throw refusal(`names ${quote(cells[column])} of ${size} letters, which the instance lacks`);
      if (!(from >= 0 && to <= size)) throw refusal(`has a block outside ${quote(cells[column])}`);
      return { start: chromosome.start + from, length: to - from };
    });
    if (one.length !== other.length) throw refusal("has a block whose two lengths differ");
    const reversed = cells[4] === "-" ? (true as const) : undefined;
    return {
      start1: one.start,
      start2: other.start,
      length: one.length,
      reversed,
      name: `the block on line ${number}`,
    };
  });
  return listingOf(blocks);
}
