import { existsSync } from "node:fs";
import { chromosomesOf, SIDES, withOptions } from "../../problem/genomes/chromosomes.js";
import {
  beginsWithCounts,
  encode,
  type Instance,
  isRelated,
  MAX_LENGTH,
  RANDOM_NAME,
} from "../../problem/instance.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { type Cap, readText } from "../../support/files/text.js";
import { choose, type Reading, type ReadOptions } from "./choose.js";
import { refuseForeign } from "./forms/foreign.js";
import { Ambiguity } from "./forms/form.js";
import { type Source, Stop, toSource } from "./forms/lines.js";
import { findObstacle, refuseList } from "./obstacles.js";
import { formsOfOneFile } from "./one-file.js";
import { formOfTwoFiles, readHalf } from "./two-files.js";

/** This leaves room for two strings of the maximum length, with long names for their genes. */
const INSTANCE_FILE: Cap = { bytes: 200_000_000, remedy: `extract at most ${MAX_LENGTH} letters a string` };

/** Reads one file that holds both strings, or two files that hold one each. */
export async function readFiles(paths: readonly string[], options: ReadOptions): Promise<Reading> {
  if (paths.length < 1 || paths.length > 2)
    throw new InputError(`give one instance file or two, not ${paths.length}`);
  if (options.chromosomes && (paths.length < 2 || options.records))
    throw new InputError(
      "--chromosomes takes all records of each of two files; give two files, and no --records",
    );
  const random = paths.length === 1 && !existsSync(paths[0]) && RANDOM_NAME.exec(paths[0]);
  if (random) {
    const [alphabetSize, length, seed] = random.slice(1).map(Number);
    const { generate } = await import("../../problem/generate.js");
    const instance = await naming(paths, () => generate({ alphabetSize, length, seed }));
    return { instance: withOptions(instance, options), form: "a generated instance" };
  }
  const texts: string[] = [];
  for (const path of paths)
    texts.push(await naming([path], () => readText(path, INSTANCE_FILE, options.encoding)));
  const { format, records, reversals, circular } = options;
  const mayBePlain = texts.length === 1 && !(format || records || reversals || circular);
  const plain = mayBePlain && (await naming(paths, () => readPlain(texts[0])));
  if (plain) return { instance: plain, form: "two lines" };
  return readForms(paths, texts, options);
}

/** The paper's instances are two lines of capitals or of numbers, with the same letters. They need none of the grammars. */
function readPlain(text: string): Instance | undefined {
  if (text.length > 2 * MAX_LENGTH) return undefined;
  const lines = text.trimEnd().split(/\r?\n/, 3);
  const areLetters = lines.every((line) => /^[A-Z]+$/.test(line));
  const areNumbers = lines.every(
    (line) => /^\d[\d ]{200,}\d$/.test(line) && line.includes(" ") && !line.includes("  "),
  );
  if (lines.length !== 2 || !(areLetters || areNumbers)) return undefined;
  const instance = areLetters ? encode(lines[0], lines[1]) : encode(lines[0].split(" "), lines[1].split(" "));
  return isRelated(instance) && !beginsWithCounts(instance) ? instance : undefined;
}

async function readForms(
  paths: readonly string[],
  texts: readonly string[],
  options: ReadOptions,
): Promise<Reading> {
  const sources = await Promise.all(texts.map((text, i) => naming([paths[i]], () => toSource(text))));
  if (!options.format)
    for (const [i, { lines }] of sources.entries()) await naming([paths[i]], () => refuseForeign(lines));
  const parse = <T>(names: readonly string[], action: () => Promise<T>): Promise<T> =>
    naming(names, () => action().catch((error) => Promise.reject(withLineNumber(error, sources))));
  if (sources.length === 1) return parse(paths, () => readOneFile(sources[0], paths[0], options));
  const halfOf = (side: number) => parse([paths[side]], () => readHalf(sources[side], side, options));
  const halves = [await halfOf(0), await halfOf(1)];
  return parse(paths, async () => choose([formOfTwoFiles(halves, options)], options));
}

async function readOneFile(source: Source, path: string, options: ReadOptions): Promise<Reading> {
  if (!options.format) refuseList(source, path);
  try {
    return choose(await formsOfOneFile(source, options), options);
  } catch (error) {
    throw (error instanceof InputError && !(error instanceof Ambiguity) && findObstacle(source)) || error;
  }
}

function withLineNumber(error: unknown, sources: readonly Source[]): unknown {
  if (!(error instanceof Stop)) return error;
  const lines = sources.find((one) => one.lines.includes(error.line))?.text.split(/\r\n?|\n/);
  const number = (lines?.findIndex((line, i) => i >= error.from && line.trim() === error.line) ?? -1) + 1;
  return new InputError(`line ${number > 0 ? `${number}, ` : ""}${quote(error.line)}, ${error.message}`);
}

export function describeReading({ instance, form }: Reading): string {
  const [first, second] = SIDES.map((side) => {
    const chromosomes = chromosomesOf(instance, side);
    const circles = chromosomes.filter(({ circular }) => circular).length;
    return `${chromosomes.length}${circles > 0 ? ` (${circles} circular)` : ""}`;
  });
  const lengths = `${instance.first.length} and ${instance.second.length} ${instance.genes ? "genes" : "letters"}`;
  return `read ${form}: ${lengths}, in ${first} and ${second} chromosomes, reversals ${instance.reversals ?? "none"}`;
}
