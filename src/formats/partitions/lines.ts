// The formats that have a block on each line.

import type { Instance } from "../../problem/instance.js";
import type { Block, Columns } from "../../problem/partition.js";
import { columnsOf } from "../../problem/verify.js";
import { InputError, quote } from "../../support/errors.js";
import { pafChromosomes } from "./paf.js";

/** Blocks as a file lists them. They are not checked yet. */
export interface Listing extends Columns {
  /** How a message tells the user which block is meant. */
  nameOf(number: number): string;
}

const FIELDS = ["start1", "start2", "length"];
const REMEDY =
  'give lines of "start1 start2 length", PAF, a solver\'s solution or a report from mcsp solve --json';

export function listingOf(blocks: readonly (Block & { name?: string })[]): Listing {
  return { ...columnsOf(blocks), nameOf: (number) => blocks[number]?.name ?? `block ${number}` };
}

/** Without blank lines and comments. A spreadsheet's error, such as #REF!, begins no comment. */
function* numberedLines(text: string): Generator<{ line: string; number: number }> {
  let number = 0;
  for (const [, written] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const line = written.trim();
    number++;
    if (/^([^#]|#N\/A|#[A-Z/0]+[!?])/.test(line) && /[^\s,;"]/.test(line)) yield { line, number };
  }
}

/**
 * Three whole numbers on each line, and then any further cells. A header may give them other places, and titles may stand above it.
 * The blocks are listed counted from 0, and then counted from 1. Where both are right, they cost the same.
 */
export function readTriples(text: string): Listing[] {
  const columns: number[][] = [[], [], []];
  const lineNumbers: number[] = [];
  const placeOf = (line: string, number: number): string => `line ${number}, ${quote(line)},`;
  let header: string[] | undefined;
  let order = [0, 1, 2];
  let stray: string | undefined;
  for (const { line, number } of numberedLines(text)) {
    const bare = line.replace(/\s#.*|["'()[\]]/g, "").trim();
    const cells = bare.split(header && /[,;]/.test(bare) ? /\s*[,;]\s*/ : /[\s,;]+/);
    // R gives the column of row names no title.
    const shift =
      header && cells.length === header.length + 1 && header.length === 3 && /^"/.test(line) ? 1 : 0;
    // Some programs write every number as a float.
    const numbers = order.map((at) =>
      /^-?\d/.test(cells[at + shift]) ? Number(cells[at + shift]) : Number.NaN,
    );
    if (numbers.every(Number.isInteger)) {
      for (const [field, value] of numbers.entries()) columns[field].push(value);
      lineNumbers.push(number);
      continue;
    }
    stray ??= placeOf(line, number);
    if (lineNumbers.length > 0 || header || /^-?\d/.test(bare)) break;
    const titles = bare
      .toLowerCase()
      .replace(/[_ ](?=[12]\b)/g, "")
      .split(/\s*[,;\t]\s*| +/);
    if (!FIELDS.every((field) => titles.includes(field))) continue;
    header = titles.slice(Number(titles[0] === "" && !/[,;]/.test(bare)));
    [order, stray] = [FIELDS.map((field) => (header as string[]).indexOf(field)), undefined];
  }
  if (stray) throw new InputError(`${stray} is not three whole numbers; ${REMEDY}`);
  if (lineNumbers.length === 0) throw new InputError(`there is no block; ${REMEDY}`);
  return [0, 1].map((base) => ({
    start1: columns[0].map((start) => start - base),
    start2: columns[1].map((start) => start - base),
    length: columns[2],
    nameOf(block) {
      const number = lineNumbers[block];
      return `counted from ${base}, the block on ${placeOf(text.split(/\r\n?|\n/, number)[number - 1].trim(), number)}`;
    },
  }));
}

export function isPaf(text: string): boolean {
  return /^\S{1,999}([ \t]+\d+){3}[ \t]+[+-]\s/m.test(text);
}

/** As `--output=paf` writes it. */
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
