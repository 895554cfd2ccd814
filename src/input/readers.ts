// The readers of a file that holds both strings. Formats with marks of their own come first.

import { attempt, InputError } from "../model/errors.js";
import { encode, type Instance, isRelated } from "../model/instance.js";
import { readBodies, readRecords } from "./bodies.js";
import { decide, type Format, type Reading, supportOf } from "./decide.js";
import { isHeader, parseFasta } from "./formats/fasta.js";
import { isFastq, parseFastq } from "./formats/fastq.js";
import { refuseForeign } from "./formats/foreign.js";
import { isGenBank, parseGenBank } from "./formats/genbank.js";
import { endsWithMark } from "./formats/gene-order.js";
import { parseLists, withoutBrackets } from "./formats/lists.js";
import { PLAIN_TEXT, parsePlain, parseTwoLines } from "./formats/plain.js";
import { refuseOversized, totalLength } from "./letters.js";
import { looksLikeNames } from "./lists.js";
import { chooseRecords, type RecordFile } from "./records.js";

/** Larger files that have mostly the same tokens on both lines are taken at their word. */
const SECOND_LOOK = 2_000_000;
/** Of a table with a row for each gene. */
export const LONGEST_ROW = 4000;

export interface Choices {
  /** Settles a file that can be read in two ways. */
  readonly format?: Format;
  /** The two records to use, by name or by number from 1. */
  readonly records?: readonly [string, string];
}

/** `mustBeRelated` only makes a refusal more exact. */
export function readPair(
  lines: readonly string[],
  { format, records }: Choices,
  mustBeRelated: boolean,
): Promise<Reading> {
  const pairIn = (file?: RecordFile): Reading[] => {
    if (!file || file.isUnsure) return [];
    if (file.kind === "genes" && file.records.length === 1)
      throw new InputError(`this is a ${file.form} of one genome; give the other in a second file`);
    const [one, other] = chooseRecords(file.records, 2, records).map((record) => ({
      ...file,
      records: [record],
    }));
    return readRecords(one, other, format);
  };
  const marked = findRecords(lines, format);
  if (marked) return decide(() => pairIn(marked));
  return decide(
    // Up to three lines are rather two strings, perhaps under a header.
    async () => (lines.length > 3 ? pairIn(await findGeneTable(lines, "first", format)) : []),
    async () => {
      if (records) throw new InputError("this is not FASTA, so it has no records; leave out --records");
      refuseOversized(lines, 2);
      if (format === "rows" || format === "columns")
        return (await import("./formats/sheet.js")).readNamedSheet(lines, format);
      if (format)
        return [{ instance: parsePlain(lines, format === "fasta" ? undefined : format), form: PLAIN_TEXT }];
      const own = readLists(lines) ?? readGeneOrders(lines);
      if (own) return [own];
      const readings = await readPlainOrSheet(lines, mustBeRelated);
      return readings.map((reading) => ({ ...reading, instance: withoutBrackets(reading.instance) }));
    },
  );
}

/** The records of a file that has them. */
export function findRecords(lines: readonly string[], format?: Format): RecordFile | undefined {
  if (format && !["fasta", "tokens", "letters"].includes(format)) return undefined;
  // ">" may also be just a letter or a token of two strings.
  if (!format && isAnagramPair(lines)) return undefined;
  if (!format) {
    refuseForeign(lines);
    if (isFastq(lines)) return { form: "FASTQ", records: parseFastq(lines), kind: "letters" };
    if (isGenBank(lines)) return { form: "GenBank", records: parseGenBank(lines), kind: "letters" };
  }
  const isFasta = !format
    ? lines.some(isHeader)
    : lines.length > 2
      ? lines.slice(0, -2).some(isHeader)
      : format === "tokens" && /^>\S*$/.test(lines[0]);
  return isFasta || format === "fasta" ? { form: "FASTA", records: parseFasta(lines) } : undefined;
}

/** The genomes of a table with a row for each gene. Lines too long for that do not load the reader. */
export async function findGeneTable(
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
  return (
    !lines.every((line) => /\.(txt|fa|fasta|dat)$|^random:/.test(line)) &&
    one.length <= 1e7 &&
    isRelated(encode(one, other))
  );
}

function readLists(lines: readonly string[]): Reading | undefined {
  const lists = parseLists(lines);
  if (lists?.length === 2) return { instance: encode(lists[0], lists[1]), form: "printed lists" };
  if (lists?.length === 1 && lists[0].length === 2)
    return { instance: parseTwoLines(lists[0][0], lists[0][1]), form: "a printed list" };
  if (!lists || lines.length === 2) return undefined;
  throw new InputError(
    `found ${lists.length === 1 ? "one list" : `${lists.length} lists`}; give two, or a list of two strings`,
  );
}

/** Two lines that each end as a chromosome does, or that are chromosomes in parentheses, as in "(+1 -2)(+3)". */
export function readGeneOrders(written: readonly string[]): Reading | undefined {
  if (written.length !== 2) return undefined;
  const isBracketed = (line: string): boolean =>
    /^\([^\s()].*\)$/.test(line) && line.replace(/\([^(),]+\)\s*/g, "") === "";
  const areBracketed = written.every(isBracketed) && written.some((line) => /[^\s)]\s+[^\s(]/.test(line));
  const lines = areBracketed
    ? written.map((line) => line.replaceAll("(", " ").replaceAll(")", " |"))
    : written;
  if (!lines.every((line) => endsWithMark(line) && !line.includes("("))) return undefined;
  const [one, other] = ["first", "second"].map((name, i) => [{ name, lines: [lines[i]] }]);
  return { instance: readBodies([one, other], { areGenes: true }), form: "gene orders" };
}

/** Neither has marks of its own. The sheet's reader is loaded only where the plain reading leaves a doubt. */
async function readPlainOrSheet(lines: readonly string[], mustBeRelated: boolean): Promise<Reading[]> {
  const plain: Instance | InputError = attempt(() => parsePlain(lines));
  const support = plain instanceof InputError ? 0 : supportOf({ instance: plain });
  if (support < 1 && looksLikeNames(lines))
    throw new InputError(
      "this is a list of instance paths; give it to mcsp bench, tune or features, or pass --format=letters if these are the strings",
    );
  const hasWideCells = lines.length <= 3 && lines.slice(-2).every(hasSeparatorInCell);
  if (!(plain instanceof InputError) && !hasWideCells) {
    const isSure = support === 1 || !plain.genes || (support > 0.5 && totalLength(lines) > SECOND_LOOK);
    if (isSure) return [{ instance: plain, form: PLAIN_TEXT }];
  }
  return (await import("./formats/sheet.js")).weighSheet(lines, { plain, hasWideCells, mustBeRelated });
}

/** A quoted list, or a space inside a cell, either of which the plain reader would split wrongly. */
function hasSeparatorInCell(line: string): boolean {
  const isOneCell = line.startsWith('"') && /^[\s,;]*$/.test(line.slice(line.indexOf('"', 1) + 1));
  return isOneCell
    ? /[\s,;]/.test(line.slice(1, line.indexOf('"', 1)))
    : /[,;\t]/.test(line) && /[^\s,;] +[^\s,;]/.test(line.slice(0, SECOND_LOOK));
}
