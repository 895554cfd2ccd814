import { statSync } from "node:fs";
import { toChoice } from "../config/values.js";
import { FORMATS, type Reading } from "../input/decide.js";
import { type ReadOptions, readFiles } from "../input/read.js";
import { warnOfReading } from "../input/understood.js";
import { blame, InputError } from "../model/errors.js";
import { type Instance, isRelated, REVERSALS } from "../model/instance.js";
import { requireRelated } from "../model/related.js";
import { orient } from "../model/strands.js";
import { type Arguments, type Flags, optional } from "./arguments.js";

export const INPUT_FLAGS: Flags = {
  unrelated: { help: "accept strings whose letter counts differ, and cover the letters they have in common" },
  reversals: {
    value: REVERSALS.join("|"),
    help: "let blocks match reversed: with signs flipped or as the reverse complement, or ignoring signs [none; signed for UniMoG and GRIMM]",
  },
  circular: { help: "take every chromosome, or each string, as a circle" },
  chromosomes: { help: "with two files, take all records or lines of genes of each as its chromosomes" },
  format: { value: FORMATS.join("|"), help: "how to read a file that can be read in two ways" },
  records: { value: "A,B", help: "the records to use, by name or number" },
  encoding: { value: "NAME", help: "for a file that is neither UTF-8 nor UTF-16, such as windows-1252" },
};

/** The input flags that were given, to pass on to other runs. */
export function inputFlagsOf(flags: Arguments["flags"]): Record<string, string> {
  return Object.fromEntries(
    Object.keys(INPUT_FLAGS).flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])),
  );
}

export async function loadInstance(paths: readonly string[], flags: Arguments["flags"]): Promise<Instance> {
  return (await loadReading(paths, flags)).instance;
}

export async function loadReading(
  paths: readonly string[],
  flags: Arguments["flags"],
): Promise<Reading & { warnings: string[] }> {
  const options = {
    reversals: optional(flags.reversals, (choice) => toChoice("reversals", choice, REVERSALS)),
    circular: flags.circular === "true",
    chromosomes: flags.chromosomes === "true",
    format: optional(flags.format, (format) => toChoice("format", format, FORMATS)),
    encoding: flags.encoding,
    records: optional(flags.records, (list) => {
      const [first, second, ...rest] = list.split(",");
      if (!first || !second || rest.length > 0)
        throw new InputError("--records needs two, as in --records=1,2");
      return [first, second] as const;
    }),
  };
  const mustBeRelated = flags.unrelated !== "true";
  const reading = await readFiles(paths, options, mustBeRelated);
  const { instance } = reading;
  const strings = await blame(paths, () => orient(instance));
  if (mustBeRelated && !isRelated(strings)) {
    const format = await findRelatingFormat(paths, options);
    await blame(paths, () => requireRelated(instance, format && `--format=${format}`));
  }
  return { ...reading, warnings: warnOfReading(reading, options) };
}

/** A pipe cannot be read again, and a large file should not be. */
async function findRelatingFormat(
  paths: readonly string[],
  options: ReadOptions,
): Promise<string | undefined> {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  if (!stats.every((one) => one?.isFile() && one.size < 1_000_000)) return undefined;
  for (const format of FORMATS) {
    const relates = readFiles(paths, { ...options, format }, true).then(
      ({ instance }) => instance.first.length > 1 && isRelated(orient(instance)),
    );
    if (await relates.catch(() => false)) return format;
  }
}
