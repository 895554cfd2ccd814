import { existsSync } from "node:fs";
import { type GenomeOptions, withOptions } from "../model/chromosomes.js";
import { blame, InputError } from "../model/errors.js";
import { RANDOM_NAME } from "../model/instance.js";
import { withSignsInFront } from "../model/strands.js";
import type { Reading } from "./decide.js";
import { type HalfChoices, joinHalves, readHalf } from "./halves.js";
import { splitLines } from "./letters.js";
import { readPair } from "./readers.js";
import { readChunks } from "./text.js";

export interface ReadOptions extends GenomeOptions, HalfChoices {
  /** For a file that is neither UTF-8 nor UTF-16, such as "windows-1252". */
  readonly encoding?: string;
}

/** Reads one file that holds both strings, or two files that hold one each. The caller may know them to be related. */
export async function readFiles(
  paths: readonly string[],
  options: ReadOptions,
  mustBeRelated: boolean,
): Promise<Reading> {
  if (paths.length < 1 || paths.length > 2)
    throw new InputError(`give one instance file or two, not ${paths.length}`);
  if (options.chromosomes && (paths.length < 2 || options.records))
    throw new InputError(
      "--chromosomes takes all records of each of two files; give two files, and no --records",
    );
  const halfOf = (side: number) =>
    blame([paths[side]], async () => readHalf(await readLines(paths[side], options), side, options));
  const halves = paths.length === 2 ? ([await halfOf(0), await halfOf(1)] as const) : undefined;
  const reading = await blame(paths, () =>
    halves ? joinHalves(...halves, options) : readOneFile(paths[0], options, mustBeRelated),
  );
  return { ...reading, instance: withOptions(withSignsInFront(reading.instance), options) };
}

async function readLines(path: string, { encoding }: ReadOptions): Promise<string[]> {
  const lines = splitLines(await readChunks(path, encoding));
  if (lines.length === 0)
    throw new InputError("the file is empty; give two strings, on a line each or as FASTA");
  return lines;
}

async function readOneFile(path: string, options: ReadOptions, mustBeRelated: boolean): Promise<Reading> {
  const random = RANDOM_NAME.exec(path);
  if (!random || existsSync(path)) return readPair(await readLines(path, options), options, mustBeRelated);
  const [alphabetSize, length, seed] = random.slice(1).map(Number);
  const instance = (await import("../model/generate.js")).generate({ alphabetSize, length, seed });
  const idle = (["format", "encoding", "records"] as const).filter((name) => options[name]);
  return {
    instance,
    form: "a generated instance",
    warnings: idle.map((name) => `--${name} does nothing, since no file is read`),
  };
}
