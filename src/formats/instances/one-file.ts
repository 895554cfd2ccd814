// The forms of a file that holds both strings. A form with a mark of its own has no rivals.

import { encode } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import type { ReadOptions } from "./choose.js";
import type { Form } from "./forms/form.js";
import { MOST_HEADING_LINES } from "./forms/heading.js";
import { recordsForm } from "./forms/letters-or-genes.js";
import { countMatches, isComment, refuseOversized, type Source, splitWords } from "./forms/lines.js";
import { findRecords } from "./forms/marked.js";
import { parseStrings, plainForms } from "./forms/plain.js";
import { parsePrintedLists } from "./forms/printed-lists.js";
import { chooseRecords } from "./forms/records.js";
import { SEQUENCE_TITLE } from "./forms/words.js";
import { looksLikePath } from "./lists.js";

/** If a sheet has its strings in columns, a row has at most this many words. */
const NARROW = 100;

export async function formsOfOneFile(source: Source, options: ReadOptions): Promise<Form[]> {
  const { format, records } = options;
  const file = await findRecords(source, format);
  if (file?.kind === "genes" && file.records.length === 1)
    throw new InputError(`this is a ${file.form} of one genome; give the other in a second file`);
  if (file) {
    const [one, other] = chooseRecords(file.records, 2, records).map((record) => ({
      ...file,
      records: [record],
    }));
    return [recordsForm(one, other, options)];
  }
  if (records) throw new InputError("this is not FASTA, so it has no records; leave out --records");
  refuseOversized(source.lines, 2);
  const lines =
    format && source.lines.length <= 2 ? source.lines : source.lines.filter((line) => !isComment(line));
  if (lines.length === 0) return [];
  if (!format && lines.every(looksLikePath))
    throw new InputError(
      "this is a list of instance paths; give it to mcsp bench, tune or features, or pass --format=letters if these are the strings",
    );
  const lists = format ? undefined : parsePrintedLists(lines);
  if (lists && (lists.length === 2 || lines.length !== 2))
    return [{ name: "printed lists", parse: () => pairIn(lists) }];

  const isNarrow = (line: string): boolean => countMatches(line, /[^\s,;]+/g, NARROW) <= NARROW;
  const top = lines.slice(0, MOST_HEADING_LINES).filter((line) => /[\s,;]/.test(line) && isNarrow(line));
  if (
    format === "columns"
      ? top.length === 0
      : top.length === 0 || lines.length < 3 || (format && format !== "rows")
  )
    return format === "columns" ? [] : plainForms(lines, format);
  const { geneColumns, titledColumn } = await import("./forms/sheet.js");
  // Words between spaces are a header, and no title, only above rows of as many words.
  const isAsWideAsRows = (line: string): boolean =>
    line.split(/ +/).length === lines[lines.length - 1].split(/ +/, NARROW).length;
  const header = top.find((line) =>
    /[\t,;]/.test(line)
      ? isHeader(line.split(/[\t,;]/))
      : isAsWideAsRows(line) && lines.at(-3) === line && isHeader(line.split(/ +/)),
  );
  if (header && format !== "columns") return [titledColumn(source, header)];
  const columns =
    format !== "rows" && isNarrow(lines[lines.length - 1])
      ? [geneColumns(source, top[top.length - 1], format)]
      : [];
  const plain = format === "columns" ? [] : plainForms(lines, format);
  // Where neither fits, the objection that helps is the one of the form with that many lines.
  return lines.length > 3 ? [...columns, ...plain] : [...plain, ...columns];
}

/** A row is a header if exactly one of its titles names the strings. */
function isHeader(cells: readonly string[]): boolean {
  return cells.filter((cell) => SEQUENCE_TITLE.test(splitWords(cell).join(" "))).length === 1;
}

function pairIn(lists: readonly string[][]) {
  if (lists.length === 2) return encode(lists[0], lists[1]);
  if (lists.length === 1 && lists[0].length === 2) return parseStrings(lists[0]);
  throw new InputError(
    `found ${lists.length === 1 ? "one list" : `${lists.length} lists`}; give two, or a list of two strings`,
  );
}
