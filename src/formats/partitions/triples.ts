// Blocks as triples of numbers, "start1 start2 length": a block on each line, or a list of them.

import { InputError, quote } from "../../support/errors.js";
import { type Listing, numberedLines } from "./listing.js";

const FIELDS = ["start1", "start2", "length"];
const REMEDY =
  'give lines of "start1 start2 length", PAF, a solver\'s solution or a report from mcsp solve --json';

/** Some programs write every number as a float, such as 3.0. */
const toWhole = (cell = ""): number =>
  /^-?\d/.test(cell) && Number.isInteger(Number(cell)) ? Number(cell) : Number.NaN;

/** Drops a label before a list, as in "blocks = [", and the index that R prints before a line. */
export const withoutLabel = (line: string): string =>
  line.replace(/^[a-z][\w ]{0,40}[:=]\s*(?=[[(])|^\[\d+,?\]\s+/i, "");

function cellsIn(line: string, keepsEmpty = false): string[] {
  const bare = withoutLabel(line)
    .replace(/\s#.*|["']/g, "")
    .replace(/[()[\]{}]/g, " ")
    .trim();
  return keepsEmpty && /[,;]/.test(bare) ? bare.split(/\s*[,;]\s*/) : bare.split(/[\s,;]+/).filter(Boolean);
}

/** The titles of a header that names all three fields. */
export function headerIn(line: string): string[] | undefined {
  if (!/start/i.test(line)) return undefined;
  const titles = cellsIn(line.toLowerCase().replace(/[_ ](?=[12]\b)/g, ""), true);
  return FIELDS.every((field) => titles.includes(field)) ? titles : undefined;
}

/** All whole numbers of a line that begins with three. Under a header, the three that it names. Any other line has no blocks. */
export function blockNumbersIn(line: string, header?: readonly string[]): number[] | undefined {
  const numbers = cellsIn(line, header !== undefined).map(toWhole);
  if (!header)
    return numbers.length >= 3 && numbers.slice(0, 3).every(Number.isInteger)
      ? numbers.filter(Number.isInteger)
      : undefined;
  // R and pandas number the rows, and give that column no title.
  const shifts = numbers.length === header.length + 1 ? [1, 0] : [0];
  const triples = shifts.map((shift) => FIELDS.map((field) => numbers[header.indexOf(field) + shift]));
  return triples.find((triple) => triple.every(Number.isInteger));
}

/** The lines that have blocks. Their numbers lie in one list, since there may be millions of lines. */
interface BlockLines {
  readonly numbers: number[];
  readonly counts: number[];
  readonly lineNumbers: number[];
}

export interface Triples {
  /** The ways in which the numbers may be meant, the likeliest first. */
  readonly listings: Iterable<Listing>;
  /** The counts and totals above or below the blocks, each with its place. They must fit the partition. */
  readonly stated: ReadonlyMap<number, string>;
}

/** `letters` is the number of letters that a partition covers in each string. */
export function readTriples(text: string, letters: number): Triples {
  const placeOf = (number: number): string =>
    `line ${number}, ${quote(text.split(/\r\n?|\n/, number)[number - 1].trim())},`;
  const refusal = (number: number): InputError =>
    new InputError(`${placeOf(number)} is not three whole numbers; ${REMEDY}`);
  const rows: BlockLines = { numbers: [], counts: [], lineNumbers: [] };
  const stated = new Map<number, string>();
  let header: string[] | undefined;
  /** The first line below the blocks. No block may follow it. */
  let footer: number | undefined;
  for (const { line, number } of numberedLines(text)) {
    const numbers = blockNumbersIn(line, header);
    if (numbers && footer) throw refusal(footer);
    if (numbers) {
      for (const one of numbers) rows.numbers.push(one);
      rows.counts.push(numbers.length);
      rows.lineNumbers.push(number);
    } else if (/\w/.test(line)) {
      const figures = figuresIn(line);
      if (!figures || stated.size > 100) throw refusal(number);
      for (const figure of figures) stated.set(figure, placeOf(number));
      if (rows.counts.length > 0) footer ??= number;
      else header ??= headerIn(line);
    }
  }
  if (rows.counts.length === 0) throw new InputError(`there is no block; ${REMEDY}`);
  const readings = listReadings(rows, letters);
  if (readings.length === 0)
    throw new InputError(
      `${placeOf(rows.lineNumbers[0])} does not divide into blocks of three numbers; ${REMEDY}`,
    );
  return { listings: listEach(rows, readings, placeOf), stated };
}

/** The counts and totals that a title or a footer states. It gives nothing for a line that may be a damaged block. */
function figuresIn(line: string): number[] | undefined {
  const cells = cellsIn(line.replace(/[:=]/g, " "));
  const numbers = cells.map(toWhole).filter(Number.isInteger);
  if (numbers.length === cells.length) return numbers.length < 3 ? numbers : undefined;
  if (numbers.length === 1 && /block|cost|count|total|objective/i.test(line)) return numbers;
  const mayBeBlock =
    /^[-\d#]/.test(cells[0]) ||
    (numbers.length > 1 && cells.length < numbers.length + 2) ||
    /(\b\d+[\s,;]+){2}\d+\b/.test(line);
  return mayBeBlock ? undefined : [];
}

/** Of each line, a reading skips so many numbers, and then takes at most so many. */
type NumbersTaken = readonly [skipped: number, taken: number];

function listReadings({ numbers, counts }: BlockLines, letters: number): NumbersTaken[] {
  let [at, areNumbered, firstLengths] = [0, counts.length > 1 && numbers[0] <= 1, 0];
  for (const [row, count] of counts.entries()) {
    areNumbered &&= count > 3 && numbers[at] === numbers[0] + row;
    firstLengths += numbers[at + 2];
    at += count;
  }
  const areAllBlocks = counts.every((count) => count % 3 === 0);
  const followsCount = counts.length === 1 && counts[0] === 1 + 3 * numbers[0];
  // Further numbers are ignored only in a table, or where the first blocks leave no room for more.
  const hasFurtherColumns = (counts.length > 1 && !areAllBlocks) || firstLengths === letters;
  const readings: (NumbersTaken | false)[] = [
    areNumbered && [1, 3],
    areAllBlocks && [0, Infinity],
    followsCount && [1, Infinity],
    hasFurtherColumns && numbers.length > 3 * counts.length && [0, 3],
  ];
  return readings.filter((reading) => reading !== false);
}

/** Each reading is listed counted from 0, and then counted from 1. Where both are right, they cost the same. */
function* listEach(
  rows: BlockLines,
  readings: readonly NumbersTaken[],
  placeOf: (line: number) => string,
): Generator<Listing> {
  for (const [skipped, taken] of readings) {
    const [triples, lineOfBlock]: number[][] = [[], []];
    let start = 0;
    for (const [row, count] of rows.counts.entries()) {
      for (let i = skipped; i < Math.min(count, skipped + taken); i++) triples.push(rows.numbers[start + i]);
      while (3 * lineOfBlock.length < triples.length) lineOfBlock.push(rows.lineNumbers[row]);
      start += count;
    }
    for (const base of [0, 1])
      yield listTriples(triples, base, (block) => ` on ${placeOf(lineOfBlock[block])}`);
  }
}

/** `triples` are the numbers of all blocks in a row, and `base` is what they count from. */
export function listTriples(
  triples: readonly number[],
  base: number,
  placeOf = (_block: number) => "",
): Listing {
  const column = (field: number, less: number): number[] =>
    Array.from({ length: triples.length / 3 }, (_, block) => triples[3 * block + field] - less);
  return {
    start1: column(0, base),
    start2: column(1, base),
    length: column(2, 0),
    nameOf: (block) =>
      `counted from ${base}, the block ${triples.slice(3 * block, 3 * block + 3).join(" ")}${placeOf(block)}`,
  };
}
