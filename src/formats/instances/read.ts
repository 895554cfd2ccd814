import { existsSync } from "node:fs";
import { chromosomesOf, SIDES, withOptions } from "../../problem/genomes/chromosomes.js";
import { MAX_LENGTH, RANDOM_NAME } from "../../problem/instance.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { type Cap, readText } from "../../support/files/text.js";
import { choose, type Reading, type ReadOptions } from "./choose.js";
import { type Source, Stop, toSource } from "./forms/lines.js";
import { formsOfOneFile } from "./one-file.js";
import { formOfTwoFiles, readHalf } from "./two-files.js";

/** Room for two strings of the maximum length in long names. */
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
  const sources: Source[] = [];
  for (const path of paths)
    sources.push(
      await naming([path], async () => toSource(await readText(path, INSTANCE_FILE, options.encoding))),
    );
  const parse = <T>(names: readonly string[], action: () => Promise<T>): Promise<T> =>
    naming(names, () => action().catch((error) => Promise.reject(withLineNumber(error, sources))));
  if (sources.length === 1)
    return parse(paths, async () => choose(await formsOfOneFile(sources[0], options), options));
  const halfOf = (side: number) => parse([paths[side]], () => readHalf(sources[side], side, options));
  const halves = [await halfOf(0), await halfOf(1)];
  return parse(paths, async () => choose([formOfTwoFiles(halves, options)], options));
}

function withLineNumber(error: unknown, sources: readonly Source[]): unknown {
  if (!(error instanceof Stop)) return error;
  const lines = sources.find((one) => one.lines.includes(error.line))?.text.split(/\r\n?|\n/);
  const number = (lines?.findIndex((line) => line.trim() === error.line) ?? -1) + 1;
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
