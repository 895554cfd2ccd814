// The forms that are recognised by a mark of their own, such as FASTA by its ">". Each holds named records.

import { isHeader, parseFasta } from "./fasta.js";
import { isFastq, parseFastq } from "./fastq.js";
import type { Format } from "./form.js";
import { isGenBank, parseGenBank } from "./genbank.js";
import type { Source } from "./lines.js";
import type { RecordFile } from "./records.js";

/** A row of a gene table has at most this many characters. */
const LONGEST_ROW = 4000;

/** `side` is set for one of two files, and names the genome of a table that does not. */
export async function findRecords(
  source: Source,
  format?: Format,
  side?: string,
): Promise<RecordFile | undefined> {
  const { lines } = source;
  if (!format) {
    if (isFastq(lines)) return { form: "FASTQ", records: parseFastq(lines), kind: "letters" };
    if (isGenBank(lines)) return { form: "GenBank", records: parseGenBank(lines), kind: "letters" };
  }
  // Under --format=letters or tokens, two plain lines may begin with the sign.
  const isPlain =
    format === "letters" || format === "tokens" ? !side && lines.length <= 2 : format && format !== "fasta";
  if (!isPlain && (lines.some(isHeader) || (format === "fasta" && !side)))
    return { form: "FASTA", records: parseFasta(lines) };
  const isRow = (line: string): boolean => line.length <= LONGEST_ROW && /[\s,;]/.test(line);
  if ((format && format !== "table") || (!side && lines.length <= 2) || !isRow(lines[lines.length - 1]))
    return undefined;
  return (await import("./gene-table.js")).parseGeneTable(source, format, side);
}
