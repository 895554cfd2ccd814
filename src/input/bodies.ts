import { InputError, quote } from "../model/errors.js";
import { type Chromosome, encode, type Instance, MAX_LENGTH, tooLong } from "../model/instance.js";
import { hasSigns } from "../model/strands.js";
import { Ambiguity, type Format, type Reading } from "./decide.js";
import { lettersOf } from "./formats/fasta.js";
import { chromosomesIn, hasMark } from "./formats/gene-order.js";
import { PLAIN_TEXT } from "./formats/plain.js";
import type { RecordFile, SequenceRecord } from "./records.js";

type Kind = "letters" | "genes";
/** The records that make up each string. */
type Bodies = readonly (readonly SequenceRecord[])[];

/** The start of a record is enough to tell its kind. */
const SAMPLE = { lines: 2000, width: 2000, characters: 20_000 };
/** Sequence is written in blocks of ten or in long lines, and hardly a gene has a name that long. */
const BLOCK_WIDTH = 10;

/** The readings of two strings that are given as records. */
export function readRecords(one: RecordFile, other: RecordFile, format?: Format): Reading[] {
  if (one.kind && other.kind && one.kind !== other.kind)
    throw new InputError("one holds genes and the other a sequence; give two of the same kind");
  const bodies = [one.records, other.records];
  const told =
    format === "tokens" ? "genes" : format === "fasta" || format === "letters" ? "letters" : undefined;
  const known = one.kind ?? other.kind ?? told;
  const kinds = known ? [known] : kindsOf(bodies);
  return kinds.map((kind) => {
    const areGenes = kind === "genes";
    // Beside a file with records, bare lines are a sequence too, whose case does not matter.
    const ignoresCase = one.form !== PLAIN_TEXT || other.form !== PLAIN_TEXT;
    const instance = readBodies(bodies, {
      areGenes,
      ignoresCase,
      hasStrands: one.isSigned || other.isSigned,
      format,
    });
    const forms = [one, other].map(({ form }) => (areGenes && form === "FASTA" ? "gene orders" : form));
    return {
      instance,
      form: kinds.length > 1 ? kind : [...new Set(forms)].join(" and "),
      flag: areGenes ? "tokens" : "fasta",
    };
  });
}

/** Whether the bodies are letters, in lines and blocks, or lists of genes; or both, the likelier first. The clearest signs count first. */
function kindsOf(bodies: Bodies): Kind[] {
  const records = bodies.map(([record]) => record);
  if (hasEndMarks(records)) return ["genes"];
  const samples = records.map(({ lines }) =>
    lines.slice(0, SAMPLE.lines).map((line) => line.slice(0, SAMPLE.width)),
  );
  const words = samples.map((lines) =>
    lines
      .join(" ")
      .slice(0, SAMPLE.characters)
      .split(/[\s,;]+/)
      .filter(Boolean),
  );
  if (words.every((own) => own.length <= 1)) return ["letters"];
  if (samples.flat().some((line) => /[,;]/.test(line))) return ["genes"];
  for (const [i, record] of records.entries()) refuseNumbering(record, samples[i]);
  const hasSpaces = samples.flat().some((line) => /\s/.test(line));
  const all = words.flat();
  if (all.every((word) => /[^-+][-+]\)?$/.test(word)) && all.some((word) => word.includes("+")))
    return ["genes"];
  if (hasSpaces && all.some((word) => /[\d_]/.test(word))) return ["genes"];
  const areSignedLetters =
    all.every((word) => /^[-+]?[a-z]$/i.test(word)) && all.some((word) => word.length > 1);
  // As letters, "a" and "A" would become one.
  const hasBothCases = (own: readonly string[]): boolean =>
    new Set(own).size > new Set(own.map((word) => word.toUpperCase())).size;
  const areCasedGenes =
    hasSpaces &&
    all.every((word) => word.length === 1) &&
    words.some(hasBothCases) &&
    /[^acgtun]/i.test(all.join(""));
  if (areSignedLetters || areCasedGenes) return ["genes"];
  return kindsOfWords(words);
}

function hasEndMarks(records: readonly SequenceRecord[]): boolean {
  return records.some(({ lines }) => lines.some(hasMark));
}

/** The first words of each string. */
type Words = readonly (readonly string[])[];

/** Whether the words have one width, of at least `least`, but for a shorter last one. */
function isWrapped(words: Words, least: number): boolean {
  return words.every((own) =>
    own.every(({ length }, i) =>
      i < own.length - 1 ? length >= least && length === own[0].length : length <= own[0].length,
    ),
  );
}

