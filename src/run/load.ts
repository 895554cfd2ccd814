import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type FlagValues, toChoice } from "../algorithms/parameters/values.js";
import type { Reading } from "../formats/instances/choose.js";
import { FORMATS } from "../formats/instances/forms/form.js";
import { splitEntry } from "../formats/instances/lists.js";
import { readFiles } from "../formats/instances/read.js";
import { type Instance, REVERSALS } from "../problem/instance.js";
import { adviseOnInstance, requireRelated } from "../problem/related.js";
import { InputError, naming } from "../support/errors.js";
import { notify } from "../support/files/stderr.js";
import { parseArguments, refusePositional } from "../support/flags.js";
import { INPUT_FLAGS, PARAMETER_FLAGS, RUN_FLAGS } from "./flags.js";

/** An entry's instance, the path that it was found at, and the entry's own flags. */
export interface Loaded {
  readonly instance: Instance;
  readonly path: string;
  readonly flags: FlagValues;
}

/** The input flags that were given, to pass on to other runs. */
export function inputFlagsOf(flags: FlagValues): FlagValues {
  return Object.fromEntries(
    Object.keys(INPUT_FLAGS).flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])),
  );
}

export async function loadReading(paths: readonly string[], flags: FlagValues): Promise<Reading> {
  const records = flags.records?.split(",");
  if (records && (records.length !== 2 || records.includes("")))
    throw new InputError("--records needs two, as in --records=1,2");
  const reading = await readFiles(paths, {
    reversals: flags.reversals ? toChoice("reversals", flags.reversals, REVERSALS) : undefined,
    circular: flags.circular === "true",
    chromosomes: flags.chromosomes === "true",
    format: flags.format ? toChoice("format", flags.format, FORMATS) : undefined,
    encoding: flags.encoding,
    records: records as [string, string] | undefined,
  });
  if (flags.unrelated !== "true") await naming(paths, () => requireRelated(reading.instance));
  return reading;
}

/** For the commands that make no report. */
export async function loadInstance(paths: readonly string[], flags: FlagValues): Promise<Instance> {
  const { instance } = await loadReading(paths, flags);
  for (const advice of adviseOnInstance(instance, flags.reversals))
    notify(`${paths.join(" and ")}: ${advice}`);
  return instance;
}

/** The flags of `mcsp solve` in a list's entry or in a call of irace. */
export async function parseRunFlags(words: readonly string[]): Promise<FlagValues> {
  const args = await parseArguments(words, {
    ...RUN_FLAGS,
    ...INPUT_FLAGS,
    ...PARAMETER_FLAGS,
    objective: ["NAME", ""],
  });
  refusePositional(args);
  return args.flags;
}

/** Reads an entry of a list with the command's flags, and with its own above them. `folder` is what its path is relative to. */
export async function loadEntry(entry: string, flags: FlagValues, folder?: string): Promise<Loaded> {
  const { path: written, words } = splitEntry(entry, folder);
  const own = await naming([entry], () => parseRunFlags(words));
  const path = folder && existsSync(resolve(folder, written)) ? resolve(folder, written) : written;
  return { instance: await loadInstance([path], { ...flags, ...own }), path, flags: own };
}
