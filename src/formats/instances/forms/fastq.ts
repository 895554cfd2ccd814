import { InputError, quote } from "../../../support/errors.js";
import { totalLength } from "./lines.js";
import { beginRecord, type SequenceRecord } from "./records.js";

export function isFastq(lines: readonly string[]): boolean {
  return lines[0].startsWith("@") && lines.some((line, i) => i > 1 && line.startsWith("+"));
}

/** The qualities may begin with any sign, so only their length tells where they end. */
export function parseFastq(lines: readonly string[]): SequenceRecord[] {
  const records: SequenceRecord[] = [];
  for (let at = 0; at < lines.length; ) {
    if (!lines[at].startsWith("@"))
      throw new InputError(
        `a FASTQ record should begin with "@" at ${quote(lines[at])}; is the file damaged?`,
      );
    const record = beginRecord(records, lines[at++].slice(1));
    while (at < lines.length && !lines[at].startsWith("+")) record.lines.push(lines[at++]);
    let missing = totalLength(record.lines);
    for (at++; at < lines.length && missing > 0; at++) missing -= lines[at].length;
    if (missing !== 0)
      throw new InputError(
        `the FASTQ record ${quote(record.name)} has not as many qualities as letters; is the file truncated?`,
      );
  }
  return records;
}
