import { InputError, quote } from "../model/errors.js";
import { type Chromosome, encode, type Instance, MAX_LENGTH, tooLong } from "../model/instance.js";
import { lettersOf } from "./formats/fasta.js";
import { chromosomesIn, hasEndMark, withoutComment } from "./formats/gene-order.js";
import type { SequenceRecord } from "./records.js";

export type BodyKind = "letters" | "genes";
/** The records that make up each string. */
export type Bodies = readonly [readonly SequenceRecord[], readonly SequenceRecord[]];

/** The start of a record is enough to tell its kind. */
const SAMPLE = { lines: 2000, characters: 20_000 };
/** Sequence is written in blocks of ten or in long lines, and hardly a gene has a name that long. */
const BLOCK_WIDTH = 10;

/** Whether the bodies are letters, in lines and blocks, or lists of genes. */
export function kindOf(bodies: Bodies): BodyKind {
  const records = bodies.map(([record]) => record);
  if (records.some(({ lines }) => lines.some((line) => hasEndMark(withoutComment(line))))) return "genes";
  const samples = records.map(({ lines }) =>
    lines.slice(0, SAMPLE.lines).map((line) => line.slice(0, SAMPLE.characters / 10)),
  );
  const words = samples.map((lines) =>
    lines
      .join(" ")
      .slice(0, SAMPLE.characters)
      .split(/[\s,;]+/)
      .filter(Boolean),
  );
  const all = words.flat();
  const text = all.join("");
  if (words.every((own) => own.length <= 1)) return "letters";
  if (samples.some((lines) => lines.some((line) => /[,;]/.test(line)))) return "genes";
  records.forEach((record, i) => void refuseNumbering(record, samples[i]));
  const hasSpaces = samples.some((lines) => lines.some((line) => /\s/.test(line)));
  const isWrapped = (least: number): boolean =>
    words.every(
      (own) =>
        own.slice(0, -1).every((word) => word.length >= least && word.length === own[0].length) &&
        (own.at(-1) ?? "").length <= (own[0] ?? "").length,
    );
  if (/[\d_]/.test(text) && hasSpaces) return "genes";
  if (all.every((word) => /^[-+]?[a-z]$/i.test(word)))
    return all.some((word) => word.length > 1) ? "genes" : "letters";
  const isNucleotides = text.replace(/[^acgtun-]/gi, "").length >= 0.9 * text.length;
  if (
    isNucleotides ||
    isWrapped(BLOCK_WIDTH) ||
    all.some((word) => word.length > 4 * BLOCK_WIDTH) ||
    all.every((word) => word.length === 1)
  )
    return "letters";

  const nameOf = (word: string): string => word.replace(/^[-+]/, "");
  const inSecond = new Set(words[1].map(nameOf));
  const areShared = words[0].filter((word) => inSecond.has(nameOf(word))).length >= words[0].length / 2;
  const areNames = /[\d_]/.test(text) || all.some((word) => /^[-+]?[a-z]{2,4}[A-Z]$/.test(word));
  if (areNames && areShared && !(/^\d+$/.test(text) && isWrapped(1))) return "genes";
  if (!areNames && (!areShared || (isWrapped(1) && text === text.toUpperCase()))) return "letters";
  if (/^\d+$/.test(text) && isWrapped(1) && !areShared) return "letters";
  throw new InputError(
    "the words could be genes, or letters in short lines or blocks; pass --format=tokens or --format=fasta",
  );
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

export function readBodies(bodies: Bodies, kind: BodyKind, ignoreCase: boolean): Instance {
  const sides = bodies.map((records) => {
    let total = 0;
    return records.flatMap((record) => {
      const parts = kind === "genes" ? geneParts(record) : letterParts(record, ignoreCase);
      if (parts.length === 0)
        throw new InputError(`record ${quote(record.name)} has no sequence; is the file truncated?`);
      total += parts.reduce((sum, part) => sum + part.length, 0);
      if (total > MAX_LENGTH) throw tooLong();
      return parts;
    });
  });
  const [one, other] = sides.map((parts) =>
    kind === "genes" ? parts.flatMap(({ content }) => content) : parts.map(({ content }) => content).join(""),
  );
  const [first, second] = sides.map((parts) =>
    parts.map(({ name, length, circular }) => ({ name, length, circular })),
  );
  const instance = { ...encode(one, other), chromosomes: { first, second } };
  const hasMarks = (): boolean =>
    bodies.flat().some(({ lines }) => lines.some((line) => hasEndMark(withoutComment(line))));
  const isSigned = kind === "genes" && (instance.letters.some((gene) => /^[-−]./.test(gene)) || hasMarks());
  return isSigned ? { ...instance, reversals: "signed" } : instance;
}

type Part = Chromosome & { readonly content: string | string[] };

function geneParts(record: SequenceRecord): Part[] {
  const chromosomes = chromosomesIn(record);
  return chromosomes.map(({ genes, circular }, i) => ({
    name: chromosomes.length > 1 ? `${record.name}.${i + 1}` : record.name,
    length: genes.length,
    circular,
    content: genes,
  }));
}

function letterParts(record: SequenceRecord, ignoreCase: boolean): Part[] {
  const content = ignoreCase ? lettersOf(record).toUpperCase() : lettersOf(record);
  const length = /[\ud800-\udbff]/.test(content) ? [...content].length : content.length;
  return length === 0 ? [] : [{ name: record.name, length, circular: false, content }];
}
