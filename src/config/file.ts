import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkVersion, parseJson } from "../input/json.js";
import { isFolder, readText } from "../input/text.js";
import { blame, InputError, quote } from "../model/errors.js";
import { ALGORITHMS, type Algorithm } from "./algorithms.js";
import { CLOCKS, type ClockKind } from "./run.js";
import { flagOf, PARAMETER_NAMES, type Parameters, RUN_SETTINGS } from "./table.js";
import { checkParameters, toChoice } from "./values.js";

export const CONFIGURATION_VERSION = 1;
const KIND = "a configuration as mcsp tune writes it";
const KEYS = ["version", "algorithm", "parameters", "provenance", "heldOut", "raceWinner", "remarks"];
const MAX_BYTES = 1_000_000;

export interface ConfigurationFile {
  readonly algorithm?: Algorithm;
  readonly parameters: Partial<Parameters>;
  /** Those that it was tuned at, if it says. */
  readonly timeLimits?: readonly number[];
  /** The one that it was tuned on, if it says. */
  readonly clock?: ClockKind;
  readonly advice: readonly string[];
}

/** Reads our own JSON, or a winner as a configurator prints it. */
export function readConfiguration(path: string): Promise<ConfigurationFile> {
  return blame([path], async () => {
    const text = await readText(path, undefined, MAX_BYTES);
    // With single quotes it is a Python object.
    const isJson =
      /^\s*(\{(?!\s*')|\[.*\]\s*$|null\s*$)/s.test(text) || /"(version|parameters)"\s{0,9}:/.test(text);
    const printed = isJson
      ? undefined
      : (await import("./printed.js")).parsePrinted(text, ownNamesBeside(path));
    if (printed)
      return fromValues(
        printed.entries,
        printed.warnings.map((warning) => `${path}: ${warning}`),
      );
    const data = await parseJson(text, KIND);
    const isFlat =
      typeof data === "object" &&
      data !== null &&
      !Array.isArray(data) &&
      !KEYS.some((key) => key !== "algorithm" && key in data);
    return isFlat
      ? fromValues(Object.entries(data))
      : fromOwnFormat(checkVersion(data, KIND, CONFIGURATION_VERSION));
  });
}

/** A campaign's tables have the names of its parameters.txt, which may be the user's own. */
function ownNamesBeside(path: string): Map<string, string> {
  const space = join(dirname(path), "parameters.txt");
  const rows =
    existsSync(space) && !isFolder(space)
      ? readFileSync(space, "utf8").matchAll(/^[ \t]*([\w.]+)[ \t]+["'] *--([\w-]+)/gm)
      : [];
  return new Map([...rows].map(([, name, flag]) => [name, flag]));
}

async function fromOwnFormat(data: Record<string, unknown>): Promise<ConfigurationFile> {
  for (const key of Object.keys(data)) if (!KEYS.includes(key)) await refuseMisplaced(key);
  const { cutoff, cutoffs = [cutoff], clock } = (data.provenance ?? {}) as Record<string, unknown>;
  return {
    algorithm: data.algorithm === undefined ? undefined : toChoice("algorithm", data.algorithm, ALGORITHMS),
    parameters: checkParameters(data.parameters),
    timeLimits: [cutoffs].flat().filter((limit) => typeof limit === "number"),
    clock: CLOCKS.find((kind) => kind === clock),
    advice: [],
  };
}

/** Other keys, such as a comment, are the user's own business. */
async function refuseMisplaced(key: string): Promise<void> {
  const { suggestSlip } = await import("../model/spelling.js");
  const meant = suggestSlip(key, [...KEYS, ...PARAMETER_NAMES, ...RUN_SETTINGS]);
  // A short word, such as "date", is near some name by chance.
  if (!meant || (key.length < 5 && key.length !== meant.replaceAll("_", "").length)) return;
  const remedy = KEYS.includes(meant)
    ? `did you mean "${meant}"?`
    : RUN_SETTINGS.includes(meant)
      ? `remove it, and pass ${flagOf(meant)}`
      : `put "${meant}" under "parameters"`;
  throw new InputError(`the key ${quote(key)} would have no effect there; ${remedy}`);
}

function fromValues(
  entries: readonly (readonly [string, unknown])[],
  warnings: string[] = [],
): ConfigurationFile {
  const named = entries.map(
    ([name, value]) => [name.replace(/^-+/, "").replaceAll("-", "_"), value] as const,
  );
  const seen = new Set<string>();
  const repeated = named.find(([name]) => seen.size === seen.add(name).size);
  if (repeated)
    throw new InputError(
      `${quote(repeated[0])} is set twice; keep one configuration, or give the folder of a set`,
    );
  const active = named.filter(
    ([name, value]) => value !== null && !/^(_|\$|#|comment|note|description)/i.test(name),
  );
  const { algorithm, ...parameters } = Object.fromEntries(
    active.filter(([name]) => !RUN_SETTINGS.includes(name)),
  );
  if (algorithm === undefined && Object.keys(parameters).length === 0) {
    throw new InputError(
      `this sets no parameter and has no "version"; give ${KIND}, or a winner as a configurator prints it`,
    );
  }
  // A configurator prints its constants too. They tell how the winner was tuned, and the flags how it is to run.
  const { clock, time_limit } = Object.fromEntries(active);
  const unapplied = active.filter(([name]) => RUN_SETTINGS.includes(name) && name !== "objective");
  return {
    algorithm: algorithm === undefined ? undefined : toChoice("algorithm", algorithm, ALGORITHMS),
    parameters: checkParameters(parameters),
    timeLimits: Number(time_limit) > 0 ? [Number(time_limit)] : [],
    clock: CLOCKS.find((kind) => kind === clock),
    advice: [
      ...warnings,
      ...unapplied.map(
        ([name, value]) =>
          `a configuration sets only parameters; for its ${name}, pass ${flagOf(name)}=${value}`,
      ),
    ],
  };
}