/** Genes recur in the other string, and blocks of a sequence seldom do. */
function kindsOfWords(words: Words): Kind[] {
  const all = words.flat();
  const text = all.join("");
  const isNucleotides = text.replace(/[^acgtun-]/gi, "").length >= 0.9 * text.length;
  if (isNucleotides || text.length === all.length || all.some((word) => word.length > 4 * BLOCK_WIDTH))
    return ["letters"];
  const nameOf = (word: string): string => word.replace(/^[-+]/, "");
  const inSecond = new Set(words[1].map(nameOf));
  const areShared = words[0].filter((word) => inSecond.has(nameOf(word))).length >= words[0].length / 2;
  const areDigits = /^\d+$/.test(text);
  const areWrappedDigits = areDigits && isWrapped(words, 1);
  const areNames = !areWrappedDigits && all.some((word) => /[\d_]|^[-+]?[a-z]{2,4}[A-Z]$/.test(word));
  // Ids of one width look like blocks of a sequence.
  const areBlocks = isWrapped(words, BLOCK_WIDTH);
  if (areBlocks && areNames && areShared) return ["genes", "letters"];
  if (areBlocks) return areNames || areShared ? ["letters", "genes"] : ["letters"];
  if (areNames && areShared) return ["genes"];
  if (!areNames && !areShared) return ["letters"];
  if (areNames ? areDigits : isWrapped(words, 1)) return ["letters", "genes"];
  throw new Ambiguity("the words could be genes, or letters in short lines or blocks", "tokens", "fasta");
}

/** As in a sequence copied from a GenBank page. */
function refuseNumbering({ name }: SequenceRecord, lines: readonly string[]): void {
  const isNumbered =
    /^1\s+[a-z]{3}[a-z\s]*$/i.test(lines[0] ?? "") || /^[a-z]{10}[a-z\s]*\s\d+$/i.test(lines[0] ?? "");
  if (isNumbered && lines.every((line) => /\d/.test(line))) {
    throw new InputError(
      `record ${quote(name)} has numbers in its sequence; remove them, or pass --format=tokens if they are genes`,
    );
  }
}

export function readBodies(
  bodies: Bodies,
  {
    areGenes,
    ignoresCase,
    hasStrands,
    format,
  }: { areGenes: boolean; ignoresCase?: boolean; hasStrands?: boolean; format?: Format },
): Instance {
  const all = bodies.flat();
  const sides = bodies.map((records) => {
    let total = 0;
    return records.flatMap((record) => {
      if (record.fault) throw new InputError(`record ${quote(record.name)} ${record.fault}`);
      const parts = areGenes ? geneParts(record, all, !format) : letterParts(record, ignoresCase);
      if (parts.length === 0)
        throw new InputError(`record ${quote(record.name)} has no sequence; is the file truncated?`);
      total += parts.reduce((sum, part) => sum + part.length, 0);
      if (total > MAX_LENGTH) throw tooLong();
      return parts;
    });
  });
  const [one, other] = sides.map((parts) =>
    areGenes ? parts.flatMap(({ content }) => content) : parts.map(({ content }) => content).join(""),
  );
  const [first, second] = sides.map((parts) =>
    parts.map(({ name, length, circular }) => ({ name, length, circular })),
  );
  const instance = { ...encode(one, other), chromosomes: { first, second } };
  const isSigned = areGenes && (hasStrands || hasSigns(instance) || hasEndMarks(all));
  return isSigned ? { ...instance, reversals: "signed" } : instance;
}

type Part = Chromosome & { readonly content: string | string[] };

function geneParts(record: SequenceRecord, all: readonly SequenceRecord[], mayHaveLabels: boolean): Part[] {
  const chromosomes = record.orders ?? chromosomesIn(record, all, mayHaveLabels);
  return chromosomes.map(({ name, genes, circular }, i) => ({
    name: name || (chromosomes.length > 1 ? `${record.name}.${i + 1}` : record.name),
    length: genes.length,
    circular,
    content: genes,
  }));
}

function letterParts(record: SequenceRecord, ignoresCase?: boolean): Part[] {
  const content = ignoresCase ? lettersOf(record).toUpperCase() : lettersOf(record);
  const length = /[\ud800-\udbff]/.test(content) ? [...content].length : content.length;
  return length === 0 ? [] : [{ name: record.name, length, circular: false, content }];
}
