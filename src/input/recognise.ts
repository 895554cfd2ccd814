// The one place that decides which reader gets a file. Formats with marks of their own come first, in a fixed
// order. Plain lines and sheets have none, so each offers its readings, and what the strings share ranks them.

import { attempt, InputError } from "../model/errors.js";
import {
  commonLength,
  commonShare,
  encode,
  type Instance,
  isRelated,
  type Strings,
} from "../model/instance.js";
import { withoutSigns } from "../model/strands.js";
import { readBodies } from "./bodies.js";
import { isHeader, parseFasta } from "./formats/fasta.js";
import { isFastq, parseFastq } from "./formats/fastq.js";
import { refuseForeign } from "./formats/foreign.js";
import { isGenBank, parseGenBank } from "./formats/genbank.js";
import { endsWithMark } from "./formats/gene-order.js";
import { looksLikeLists, parseLists, withoutBrackets } from "./formats/lists.js";
import { parsePlain, parseTwoLines } from "./formats/plain.js";
import type { TableReading } from "./formats/table.js";
import { normalise, refuseOversized, totalLength } from "./letters.js";
import type { RecordFile } from "./records.js";

export const FORMATS = ["letters", "tokens", "one-line", "fasta", "rows", "columns"] as const;
export const PLAIN = "plain text";
export type Format = (typeof FORMATS)[number];

/** Larger files that have mostly the same tokens on both lines are taken at their word. */
const SECOND_LOOK = 2_000_000;

/** Tokens that are spelled alike share letters too, so a reading as letters must share many more. */
const LETTERS_PER_TOKEN = 3;
const LEAST_LETTERS = 3;
/** Of a table with a row for each gene. */
export const LONGEST_ROW = 4000;

/** What a file was understood as. */
export interface Reading {
  readonly instance: Instance;
  /** The format's name. */
  readonly form: string;
  readonly warnings?: readonly string[];
}

/** The records of a file that has them. */
export function recogniseRecords(lines: readonly string[], format?: Format): RecordFile | undefined {
  if (format === "fasta") return { form: "FASTA", records: parseFasta(lines) };
  if (format && format !== "tokens" && format !== "letters") return undefined;
  if (!format) {
    if (!isAnagramPair(lines)) refuseForeign(lines);
    if (isFastq(lines)) return { form: "FASTQ", records: parseFastq(lines), kind: "letters" };
    if (isGenBank(lines)) return { form: "GenBank", records: parseGenBank(lines), kind: "letters" };
  }
  // ">" may also be just a letter or a token of two strings.
  const isPlain = format ? !isHeader(lines[0]) && !lines.slice(0, -2).some(isHeader) : isAnagramPair(lines);
  if (isPlain || !lines.some(isHeader) || (format && lines.length <= 2 && !/^>\S*$/.test(lines[0])))
    return undefined;
  if (format === "letters" && lines.length <= 2) return undefined;
  return { form: "FASTA", records: parseFasta(lines) };
}

