import { existsSync } from "node:fs";
import { type GenomeOptions, SIDES, withOptions } from "../model/chromosomes.js";
import { InputError } from "../model/errors.js";
import { encode, type Instance, RANDOM_NAME } from "../model/instance.js";
import { type Bodies, kindOf, readBodies } from "./bodies.js";
import { hasMark } from "./formats/gene-order.js";
import { parseTwoLines } from "./formats/plain.js";
import { COLUMN_TITLE, normalise, refuseOversized, splitLines, withoutPadding } from "./letters.js";
import {
  type Format,
  LONGEST_ROW,
  PLAIN,
  type Reading,
  recogniseGeneOrders,
  recogniseGeneTable,
  recogniseLists,
  recognisePair,
  recogniseRecords,
} from "./recognise.js";
import { chooseRecords, type RecordFile } from "./records.js";
import { readChunks } from "./text.js";

export interface ReadOptions extends GenomeOptions {
  /** Settles a file that can be read in two ways. */
  readonly format?: Format;
  /** For a file that is neither UTF-8 nor UTF-16, such as "windows-1252". */
  readonly encoding?: string;
  /** The two records to use, by name or by number from 1. */
  readonly records?: readonly [string, string];
  /** With two files, takes all records of each as the chromosomes of its string. */
  readonly chromosomes?: boolean;
}

/** Reads one file that holds both strings, or two files that hold one each. The form is recognised by content. */
export async function readInstance(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<Instance> {
  return (await readFiles(typeof paths === "string" ? [paths] : paths, options, false)).instance;
}

/** The same, for a caller that may know the strings to be related. */
export async function readFiles(
  paths: readonly string[],
  options: ReadOptions,
  mustBeRelated: boolean,
): Promise<Reading> {
  if (paths.length < 1 || paths.length > 2)
    throw new InputError(`give one instance file or two, not ${paths.length}`);
  if (options.chromosomes && (paths.length < 2 || options.records)) {
    throw new InputError(
      "--chromosomes takes all records of each of two files; give two files, and no --records",
    );
  }
  const read =
    paths.length === 2
      ? readTwoFiles(paths, options)
      : blame(paths, () => readOneFile(paths[0], options, mustBeRelated));
  const reading = await read;
  return { ...reading, instance: withOptions(reading.instance, options) };
}

/** Puts the files' names before any complaint about them. */
export async function blame<T>(paths: readonly string[], action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const names = paths.map((path) => (path === "-" ? "standard input" : path));
    throw new InputError(`${names.join(" and ")}: ${error.message}`);
  }
}

async function readLines(path: string, { encoding }: ReadOptions): Promise<string[]> {
  const lines = splitLines(await readChunks(path, encoding));
  if (lines.length === 0)
    throw new InputError("the file is empty; give two strings, on a line each or as FASTA");
  return lines;
}

async function readOneFile(path: string, options: ReadOptions, mustBeRelated: boolean): Promise<Reading> {
  const random = RANDOM_NAME.exec(path);
  if (random && !existsSync(path)) {
    const [alphabetSize, length, seed] = random.slice(1).map(Number);
    const instance = (await import("../model/generate.js")).generate({ alphabetSize, length, seed });
    const idle = (["format", "encoding", "records"] as const).filter((name) => options[name]);
    return {
      instance,
      form: "a generated instance",
      warnings: idle.map((name) => `--${name} does nothing, since no file is read`),
    };
  }
  const lines = await readLines(path, options);
  // Up to three lines are rather two strings, perhaps under a header.
  const file =
    recogniseRecords(lines, options.format) ??
    (lines.length > 3 ? await recogniseGeneTable(lines, "first", options.format) : undefined);
  if (!file && options.records)
    throw new InputError("this is not FASTA, so it has no records; leave out --records");
  if (!file) return recognisePair(lines, options.format, mustBeRelated);
  if (file.kind === "genes" && file.records.length === 1)
    throw new InputError(`this is a ${file.form} of one genome; give the other in a second file`);
  const [one, other] = chooseRecords(file.records, 2, options.records);
  return fromRecords({ ...file, records: [one] }, { ...file, records: [other] }, options);
}

