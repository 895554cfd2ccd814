import { InputError, quote } from "../../../support/errors.js";

const MAX_RECORDS = 1_000_000;

/** The form of a file that has nothing but its string. */
export const PLAIN_TEXT = "plain text";

export interface GeneOrder {
  readonly name?: string;
  readonly genes: string[];
  readonly circular: boolean;
}

/** A named sequence or gene order, as the lines of its body. */
export interface SequenceRecord {
  readonly name: string;
  readonly lines: string[];
  /** Its chromosomes, where a table gave them in place of lines. */
  readonly orders?: readonly GeneOrder[];
  /** Set if a GenBank record says that it is circular. */
  isCircular?: boolean;
  /** Why it cannot be used. That matters only if it is chosen. */
  fault?: string;
}

export interface RecordFile {
  /** The format's name. */
  readonly form: string;
  readonly records: readonly SequenceRecord[];
  /** Set if the format knows only one kind. */
  readonly kind?: "letters" | "genes";
  readonly isSigned?: boolean;
}

/** `header` is the line without its mark. Its first word is the name. */
export function beginRecord(records: SequenceRecord[], header: string): SequenceRecord {
  if (records.length === MAX_RECORDS)
    throw new InputError(
      `there are more than the maximum of ${MAX_RECORDS} records; extract the two to compare`,
    );
  const record = { name: /\S+/.exec(header)?.[0] ?? "", lines: [] };
  records.push(record);
  return record;
}

/** `choices` are names or numbers from 1. Without them the file must have exactly `count` records. */
export function chooseRecords(
  records: readonly SequenceRecord[],
  count: number,
  choices?: readonly string[],
): readonly SequenceRecord[] {
  if (choices) return choices.map((choice) => findRecord(records, choice));
  if (records.length === count) return records;
  if (records.length < count)
    throw new InputError(
      'there is only one record; give a second record or file, or pass --format=letters if ">" is a letter',
    );
  const [one, other] = [0, 1].map((place) => choiceFor(records, place));
  const example = count === 2 ? `${one},${other}` : `${one},1`;
  const orAll = count === 1 ? ", or pass --chromosomes to take them all" : "";
  throw new InputError(
    `there are ${records.length} records (${listRecords(records)}); choose one for each string, as in --records=${example}${orAll}`,
  );
}

/** A name comes before a number, unless several records have it. */
function placeOf(records: readonly SequenceRecord[], choice: string): number {
  const named = records.findIndex(({ name }) => name === choice);
  if (named >= 0 && named === records.findLastIndex(({ name }) => name === choice)) return named;
  return /^\d+$/.test(choice) ? Number(choice) - 1 : -1;
}

/** What selects this record. A leading zero keeps a number from being taken for another record's name. */
function choiceFor(records: readonly SequenceRecord[], place: number): string {
  const { name } = records[place];
  const choices = [
    String(place + 1),
    ...(/^\w{1,20}$/.test(name) ? [name] : []),
    `0${place + 1}`,
    `000000000${place + 1}`,
  ];
  return choices.find((choice) => placeOf(records, choice) === place) ?? choices[0];
}

function findRecord(records: readonly SequenceRecord[], choice: string): SequenceRecord {
  const record = records[placeOf(records, choice)];
  if (record) return record;
  if (records.some(({ name }) => name === choice))
    throw new InputError(`several records are named ${quote(choice)}; give --records numbers`);
  throw new InputError(
    `there is no record ${quote(choice)}; --records can choose from ${listRecords(records)}`,
  );
}

function listRecords(records: readonly SequenceRecord[]): string {
  const listed = records.slice(0, 20).map(({ name }, place) => {
    const choice = choiceFor(records, place);
    return choice === name ? quote(name) : `${choice}: ${quote(name)}`;
  });
  return `${listed.join(", ")}${records.length > listed.length ? ", ..." : ""}`;
}
