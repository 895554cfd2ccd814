// The one place that decides which reader gets a file.

import { attempt, InputError } from "../model/errors.js";
import { commonLength, commonShare, encode, type Instance, isRelated } from "../model/instance.js";
import { readBodies } from "./bodies.js";
import { isHeader, parseFasta } from "./formats/fasta.js";
import { isFastq, parseFastq } from "./formats/fastq.js";
import { refuseForeign } from "./formats/foreign.js";
import { isGenBank, parseGenBank } from "./formats/genbank.js";
import { hasEndMark } from "./formats/gene-order.js";
import { looksLikeLists, parseLists, withoutBrackets } from "./formats/lists.js";
import { parsePlain, parseTwoLines } from "./formats/plain.js";
import type { TableReading } from "./formats/table.js";
import { normalise, refuseOversized, totalLength } from "./letters.js";
import type { SequenceRecord } from "./records.js";

export const FORMATS = ["letters", "tokens", "one-line", "fasta", "rows", "columns"] as const;
export type Format = (typeof FORMATS)[number];

/** Larger files that have mostly the same tokens on both lines are taken at their word. */
const SECOND_LOOK = 2_000_000;

/** Tokens that are spelled alike share letters too, so a reading as letters must share many more. */
const LETTERS_PER_TOKEN = 3;
const LEAST_LETTERS = 3;

export interface RecordFile {
  readonly records: readonly SequenceRecord[];
  /** Whether the format knows only letters. */
  readonly isSequence: boolean;
}

/** The records of a file that has them. */
export function recogniseRecords(lines: readonly string[], format?: Format): RecordFile | undefined {
  if (format === "fasta") return { records: parseFasta(lines), isSequence: false };
  if (format && format !== "tokens" && format !== "letters") return undefined;
  if (!format) {
    if (!isAnagramPair(lines)) refuseForeign(lines);
    if (isFastq(lines)) return { records: parseFastq(lines), isSequence: true };
    if (isGenBank(lines)) return { records: parseGenBank(lines), isSequence: true };
  }
  // ">" may also be just a letter or a token of two strings.
  const isPlain = format ? !isHeader(lines[0]) && !lines.slice(0, -2).some(isHeader) : isAnagramPair(lines);
  if (isPlain || !lines.some(isHeader) || (format && lines.length <= 2 && !/^>\S*$/.test(lines[0])))
    return undefined;
  if (format === "letters" && lines.length <= 2) return undefined;
  return { records: parseFasta(lines), isSequence: false };
}

function isAnagramPair(lines: readonly string[]): boolean {
  const [one, other] = lines;
  // Only a pair that would otherwise be taken for something else is worth the counting.
  if (lines.length !== 2 || one.length !== other.length || !/[>/.]/.test(one)) return false;
  if (/\.(txt|fa|fasta|dat)$|^random:/.test(one) && /\.(txt|fa|fasta|dat)$|^random:/.test(other))
    return false;
  return one.length <= 1e7 && isRelated(encode(one, other));
}

export function recogniseLists(lines: readonly string[], format?: Format): string[][] | undefined {
  if (format || !looksLikeLists(lines)) return undefined;
  return parseLists(lines.map(normalise));
}

/** Two lines that each end as a chromosome does. */
export function recogniseGeneOrders(lines: readonly string[], format?: Format): Instance | undefined {
  if (format || lines.length !== 2 || !lines.every((line) => hasEndMark(line) && !line.includes("(")))
    return undefined;
  return readBodies(
    [[{ name: "first", lines: [lines[0]] }], [{ name: "second", lines: [lines[1]] }]],
    "genes",
    false,
  );
}

/** One file with both strings and no records. `mustBeRelated` only makes a refusal more exact. */
export async function recognisePair(
  lines: readonly string[],
  format: Format | undefined,
  mustBeRelated: boolean,
): Promise<Instance> {
  refuseOversized(lines, 2);
  if (format === "rows" || format === "columns") {
    const [best] = (await import("./formats/table.js")).readTable(lines, format);
    if (best) return best.instance;
    throw new InputError(
      `there are not two ${format} of strings, with at most a header and names beside them; remove the rest`,
    );
  }
  const lists = recogniseLists(lines, format);
  if (lists?.length === 2) return encode(lists[0], lists[1]);
  if (lists?.length === 1 && lists[0].length === 2) return parseTwoLines(lists[0][0], lists[0][1]);
  if (lists && lines.length !== 2)
    throw new InputError(
      `found ${lists.length === 1 ? "one list" : `${lists.length} lists`}; give two, or a list of two strings`,
    );
  const geneOrders = recogniseGeneOrders(lines, format);
  if (geneOrders) return geneOrders;
  if (format) return parsePlain(lines, format === "fasta" ? undefined : format);
  return withoutBrackets(await plainOrTable(lines, mustBeRelated));
}

/** The plain reading stands unless a table's is clearly better. */
async function plainOrTable(lines: readonly string[], mustBeRelated: boolean): Promise<Instance> {
  const plain = attempt(() => parsePlain(lines));
  const read = plain instanceof InputError ? undefined : plain;
  const hasWideCells = lines.length <= 3 && lines.slice(-2).every(hasSeparatorInCell);
  if (read && !hasWideCells && (isRelated(read) || !read.genes)) return read;
  if (read && !hasWideCells && commonShare(read) > 0.5 && totalLength(lines) > SECOND_LOOK) return read;

  const { readTable, isAmbiguous } = await import("./formats/table.js");
  const readings = readTable(lines).filter(
    (reading) => beats(reading, plain, hasWideCells) && (mustBeRelated || !read || !reading.namesLookAlike),
  );
  const [best] = readings;
  if (!best) {
    if (read) return read;
    throw plain;
  }
  if (best.namesLookAlike && read) {
    throw new InputError(
      "the strings are not related unless each begins with its name; pass --format=rows if it does, else --unrelated",
    );
  }
  if (isAmbiguous(readings))
    throw new InputError(
      "the strings could be the rows or the columns; pass --format=rows or --format=columns",
    );
  if (best.direction === "columns" && !best.isCell && !isRelated(best.instance)) {
    throw new InputError(
      `found ${lines.length} lines; if their two columns are the strings, pass --format=columns`,
    );
  }
  return best.instance;
}

function beats(
  { instance, isCell, direction }: TableReading,
  plain: Instance | InputError,
  hasWideCells: boolean,
): boolean {
  if (plain instanceof InputError) return isRelated(instance) || !plain.message.includes("--format");
  if (hasWideCells && instance.genes) return isRelated(instance) || !isRelated(plain);
  if (isRelated(plain)) return false;
  if (!isCell)
    return direction === "rows" && isRelated(instance) && commonLength(instance) >= commonLength(plain);
  return commonLength(instance) >= LEAST_LETTERS + LETTERS_PER_TOKEN * commonLength(plain);
}

/** A quoted list, or a space inside a cell, either of which the plain reader would split wrongly. */
function hasSeparatorInCell(line: string): boolean {
  const isOneCell = line.startsWith('"') && /^[\s,;]*$/.test(line.slice(line.indexOf('"', 1) + 1));
  return isOneCell
    ? /[\s,;]/.test(line.slice(1, line.indexOf('"', 1)))
    : /[,;\t]/.test(line) && /[^\s,;] +[^\s,;]/.test(line.slice(0, SECOND_LOOK));
}
