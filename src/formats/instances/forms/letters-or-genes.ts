// What stands under a header, or alone in one of two files: a sequence in lines and blocks, or a list of genes.

import { type Chromosome, encode, type Instance, MAX_LENGTH, tooLong } from "../../../problem/instance.js";
import { InputError, quote } from "../../../support/errors.js";
import type { ReadOptions } from "../choose.js";
import { ambiguity, type Form, type Format } from "./form.js";
import { chromosomesIn, hasMark } from "./gene-order.js";
import { normalise, refuseOversized, Stop, totalLength } from "./lines.js";
import { PLAIN_TEXT, type RecordFile, type SequenceRecord } from "./records.js";
import { refuseCounts, requireGenes } from "./words.js";

/** The records that make up each string. */
type Bodies = readonly (readonly SequenceRecord[])[];
type Part = Chromosome & { readonly content: string | string[] };

/** A stretch of letters that is too long to be a gene's name. */
const LONG_STRETCH = /[^\s,;\d_]{30}|[^\s,;]{41}/;
const NUCLEOTIDES = /^[acgtun\s-]*$/i;
/** Signs that only genes have: a separator, a number beside a space or a letter, a strand, or a name like dnaA. */
const OF_GENES = /[,;_]|\d\s|\s\d|\d[^\d]|[^\d]\d|(^|\s)[-+−][^-\s]|[+)](\s|$)|[a-z][A-Z](\s|$)/;

/** The form of two strings that are given as records. Words that may be either are refused, whatever they share. */
export function recordsForm(one: RecordFile, other: RecordFile, { format, circular }: ReadOptions): Form {
  if (one.kind && other.kind && one.kind !== other.kind)
    throw new InputError("one holds genes and the other a sequence; give two of the same kind");
  const bodies = [one.records, other.records];
  const kind =
    one.kind ?? other.kind ?? (format ? (format === "tokens" ? "genes" : "letters") : kindOf(bodies));
  const names = [one, other].map(({ form }) => (kind === "genes" && form === "FASTA" ? "gene orders" : form));
  // Beside a file with records, bare lines are a sequence too, whose case does not matter.
  const ignoresCase = one.form !== PLAIN_TEXT || other.form !== PLAIN_TEXT;
  const parse = (): Instance => {
    if (kind === "letters") return assemble(bodies, (record) => letterParts(record, ignoresCase, circular));
    const instance = readGenes(bodies, format, one.isSigned || other.isSigned);
    if (!ignoresCase && !format && !instance.reversals) refuseCounts(instance);
    return instance;
  };
  return { name: [...new Set(names)].join(" and "), parse };
}

function kindOf(bodies: Bodies): "letters" | "genes" {
  const records = bodies.flat();
  const some = (test: (line: string) => boolean): boolean => records.some(({ lines }) => lines.some(test));
  const every = (pattern: RegExp): boolean => !some((line) => !pattern.test(line));
  if (some(hasMark)) return "genes";
  if (records.some(({ lines }) => lines.length === 0)) return "letters";
  if (records.every(({ lines }) => lines.length < 2) && every(/^[^\s,;]*$/)) return "letters";
  if (some((line) => /[,;]/.test(line))) return "genes";
  records.forEach(refuseNumbering);
  if (some((line) => LONG_STRETCH.test(line))) return "letters";
  // Words of one character, which may have a sign, are the same either way but for their case.
  const areSingle = !some((line) => /[^-+−\s]{2}/.test(line));
  if (every(NUCLEOTIDES) && !(areSingle && some((line) => line.includes("-")))) return "letters";
  if (areSingle || some((line) => OF_GENES.test(line))) return "genes";
  for (const { lines } of records) refuseOversized(lines, 1);
  const words = records.map(({ lines }) => lines.flatMap((line) => line.split(/\s+/)));
  const areDigits = every(/^\d+$/);
  if (areDigits && !words.every(isWrapped)) return "genes";
  if (!areDigits && words.every((own) => isWrapped(own) && own[0].length % 10 === 0)) return "letters";
  // Wrapped text ends in a shorter word. Genes of one width do not, and some would recur.
  const endsShort = words.some((own) => own[own.length - 1].length < own[0].length);
  if (
    words.every(isWrapped) &&
    endsShort &&
    new Set(words.flat()).size === words.flatMap((own) => [...new Set(own)]).length
  )
    return "letters";
  throw ambiguity([
    { name: "genes", flag: "tokens" },
    { name: "letters in short lines or blocks", flag: "fasta" },
  ]);
}

/** Whether the words have one width, but for a shorter last one. */
function isWrapped(words: readonly string[]): boolean {
  return words.every(
    ({ length }, i) => length === words[0].length || (length < words[0].length && i === words.length - 1),
  );
}

/** Refuses lines that begin with their positions, as in a sequence copied from a GenBank page. */
function refuseNumbering({ lines }: SequenceRecord): void {
  const [first = ""] = lines;
  const isNumbered =
    /^1\s+[a-z]{3}[a-z\s]*$/i.test(first) || /^[a-z]{10}[a-z\s]*\s\d+$/i.test(first.slice(0, 200));
  if (isNumbered && lines.every((line) => /\d/.test(line)))
    throw new Stop(
      first,
      "has numbers in its sequence; remove them, or pass --format=tokens if they are genes",
    );
}

export function readGenes(bodies: Bodies, format?: Format, hasStrands = false): Instance {
  const all = bodies.flat();
  const instance = assemble(bodies, (record) => {
    const chromosomes = record.orders ?? chromosomesIn(record, all, !format);
    return chromosomes.map(({ name, genes, circular }, i) => ({
      name: name || (chromosomes.length > 1 ? `${record.name}.${i + 1}` : record.name),
      length: genes.length,
      circular,
      content: genes,
    }));
  });
  if (!format && !all.some(({ orders }) => orders)) requireGenes(instance);
  return hasStrands || all.some(({ lines }) => lines.some(hasMark))
    ? { ...instance, reversals: "signed" }
    : instance;
}

function letterParts(
  { name, lines, isCircular = false }: SequenceRecord,
  ignoresCase: boolean,
  allowsCircle = true,
): Part[] {
  // This leaves room for two code units a letter, and for a space between letters.
  if (totalLength(lines) > 3 * MAX_LENGTH) throw tooLong();
  const letters = normalise(lines.join("")).replace(/\s+/g, "");
  const content = ignoresCase ? letters.toUpperCase() : letters;
  const length = /[\ud800-\udbff]/.test(content) ? [...content].length : content.length;
  return length === 0 ? [] : [{ name, length, circular: isCircular && allowsCircle, content }];
}

function assemble(bodies: Bodies, partsOf: (record: SequenceRecord) => Part[]): Instance {
  const sides = bodies.map((records) => {
    let total = 0;
    return records.flatMap((record) => {
      if (record.fault) throw new InputError(`record ${quote(record.name)} ${record.fault}`);
      const parts = partsOf(record);
      if (parts.length === 0)
        throw new InputError(`record ${quote(record.name)} has no sequence; is the file truncated?`);
      total += parts.reduce((sum, part) => sum + part.length, 0);
      if (total > MAX_LENGTH) throw tooLong();
      return parts;
    });
  });
  const [one, other] = sides.map((parts) => {
    const contents = parts.map(({ content }) => content);
    return typeof contents[0] === "string" ? contents.join("") : contents.flat();
  });
  const [first, second] = sides.map((parts) =>
    parts.map(({ name, length, circular }) => ({ name, length, circular })),
  );
  return { ...encode(one, other), chromosomes: { first, second } };
}