/** The genomes of a table with a row for each gene. Lines too long for that do not load the reader. */
export async function recogniseGeneTable(
  lines: readonly string[],
  name: string,
  format?: Format,
): Promise<RecordFile | undefined> {
  const head = lines.slice(0, 200);
  if (format || head.some((line) => line.length > LONGEST_ROW) || !head.some((line) => /[\s,;]/.test(line)))
    return undefined;
  return (await import("./formats/gene-table.js")).parseGeneTable(lines, name);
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

/** Two lines that each end as a chromosome does, or that are chromosomes in parentheses, as in "(+1 -2)(+3)". */
export function recogniseGeneOrders(written: readonly string[], format?: Format): Reading | undefined {
  if (format || written.length !== 2) return undefined;
  const isBracketed = (line: string): boolean =>
    /^\([^\s()].*\)$/.test(line) && line.replace(/\([^(),]+\)\s*/g, "") === "";
  const areBracketed = written.every(isBracketed) && written.some((line) => /[^\s)]\s+[^\s(]/.test(line));
  const lines = areBracketed
    ? written.map((line) => line.replaceAll("(", " ").replaceAll(")", " |"))
    : written;
  if (!lines.every((line) => endsWithMark(line) && !line.includes("("))) return undefined;
  const instance = readBodies(
    [[{ name: "first", lines: [lines[0]] }], [{ name: "second", lines: [lines[1]] }]],
    "genes",
    false,
  );
  return { instance, form: "gene orders" };
}

/** One file with both strings and no records. `mustBeRelated` only makes a refusal more exact. */
export async function recognisePair(
  lines: readonly string[],
  format: Format | undefined,
  mustBeRelated: boolean,
): Promise<Reading> {
  refuseOversized(lines, 2);
  if (format === "rows" || format === "columns") {
    const { readTable, refuseFillers } = await import("./formats/table.js");
    const [best] = readTable(lines, format);
    if (best) refuseFillers(best, true);
    if (best) return { instance: best.instance, form: `a sheet's ${format}` };
    throw new InputError(
      `there are not two ${format} of strings, with at most a header and names beside them; remove the rest`,
    );
  }
  const lists = recogniseLists(lines, format);
  if (lists?.length === 2) return { instance: encode(lists[0], lists[1]), form: "printed lists" };
  if (lists?.length === 1 && lists[0].length === 2)
    return { instance: parseTwoLines(lists[0][0], lists[0][1]), form: "a printed list" };
  if (lists && lines.length !== 2)
    throw new InputError(
      `found ${lists.length === 1 ? "one list" : `${lists.length} lists`}; give two, or a list of two strings`,
    );
  const geneOrders = recogniseGeneOrders(lines, format);
  if (geneOrders) return geneOrders;
  if (format) return { instance: parsePlain(lines, format === "fasta" ? undefined : format), form: PLAIN };
  const reading = await plainOrTable(lines, mustBeRelated);
  return { ...reading, instance: withoutBrackets(reading.instance) };
}

/** The plain reading stands unless a table's is clearly better. */
async function plainOrTable(lines: readonly string[], mustBeRelated: boolean): Promise<Reading> {
  const plain = attempt(() => parsePlain(lines));
  const read = plain instanceof InputError ? undefined : { instance: plain, form: PLAIN };
  const unsigned = plain instanceof InputError ? plain : withoutSigns(plain);
  const hasWideCells = lines.length <= 3 && lines.slice(-2).every(hasSeparatorInCell);
  if (read && !hasWideCells) {
    const share = commonShare(unsigned as Strings);
    if (share === 1 || !read.instance.genes || (share > 0.5 && totalLength(lines) > SECOND_LOOK)) return read;
  }

  const { readTable, isAmbiguous, refuseFillers } = await import("./formats/table.js");
  const offered = attempt(() => readTable(lines));
  if (offered instanceof InputError) {
    if (read) return { ...read, warnings: [`every word was taken for a gene, since ${offered.message}`] };
    throw offered;
  }
  const readings = offered.filter(
    (reading) =>
      beats(reading, unsigned, hasWideCells) && (mustBeRelated || !read || !reading.namesLookAlike),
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
  if (best.direction === "columns" && !best.isCell && !isRelated(best.unsigned)) {
    throw new InputError(
      `found ${lines.length} lines; if their two columns are the strings, pass --format=columns`,
    );
  }
  refuseFillers(best, false);
  return { instance: best.instance, form: `a sheet's ${best.direction}` };
}

function beats(
  { instance: { genes }, unsigned: instance, isCell, direction }: TableReading,
  plain: Strings | InputError,
  hasWideCells: boolean,
): boolean {
  if (plain instanceof InputError) return isRelated(instance) || !plain.message.includes("--format");
  if (hasWideCells && genes) return isRelated(instance) || !isRelated(plain);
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
