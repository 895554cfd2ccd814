import { existsSync } from "node:fs";
import { type GenomeOptions, withOptions } from "../model/chromosomes.js";
import { InputError } from "../model/errors.js";
import { encode, type Instance, RANDOM_NAME } from "../model/instance.js";
import { type Bodies, kindOf, readBodies } from "./bodies.js";
import { parseTwoLines } from "./formats/plain.js";
import { COLUMN_TITLE, normalise, refuseOversized, splitLines, withoutPadding } from "./letters.js";
import {
  type Format,
  recogniseGeneOrders,
  recogniseLists,
  recognisePair,
  recogniseRecords,
} from "./recognise.js";
import { chooseRecords, type SequenceRecord } from "./records.js";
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
export function readInstance(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<Instance> {
  return readFiles(typeof paths === "string" ? [paths] : paths, options, false);
}

/** The same, for a caller that may know the strings to be related. */
export async function readFiles(
  paths: readonly string[],
  options: ReadOptions,
  mustBeRelated: boolean,
): Promise<Instance> {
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
  return withOptions(await read, options);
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

async function readOneFile(path: string, options: ReadOptions, mustBeRelated: boolean): Promise<Instance> {
  const random = RANDOM_NAME.exec(path);
  if (random && !existsSync(path)) {
    const [alphabetSize, length, seed] = random.slice(1).map(Number);
    return (await import("../model/generate.js")).generate({ alphabetSize, length, seed });
  }
  const lines = await readLines(path, options);
  const file = recogniseRecords(lines, options.format);
  if (!file && options.records)
    throw new InputError("this is not FASTA, so it has no records; leave out --records");
  if (!file) return recognisePair(lines, options.format, mustBeRelated);
  const [one, other] = chooseRecords(file.records, 2, options.records);
  return fromBodies([[one], [other]], options, file.isSequence, true);
}

function fromBodies(
  bodies: Bodies,
  { format }: ReadOptions,
  isSequence: boolean,
  ignoreCase: boolean,
): Instance {
  const kind =
    isSequence || format === "fasta" || format === "letters"
      ? "letters"
      : format === "tokens"
        ? "genes"
        : kindOf(bodies);
  return readBodies(bodies, kind, ignoreCase);
}

/** One of two files. `lines` is set if it has no records of its own. */
interface Half {
  readonly records: readonly SequenceRecord[];
  readonly isSequence?: boolean;
  readonly lines?: readonly string[];
  readonly list?: string[];
}

async function readHalf(path: string, side: number, options: ReadOptions): Promise<Half> {
  const lines = await readLines(path, options);
  const isBare = options.format === "fasta" && !lines.some((line) => line.includes(">"));
  const file = isBare ? undefined : recogniseRecords(lines, options.format);
  if (file) {
    const records = options.chromosomes
      ? file.records
      : chooseRecords(file.records, 1, options.records?.slice(side, side + 1));
    return { ...file, records };
  }
  refuseOversized(lines, 1);
  const lists = recogniseLists(lines, options.format);
  const records = [{ name: side === 0 ? "first" : "second", lines: lines.map(withoutPadding) }];
  return { records, lines, list: lists?.length === 1 ? lists[0] : undefined };
}

async function readTwoFiles(paths: readonly string[], options: ReadOptions): Promise<Instance> {
  const one = await blame([paths[0]], () => readHalf(paths[0], 0, options));
  const other = await blame([paths[1]], () => readHalf(paths[1], 1, options));
  return blame(paths, () => {
    if (one.list && other.list) return encode(one.list, other.list);
    const { format } = options;
    if (one.lines?.length === 1 && other.lines?.length === 1) {
      const [first, second] = [one.lines[0], other.lines[0]].map((line) =>
        normalise(format ? line : withoutPadding(line)),
      );
      return (
        recogniseGeneOrders([first, second], format) ??
        parseTwoLines(first, second, format === "letters" || format === "tokens" ? format : undefined)
      );
    }
    if (one.lines && other.lines) dropTitles(one.records[0].lines, other.records[0].lines);
    // Beside a file with records, bare lines are a sequence too.
    return fromBodies(
      [one.records, other.records],
      options,
      Boolean(one.isSequence || other.isSequence),
      !(one.lines && other.lines),
    );
  });
}

/** Of two lists with an item a line, the title that a spreadsheet's column had. */
function dropTitles(one: string[], other: string[]): void {
  if (one[0] !== other[0] || !COLUMN_TITLE.test(one[0])) return;
  one.shift();
  other.shift();
}