function fromRecords(one: Half, other: Half, { format }: ReadOptions): Reading {
  if (one.kind && other.kind && one.kind !== other.kind)
    throw new InputError("one holds genes and the other a sequence; give two of the same kind");
  const bodies: Bodies = [one.records, other.records];
  const told =
    format === "tokens" ? "genes" : format === "fasta" || format === "letters" ? "letters" : undefined;
  const kind = one.kind ?? other.kind ?? told ?? kindOf(bodies);
  // Beside a file with records, bare lines are a sequence too, whose case does not matter.
  const instance = readBodies(bodies, kind, !(one.lines && other.lines), one.isSigned || other.isSigned);
  const forms = [one, other].map(({ form }) => (kind === "genes" && form === "FASTA" ? "gene orders" : form));
  const doubt = "the words were read as letters; pass --format=tokens if they are genes, else --format=fasta";
  return { instance, form: [...new Set(forms)].join(" and "), warnings: kind === "doubtful" ? [doubt] : [] };
}

/** One of two files. `lines` is set if it has no records of its own. */
interface Half extends RecordFile {
  readonly lines?: readonly string[];
  readonly list?: string[];
}

async function readHalf(path: string, side: number, options: ReadOptions): Promise<Half> {
  const { format, chromosomes, records: choices } = options;
  const all = await readLines(path, options);
  const isBare = format === "fasta" && !all.some((line) => line.includes(">"));
  const file = isBare
    ? undefined
    : (recogniseRecords(all, format) ?? (await recogniseGeneTable(all, SIDES[side], format)));
  if (file) {
    const takesAll = chromosomes && file.kind !== "genes";
    return {
      ...file,
      records: takesAll ? file.records : chooseRecords(file.records, 1, choices?.slice(side, side + 1)),
    };
  }
  refuseOversized(all, 1);
  const lines = all.length > 1 ? all.filter((line) => !/^(#|\/\/)\s/.test(line)) : all;
  const lists = recogniseLists(all, format);
  const body = lines.map((line) => (hasMark(line) ? line : withoutPadding(line)));
  if (
    !format &&
    !lists &&
    body.length > 1 &&
    body[0].length < LONGEST_ROW &&
    /[\s,;]/.test(body[0]) &&
    !body.some(hasMark)
  )
    (await import("./formats/gene-table.js")).refuseOtherTable(body);
  // Without marks, --chromosomes can only mean that each line of genes is one.
  const isByLine =
    chromosomes && body.length > 1 && body.some((line) => /[\s,;]/.test(line)) && !body.some(hasMark);
  const records = isByLine
    ? body.map((line, i) => ({ name: `${SIDES[side]}.${i + 1}`, lines: [line] }))
    : [{ name: SIDES[side], lines: body }];
  return { form: PLAIN, records, lines, list: lists?.length === 1 ? lists[0] : undefined };
}

async function readTwoFiles(paths: readonly string[], options: ReadOptions): Promise<Reading> {
  const one = await blame([paths[0]], () => readHalf(paths[0], 0, options));
  const other = await blame([paths[1]], () => readHalf(paths[1], 1, options));
  const reading = await blame(paths, () => joinHalves(one, other, options));
  const warnings = [...(reading.warnings ?? [])];
  if (options.chromosomes && [one, other].every(({ records }) => records.length === 1))
    warnings.push("--chromosomes does nothing, since each file has one record");
  if (options.records && one.lines && other.lines)
    warnings.push("--records does nothing, since the files have no records");
  return { ...reading, warnings };
}

function joinHalves(one: Half, other: Half, options: ReadOptions): Reading {
  if (one.list && other.list) return { instance: encode(one.list, other.list), form: "printed lists" };
  const { format } = options;
  if (one.lines?.length === 1 && other.lines?.length === 1) {
    const lines = [one.lines[0], other.lines[0]].map(normalise);
    const [first, second] = format ? lines : lines.map(withoutPadding);
    const orders = recogniseGeneOrders(lines, format) ?? recogniseGeneOrders([first, second], format);
    return (
      orders ?? {
        instance: parseTwoLines(
          first,
          second,
          format === "letters" || format === "tokens" ? format : undefined,
        ),
        form: PLAIN,
      }
    );
  }
  if (one.lines && other.lines) dropTitles(one.records[0].lines, other.records[0].lines);
  return fromRecords(one, other, options);
}

/** Of two lists with an item a line, the title that a spreadsheet's column had. */
function dropTitles(one: string[], other: string[]): void {
  if (one[0] !== other[0] || !COLUMN_TITLE.test(one[0])) return;
  one.shift();
  other.shift();
}
