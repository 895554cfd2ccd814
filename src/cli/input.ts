import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type FlagValues, toChoice } from "../config/values.js";
import { FORMATS, type Reading } from "../input/decide.js";
import { type LoadEntry, splitEntry } from "../input/lists.js";
import { type ReadOptions, readFiles } from "../input/read.js";
import { warnOfReading } from "../input/understood.js";
import { blame, InputError } from "../model/errors.js";
import { type Instance, isRelated, REVERSALS } from "../model/instance.js";
import { requireRelated, warnOfOverlap } from "../model/related.js";
import { orient } from "../model/strands.js";
import { parseArguments, refusePositional } from "./arguments.js";
import { runFlags } from "./flags.js";

/** The input flags that were given, to pass on to other runs. */
export function inputFlagsOf(flags: FlagValues): FlagValues {
  const names = ["unrelated", "reversals", "circular", "chromosomes", "format", "records", "encoding"];
  return Object.fromEntries(names.flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])));
}

export async function loadReading(
  paths: readonly string[],
  flags: FlagValues,
): Promise<Required<Omit<Reading, "flag">>> {
  const records = flags.records?.split(",");
  if (records && (records.length !== 2 || records.includes("")))
    throw new InputError("--records needs two, as in --records=1,2");
  const options = {
    reversals: flags.reversals ? toChoice("reversals", flags.reversals, REVERSALS) : undefined,
    circular: flags.circular === "true",
    chromosomes: flags.chromosomes === "true",
    format: flags.format ? toChoice("format", flags.format, FORMATS) : undefined,
    encoding: flags.encoding,
    records: records as [string, string] | undefined,
  };
  const mustBeRelated = flags.unrelated !== "true";
  const reading = await readFiles(paths, options, mustBeRelated);
  const { instance } = reading;
  await blame(paths, async () => {
    if (!isRelated(orient(instance)) && mustBeRelated)
      requireRelated(instance, await findRelatingFlag(paths, options));
  });
  return { ...reading, warnings: [...warnOfReading(reading, options), ...warnOfOverlap(instance)] };
}

/** For the commands that make no report. */
export async function loadInstance(paths: readonly string[], flags: FlagValues): Promise<Instance> {
  const { instance, warnings } = await loadReading(paths, flags);
  const { notify } = await import("./status.js");
  for (const warning of warnings) notify(`${paths.join(" and ")}: ${warning}`);
  return instance;
}

/** Reads an entry of a list with the command's flags, and with its own above them. */
export function entryLoader(flags: FlagValues): LoadEntry {
  return async (entry, cwd = ".") => {
    const { path, words } = splitEntry(entry, cwd);
    const own = await blame([entry], () => parseArguments(words, runFlags()));
    await blame([entry], () => refusePositional(own));
    const found = cwd !== "." && existsSync(resolve(cwd, path)) ? resolve(cwd, path) : path;
    return loadInstance([found], { ...flags, ...own.flags });
  };
}

/** A pipe cannot be read again, and a large file should not be. */
async function findRelatingFlag(paths: readonly string[], options: ReadOptions): Promise<string | undefined> {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  if (!stats.every((one) => one?.isFile() && one.size < 1_000_000)) return undefined;
  for (const format of FORMATS) {
    const relates = readFiles(paths, { ...options, format }, true).then(
      ({ instance }) => instance.first.length > 1 && isRelated(orient(instance)),
    );
    if (await relates.catch(() => false)) return `--format=${format}`;
  }
}
