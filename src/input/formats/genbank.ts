import { InputError, quote } from "../../model/errors.js";
import { addRecord, type SequenceRecord } from "../records.js";

const isLocus = (line: string): boolean => /^LOCUS\s/.test(line);

export function isGenBank(lines: readonly string[]): boolean {
  return lines.length > 2 && lines.slice(0, 20).some(isLocus);
}

export function parseGenBank(lines: readonly string[]): SequenceRecord[] {
  const records: SequenceRecord[] = [];
  let part: "outside" | "annotation" | "sequence" = "outside";
  for (const line of lines) {
    if (part === "outside") {
      if (!isLocus(line)) continue;
      addRecord(records, line.slice("LOCUS".length));
      part = "annotation";
    } else if (line === "//") part = "outside";
    else if (isLocus(line) && (part === "sequence" || / (bp|aa)\b/.test(line))) break;
    else if (part === "sequence") records[records.length - 1].lines.push(line.replace(/^\d+/, ""));
    else if (/^ORIGIN\b/.test(line)) part = "sequence";
  }
  if (part === "outside") return records;
  throw new InputError(
    `the GenBank record ${quote(records[records.length - 1].name)} does not end with "//"; is the file truncated?`,
  );
}
