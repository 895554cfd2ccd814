import {
  advance,
  chromosomeAt,
  chromosomesOf,
  type PlacedChromosome,
  SIDES,
} from "../../problem/genomes/chromosomes.js";
import { hasReversals, type Instance } from "../../problem/instance.js";
import type { Block } from "../../problem/partition.js";
import { align, describeCost, printable, type Shown } from "../text.js";

/** This many letters or genes are shown at each end of a long block. */
const SHOWN = { letters: 20, genes: 3 };
const LONGEST_NAME = 30;

/** A table for people. Positions count from 1 within their chromosome, and include both ends. */
export function formatBlocks(shown: Shown): string {
  const { instance, blocks } = shown;
  const sides = SIDES.map((side) => chromosomesOf(instance, side));
  const hasStrands = hasReversals(instance);
  const rows = blocks.map((block, i) => [
    String(i + 1),
    placeOf(sides[0], block.start1, block.length),
    placeOf(sides[1], block.start2, block.length),
    ...(hasStrands ? [block.reversed ? "-" : "+"] : []),
    String(block.length),
    spell(instance, chromosomeAt(sides[0], block.start1), block),
  ]);
  const strand = hasStrands ? ["strand"] : [];
  const header = ["block", "first", "second", ...strand, "length", instance.genes ? "genes" : "letters"];
  const lines = align([header, ...rows], "padStart").map((row) =>
    row.with(-1, row[row.length - 1].trimStart()).join("  "),
  );
  const cuts = [
    ...new Set(
      sides.map((chromosomes, side) => countCuts(chromosomes, blocks, side === 0 ? "start1" : "start2")),
    ),
  ];
  const covered = blocks.reduce((sum, { length }) => sum + length, 0);
  const left = SIDES.map((side) => instance[side].length - covered);
  const summary = [
    describeCost(blocks.length, shown),
    `${cuts.join(" and ")} cut${cuts.join() === "1" ? "" : "s"} in ${cuts.length === 1 ? "each string" : "the two strings"}`,
    ...(left.some(Boolean)
      ? [`${left.join(" and ")} ${instance.genes ? "genes" : "letters"} left over`]
      : []),
  ];
  return `${lines.join("\n")}\n\n${summary.join("\n")}\n`;
}

function shorten(name: string): string {
  return printable(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 3)}...` : name);
}

function placeOf(chromosomes: readonly PlacedChromosome[], start: number, length: number): string {
  const chromosome = chromosomeAt(chromosomes, start);
  const [from, to] = [start, advance(chromosome, start, length - 1)].map(
    (position) => position - chromosome.start + 1,
  );
  return `${chromosomes.length > 1 ? `${shorten(chromosome.name)}:` : ""}${from}-${to}`;
}

function spell(
  { first, letters, genes }: Instance,
  chromosome: PlacedChromosome,
  { start1, length }: Block,
): string {
  const part = (from: number, count: number): string =>
    Array.from({ length: count }, (_, k) =>
      shorten(letters[first[advance(chromosome, start1, from + k)]]),
    ).join(genes ? " " : "");
  const each = genes ? SHOWN.genes : SHOWN.letters;
  return length <= 2 * each + 3
    ? part(0, length)
    : [part(0, each), part(length - each, each)].join(genes ? " ... " : "...");
}

/** Counts the places between two neighbours where a block begins or ends. The ends of a linear chromosome do not count. */
function countCuts(
  chromosomes: readonly PlacedChromosome[],
  blocks: readonly Block[],
  side: "start1" | "start2",
): number {
  const cuts = new Set<number>();
  for (const block of blocks) {
    const chromosome = chromosomeAt(chromosomes, block[side]);
    for (const cut of [block[side], advance(chromosome, block[side], block.length)]) {
      if (chromosome.circular || cut !== chromosome.start) cuts.add(cut);
    }
  }
  return cuts.size;
}
