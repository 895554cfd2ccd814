// The readers of two files that hold a string each.

import { SIDES } from "../model/chromosomes.js";
import { encode } from "../model/instance.js";
import { readRecords } from "./bodies.js";
import { decide, type Reading, supportOf } from "./decide.js";
import { hasMark } from "./formats/gene-order.js";
import { parseLists } from "./formats/lists.js";
import { PLAIN_TEXT, parseTwoLines } from "./formats/plain.js";
import { COLUMN_TITLE, normalise, refuseOversized, withoutPadding } from "./letters.js";
import { type Choices, findGeneTable, findRecords, LONGEST_ROW, readGeneOrders } from "./readers.js";
import { chooseRecords, type RecordFile } from "./records.js";

export interface HalfChoices extends Choices {
  /** With two files, takes all records of each as the chromosomes of its string. */
  readonly chromosomes?: boolean;
}

/** One of two files. `lines` is set if it has no records of its own, and `table` if it may be a gene table instead. */
interface Half extends RecordFile {
  readonly lines?: readonly string[];
  readonly list?: string[];
  readonly table?: RecordFile;
}

export async function readHalf(all: readonly string[], side: number, choices: HalfChoices): Promise<Half> {
  const { format, chromosomes } = choices;
  const isBare = format === "fasta" && !all.some((line) => line.includes(">"));
  const file = isBare
    ? undefined
    : (findRecords(all, format) ?? (await findGeneTable(all, SIDES[side], format)));
  if (file && chromosomes && file.kind !== "genes") return file;
  if (file && !file.isUnsure)
    return { ...file, records: chooseRecords(file.records, 1, choices.records?.slice(side, side + 1)) };
  refuseOversized(all, 1);
  const lines = all.length > 1 ? all.filter((line) => !/^(#|\/\/)\s/.test(line)) : all;
  const lists = format ? undefined : parseLists(all);
  const body = lines.map((line) => (hasMark(line) ? line : withoutPadding(line)));
  const hasUnmarkedLines = body.length > 1 && !body.some(hasMark);
  if (hasUnmarkedLines && !format && !lists && body[0].length < LONGEST_ROW && /[\s,;]/.test(body[0]))
    (await import("./formats/gene-table.js")).refuseOtherTable(body);
  // Without marks, --chromosomes can only mean that each line of genes is one.
  const records =
    chromosomes && hasUnmarkedLines && body.some((line) => /[\s,;]/.test(line))
      ? body.map((line, i) => ({ name: `${SIDES[side]}.${i + 1}`, lines: [line] }))
      : [{ name: SIDES[side], lines: body }];
  return { form: PLAIN_TEXT, records, lines, list: lists?.length === 1 ? lists[0] : undefined, table: file };
}

export async function joinHalves(
  one: Half,
  other: Half,
  { format, chromosomes, records }: HalfChoices,
): Promise<Reading> {
  const reading = await decide(
    () => (one.list && other.list ? [{ instance: encode(one.list, other.list), form: "printed lists" }] : []),
    () => {
      if (one.lines?.length === 1 && other.lines?.length === 1)
        return [readTwoLines([one.lines[0], other.lines[0]], format)];
      if (one.lines && other.lines) dropTitles(one.records[0].lines, other.records[0].lines);
      const tables = [one, other].map((half) => (half.kind === "genes" ? half : half.table));
      const [asTables] = tables[0] && tables[1] ? readRecords(tables[0], tables[1]) : [];
      if (asTables && !(one.table && other.table)) return [asTables];
      const asWritten = readRecords(one, other, format);
      if (!asTables || supportOf(asTables) < supportOf(asWritten[0])) return asWritten;
      return [asTables, { ...asWritten[0], form: "lines of genes" }];
    },
  );
  const warnings = [...(reading.warnings ?? [])];
  if (chromosomes && [one, other].every((half) => half.records.length === 1))
    warnings.push("--chromosomes does nothing, since each file has one record");
  if (records && one.lines && other.lines)
    warnings.push("--records does nothing, since the files have no records");
  return { ...reading, warnings };
}

function readTwoLines(written: readonly string[], format: Choices["format"]): Reading {
  const lines = written.map(normalise);
  const [first, second] = format ? lines : lines.map(withoutPadding);
  const orders = format ? undefined : (readGeneOrders(lines) ?? readGeneOrders([first, second]));
  const kind = format === "letters" || format === "tokens" ? format : undefined;
  return orders ?? { instance: parseTwoLines(first, second, kind), form: PLAIN_TEXT };
}

/** Of two lists with an item a line, the title that a spreadsheet's column had. */
function dropTitles(one: string[], other: string[]): void {
  if (one[0] !== other[0] || !COLUMN_TITLE.test(one[0])) return;
  one.shift();
  other.shift();
}
