import { InputError, quote } from "../../../support/errors.js";
import { totalLength } from "./lines.js";
import { beginRecord, type SequenceRecord } from "./records.js";

const isLocus = (line: string): boolean => /^LOCUS\s/.test(line);

export function isGenBank(lines: readonly string[]): boolean {
  return lines.length > 2 && lines.slice(0, 20).some(isLocus);
}

export function parseGenBank(lines: readonly string[]): SequenceRecord[] {
  const records: SequenceRecord[] = [];
  const isWholeLocus = (line: string): boolean => isLocus(line) && / (bp|aa)\b/.test(line);
  for (let start = 0; start < lines.length; start++) {
    if (!isLocus(lines[start])) continue;
    const record = beginRecord(records, lines[start].slice("LOCUS".length));
    let end = start + 1;
    while (end < lines.length && lines[end] !== "//" && !isWholeLocus(lines[end])) end++;
    if (lines[end] !== "//")
      throw new InputError(
        `the GenBank record ${quote(record.name)} does not end with "//"; is the file truncated?`,
      );
    readEntry(lines.slice(start, end), record);
    start = end;
  }
  return records;
}

function readEntry(entry: readonly string[], record: SequenceRecord): void {
  record.isCircular = /\s(bp|aa)\s.*\bcircular\b/i.test(entry[0]);
  // A line of the annotation may begin with the word too.
  const origin = entry.findLastIndex((line) => /^ORIGIN\b/.test(line));
  for (const line of origin < 0 ? [] : entry.slice(origin + 1))
    record.lines.push(line.replace(/^\d+|\s/g, ""));
  const [found, stated] = [totalLength(record.lines), /\s(\d+) (?:bp|aa)\b/.exec(entry[0])?.[1]];
  if (found > 0 && Number(stated ?? found) === found) return;
  const reference = entry.map((line) => /^(CONTIG|WGS|TSA|TLS)\s/.exec(line)?.[1]).find(Boolean);
  if (reference)
    record.fault = `has a ${reference} line, which only refers to other records; download it with its sequence, as "GenBank (full)" or FASTA`;
  else if (found > 0)
    record.fault = `has ${found} letters, but its LOCUS line says ${stated}; download it again, or correct that line`;
}
