import { checkVersion, parseJson } from "../input/json.js";
import { blame } from "../input/read.js";
import { readText } from "../input/text.js";
import { InputError, quote } from "../model/errors.js";
import { ALGORITHMS, type Algorithm } from "./algorithms.js";
import { flagOf, PARAMETER_NAMES, type Parameters, RUN_SETTINGS, readerOf } from "./table.js";
import { checkParameters, toChoice } from "./values.js";

export const CONFIGURATION_VERSION = 1;
const KIND = "a configuration as mcsp tune writes it";
const KEYS = ["version", "algorithm", "parameters", "provenance", "heldOut", "raceWinner"];
const MAX_BYTES = 1_000_000;

export interface ConfigurationFile {
  readonly algorithm?: Algorithm;
  readonly parameters: Partial<Parameters>;
  /** Those that it was tuned at, if it says. */
  readonly timeLimits: readonly number[];
  /** Settings of a run that a configurator printed with the winner. They are not applied. */
  readonly ignored: readonly string[];
}

/** Reads our own JSON, or a winner as a configurator prints it. */
export function readConfiguration(path: string): Promise<ConfigurationFile> {
  return blame([path], async () => {
    const text = await readText(path, undefined, MAX_BYTES);
    // With single quotes it is a Python object.
    const isJson = /^\s*(\{(?!\s*')|\[|null\s*$)/.test(text) || /"(version|parameters)"\s{0,9}:/.test(text);
    if (!isJson) return fromValues((await import("./printed.js")).parsePrinted(text));
    const data = parseJson(text, KIND);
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

async function fromOwnFormat(data: Record<string, unknown>): Promise<ConfigurationFile> {
  for (const key of Object.keys(data).filter((one) => !KEYS.includes(one))) await refuseStrayKey(key);
  const { cutoff, cutoffs = [cutoff] } = (data.provenance ?? {}) as Record<string, unknown>;
  return {
    algorithm: data.algorithm === undefined ? undefined : toChoice("algorithm", data.algorithm, ALGORITHMS),
    parameters: checkParameters(data.parameters),
    timeLimits: [cutoffs].flat().filter((limit) => typeof limit === "number"),
    ignored: [],
  };
}

/** Other keys, such as a comment, are the user's own business. */
async function refuseStrayKey(key: string): Promise<void> {
  const { suggestSlip } = await import("../model/spelling.js");
  const meant = suggestSlip(key, [...KEYS, ...PARAMETER_NAMES, ...RUN_SETTINGS]);
  if (!meant) return;
  if (KEYS.includes(meant)) throw new InputError(`unknown key ${quote(key)}; did you mean "${meant}"?`);
  const remedy = RUN_SETTINGS.includes(meant)
    ? `pass ${flagOf(meant)} on the command line`
    : `put "${meant}" under "parameters"`;
  throw new InputError(`the key ${quote(key)} would have no effect here; ${remedy}`);
}

function fromValues(entries: readonly (readonly [string, unknown])[]): ConfigurationFile {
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
  const checked = checkParameters(parameters);
  return {
    algorithm:
      algorithm === undefined ? readerOf(Object.keys(checked)) : toChoice("algorithm", algorithm, ALGORITHMS),
    parameters: checked,
    timeLimits: [],
    ignored: active.map(([name]) => name).filter((name) => RUN_SETTINGS.includes(name)),
  };
}
