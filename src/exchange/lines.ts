// The formats that have a block on each line.

import { InputError, quote } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import type { Block } from "../model/partition.js";
import { pafChromosomes } from "../output/paf.js";

export interface ListedBlock extends Block {
  /** How a message tells the user which block is meant. */
  readonly name?: string;
}

const FIELDS = ["start1", "start2", "length"];
const REMEDY =
  'give lines of "start1 start2 length", PAF, a solver\'s solution or a report from mcsp solve --json';

function numberedLines(text: string): { line: string; number: number }[] {
  const lines = text.split(/\r\n|\r|\n/).map((line, i) => ({ line: line.trim(), number: i + 1 }));
  // A spreadsheet's error, such as #REF!, begins no comment.
  return lines.filter(({ line }) => /^([^#]|#N\/A|#[A-Z/0]+[!?])/.test(line) && /[^\s,;"]/.test(line));
}

/** The blocks counted from 0, and then counted from 1. Where both are right, they cost the same. */
export function readTriples(text: string): ListedBlock[][] {
  const rows = numberedLines(text).map(({ line, number }) => ({
    cells:
      line
        .replace(/#.*/, "")
        .toLowerCase()
        .match(/[^\s,;"'()[\]]+/g) ?? [],
    place: `line ${number}, ${quote(line)},`,
  }));
  const hasHeader = rows[0]?.cells.toSorted().join() === FIELDS.toSorted().join();
  const order = hasHeader ? FIELDS.map((field) => rows[0].cells.indexOf(field as never)) : [0, 1, 2];
  const listed = rows.slice(hasHeader ? 1 : 0).map(({ cells, place }) => {
    // Some programs write every number as a float.
    if (cells.length !== 3 || !cells.every((cell) => /^-?\d/.test(cell) && Number.isInteger(Number(cell))))
      throw new InputError(`${place} is not three whole numbers; ${REMEDY}`);
    return { numbers: order.map((column) => Number(cells[column])), place };
  });
  if (listed.length === 0) throw new InputError(`there is no block; ${REMEDY}`);
  return [0, 1].map((base) =>
    listed.map(({ numbers: [start1, start2, length], place }) => ({
      start1: start1 - base,
      start2: start2 - base,
      length,
      name: `counted from ${base}, the block on ${place}`,
    })),
  );
}

export function isPaf(text: string): boolean {
  return /^\S+(\s+\d+){3}\s+[+-]\s/m.test(text);
}

/** As `--output=paf` writes it. */
export function readPaf(instance: Instance, text: string): ListedBlock[] {
  const sides = pafChromosomes(instance).map((own) => new Map(own.map((one) => [one.name, one])));
  return numberedLines(text).map(({ line, number }) => {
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
    const reversed = cells[4] === "-" || undefined;
    return {
      start1: one.start,
      start2: other.start,
      length: one.length,
      reversed,
      name: `the block on line ${number}`,
    };
  });
}
