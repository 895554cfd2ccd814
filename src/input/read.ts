import { existsSync } from "node:fs";
import { InputError } from "../model/errors.js";
import { encode, type Instance, isRelated } from "../model/instance.js";
import { chooseRecords, hasFastaHeader, parseFasta, sequenceOf } from "./fasta.js";
import { normalise, splitLines } from "./letters.js";
import { parsePlain, parseTwoLines } from "./plain.js";
import { readText } from "./text.js";

export const FORMATS = ["letters", "tokens", "one-line", "fasta"] as const;

export interface ReadOptions {
  /** Settles a file that can be read in two ways. */
  readonly format?: (typeof FORMATS)[number];
  /** For a file that is neither UTF-8 nor UTF-16, such as "windows-1252". */
  readonly encoding?: string;
  /** The two FASTA records to use, by name or by number from 1. */
  readonly records?: readonly [string, string];
}

/** Reads one file that holds both strings, or two files that hold one each. The form is recognised by content. */
export async function readInstance(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<Instance> {
  const list = typeof paths === "string" ? [paths] : paths;
  if (list.length < 1 || list.length > 2)
    throw new InputError(`give one instance file or two, not ${list.length}`);
  const random = /^random:a(\d+)-n(\d+)-s(\d+)$/.exec(list[0]);
  if (random && list.length === 1 && !existsSync(list[0])) {
    const [alphabetSize, length, seed] = random.slice(1).map(Number);
    const { generate } = await import("../model/generate.js");
    return blame(list, () => generate({ alphabetSize, length, seed }));
  }
  const files: string[][] = [];
  for (const path of list) files.push(await blame([path], () => readLines(path, options)));
  if (files.length === 1) return blame(list, () => parseOneFile(files[0], options));

  const isFasta = files.map((lines) => (options.format ? options.format === "fasta" : looksLikeFasta(lines)));
  const strings: string[] = [];
  for (const [i, lines] of files.entries()) {
    const choice = options.records?.slice(i, i + 1);
    strings.push(
      await blame([list[i]], () => (isFasta[i] ? readSequences(lines, 1, choice)[0] : onlyLine(lines))),
    );
  }
  return blame(list, () => {
    // Beside a FASTA file, a bare line is a sequence too.
    if (isFasta.includes(true)) return encode(strings[0].toUpperCase(), strings[1].toUpperCase());
    const { format } = options;
    return parseTwoLines(
      strings[0],
      strings[1],
      format === "letters" || format === "tokens" ? format : undefined,
    );
  });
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
  const lines = splitLines(await readText(path, encoding));
  if (lines.length === 0)
    throw new InputError("the file is empty; give two strings, on a line each or as FASTA");
  return lines;
}

function looksLikeFasta(lines: string[]): boolean {
  if (!hasFastaHeader(lines)) return false;
  // ">" may also be just a letter of two related strings.
  return !(
    lines.length === 2 &&
    lines[0].length === lines[1].length &&
    isRelated(encode(lines[0], lines[1]))
  );
}

function parseOneFile(lines: string[], { format, records }: ReadOptions): Instance {
  if (format === "fasta" || (!format && looksLikeFasta(lines))) {
    const [first, second] = readSequences(lines, 2, records);
    return encode(first, second);
  }
  if (records) throw new InputError("this is not FASTA, so it has no records; leave out --records");
  return parsePlain(lines, format);
}

function readSequences(lines: string[], count: number, choices?: readonly string[]): string[] {
  return chooseRecords(parseFasta(lines), count, choices).map(sequenceOf);
}

function onlyLine(lines: string[]): string {
  if (lines.length === 1) return normalise(lines[0]);
  throw new InputError(
    `found ${lines.length} lines; with two files, each holds one line or one FASTA record`,
  );
}
