import { InputError, quote } from "../model/errors.js";
import { normalise } from "./letters.js";

export interface FastaRecord {
  readonly name: string;
  readonly lines: string[];
}

export function hasFastaHeader(lines: readonly string[]): boolean {
  return lines.some((line) => line.startsWith(">"));
}

/** Text before the first header, and lines that begin with `;`, `#` or `!`, are comments. */
export function parseFasta(lines: readonly string[]): FastaRecord[] {
  const records: FastaRecord[] = [];
  for (const line of lines) {
    if (line.startsWith(">")) records.push({ name: line.slice(1).trim().split(/\s/, 1)[0], lines: [] });
    else if (!/^[;#!]/.test(line)) records.at(-1)?.lines.push(line);
  }
  if (records.length === 0)
    throw new InputError('there is no FASTA header; begin each record with a ">" line');
  return records;
}

/** `choices` are names or numbers from 1. Without them the file must have exactly `count` records. */
export function chooseRecords(
  records: FastaRecord[],
  count: number,
  choices?: readonly string[],
): FastaRecord[] {
  if (choices) return choices.map((choice) => findRecord(records, choice));
  if (records.length === count) return records;
  if (records.length < count)
    throw new InputError("there is only one FASTA record; give a second record or file");
  throw new InputError(
    `there are ${records.length} FASTA records (${listRecords(records)}); ` +
      "choose one for each string by number or name, as in --records=1,2",
  );
}

function findRecord(records: FastaRecord[], choice: string): FastaRecord {
  const named = records.filter((record) => record.name === choice);
  if (named.length > 1)
    throw new InputError(`several records are named ${quote(choice)}; give --records numbers`);
  const record = named[0] ?? (/^\d+$/.test(choice) ? records[Number(choice) - 1] : undefined);
  if (record) return record;
  throw new InputError(
    `there is no record ${quote(choice)}; --records can choose from ${listRecords(records)}`,
  );
}

function listRecords(records: FastaRecord[]): string {
  const listed = records.slice(0, 20).map((record, i) => `${i + 1}: ${quote(record.name)}`);
  return `${listed.join(", ")}${records.length > listed.length ? ", ..." : ""}`;
}

export function sequenceOf({ name, lines }: FastaRecord): string {
  const sequence = normalise(lines.join(" "));
  if (sequence === "") throw new InputError(`record ${quote(name)} has no sequence; is the file truncated?`);
  if (sequence.includes(">")) {
    throw new InputError(
      `record ${quote(name)} has a ">" inside its sequence; put each header on a line of its own`,
    );
  }
  if (/\d/.test(sequence) && lines.some((line) => /[\s,]/.test(line))) {
    throw new InputError(
      `record ${quote(name)} has numbers in its sequence; remove them, or write tokens as two lines without headers`,
    );
  }
  return sequence.replace(/\s+/g, "").toUpperCase();
}
