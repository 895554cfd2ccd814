// The forms of two files that hold a string each.

import { SIDES } from "../../problem/genomes/chromosomes.js";
import { encode } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import type { ReadOptions } from "./choose.js";
import type { Form } from "./forms/form.js";
import { hasMark } from "./forms/gene-order.js";
import { recordsForm } from "./forms/letters-or-genes.js";
import { isComment, refuseOversized, type Source, splitWords, withoutPadding } from "./forms/lines.js";
import { findRecords } from "./forms/marked.js";
import { plainForms } from "./forms/plain.js";
import { parsePrintedLists } from "./forms/printed-lists.js";
import { chooseRecords, PLAIN_TEXT, type RecordFile } from "./forms/records.js";
import { GENE_TITLE, isNumber, kindOf, SEQUENCE_TITLE } from "./forms/words.js";

/** A file's chosen records, or else its bare lines. */
type Half = RecordFile | readonly string[];

const isBare = (half: Half): half is readonly string[] => Array.isArray(half);

export async function readHalf(source: Source, side: number, options: ReadOptions): Promise<Half> {
  const file = await findRecords(source, options.format, SIDES[side]);
  if (file && options.chromosomes && file.kind !== "genes") return file;
  if (file)
    return { ...file, records: chooseRecords(file.records, 1, options.records?.slice(side, side + 1)) };
  refuseOversized(source.lines, 1);
  const lines = source.lines.length > 1 ? source.lines.filter((line) => !isComment(line)) : source.lines;
  if (lines.length === 0) throw new InputError("there are only comments; give a string in each file");
  return lines;
}

export function formOfTwoFiles(halves: readonly Half[], options: ReadOptions): Form {
  const { format, chromosomes, records } = options;
  const bare = halves.filter(isBare);
  if (records && bare.length === 2) throw new InputError("these files have no records; leave out --records");
  const lists = format ? [] : bare.flatMap((lines) => parsePrintedLists(lines) ?? []);
  if (bare.length === 2 && lists.length === 2)
    return { name: "printed lists", parse: () => encode(lists[0], lists[1]) };
  const bodies = halves.map((half, side) => (isBare(half) ? withoutTitle(half, halves[1 - side]) : half));
  if (bodies.every((body) => isBare(body) && body.length === 1) && format !== "fasta")
    return plainForms(bodies.filter(isBare).flat(), format)[0];
  const [one, other] = bodies.map((body, side): RecordFile => {
    if (!isBare(body)) return body;
    const lines = body.map((line) => (hasMark(line) ? line : withoutPadding(line)));
    // Without marks, --chromosomes can only mean that each line of genes is one.
    const isEachLineOne =
      chromosomes && lines.length > 1 && !lines.some(hasMark) && lines.some((line) => /[\s,;]/.test(line));
    const records = isEachLineOne
      ? lines.map((line, i) => ({ name: `${SIDES[side]}.${i + 1}`, lines: [line] }))
      : [{ name: SIDES[side], lines }];
    return { form: PLAIN_TEXT, records };
  });
  return recordsForm(one, other, options);
}

/**
 * Drops a title. That is a column's title, or a line of words above lines of another kind: only numbers, a sequence,
 * or one word each.
 */
function withoutTitle(lines: readonly string[], other: Half): readonly string[] {
  const [title, ...body] = lines.map(withoutPadding);
  if (body.length === 0) return lines;
  if (SEQUENCE_TITLE.test(title) || GENE_TITLE.test(title)) return lines.slice(1);
  const words = splitWords(title);
  const isGene = words.length === 1 && isBare(other) && other.includes(lines[0], Number(isNumber(title)));
  const sameCase = /[a-z]/.test(body[0]) ? /^[a-z*-]+$/ : /^[A-Z*-]+$/;
  const isAbove = (pattern: RegExp, isOther: (word: string) => boolean): boolean =>
    words.some((word) => isOther(word) && !pattern.test(word)) && body.every((line) => pattern.test(line));
  const isTitle =
    isAbove(/^[-+\d\s,;.$|)@]+$/, (word) => !isNumber(word)) ||
    isAbove(/^[acgtun\s-]+$/i, (word) => kindOf(word) !== "sequence" && !sameCase.test(word)) ||
    (words.length > 1 && body.length > 1 && !hasMark(title) && body.every((line) => !/[\s,;]/.test(line)));
  return isTitle && !isGene ? lines.slice(1) : lines;
}
