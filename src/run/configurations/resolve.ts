// The one place where flags, a configuration and the instance's class become a run.

import { ALGORITHMS, type Algorithm, TRAITS } from "../../algorithms/parameters/algorithms.js";
import {
  DEFAULTS,
  flagOf,
  type Parameters,
  parametersReadBy,
  readersOf,
} from "../../algorithms/parameters/table.js";
import {
  checkParameters,
  type FlagValues,
  pickParameters,
  toChoice,
  toCount,
  toSeconds,
  toSeed,
} from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { adviseOnInstance } from "../../problem/related.js";
import { InputError } from "../../support/errors.js";
import { CLOCKS } from "../clock.js";
import { adviseOn } from "./advice.js";
import { findPreset, type Preset, WrongAlgorithm } from "./preset.js";
import { DEFAULT_SECONDS, type Run, type RunOptions } from "./settings.js";

/** As they arrive from flags or from JavaScript. */
export type UncheckedOptions = { readonly [Name in keyof RunOptions | "reversals"]?: unknown };

export function optionsOf(flags: FlagValues): UncheckedOptions {
  return { ...flags, timeLimit: flags.time_limit, parameters: pickParameters(flags) };
}

/** The preset applies first and the flags second. What would be another run than the one asked for is refused. */
export async function resolveRun(instance: Instance, options: UncheckedOptions): Promise<Run> {
  const flags = checkParameters(options.parameters ?? {});
  const named =
    options.algorithm === undefined ? undefined : toChoice("algorithm", options.algorithm, ALGORITHMS);
  const config = String(options.config ?? (startsFromDefaults(flags, named) ? "defaults" : "tuned"));
  const readers = readersOf(flags);
  const selected = named ?? (readers.length === 1 ? readers[0] : undefined);
  const preset = await findPreset(instance, config, selected);
  const algorithm = named ?? chooseAlgorithm(flags, preset, selected);
  requireFit(config, preset, algorithm);

  const { timeLimit, iterations } = options;
  const isCounted = iterations !== undefined && TRAITS[algorithm].iteration !== undefined;
  const run = {
    algorithm,
    config: preset.config,
    parameters: override(preset.parameters, flags),
    clock: toChoice("clock", options.clock ?? "wall", CLOCKS),
    timeLimit: toSeconds("time_limit", timeLimit ?? (isCounted ? Infinity : DEFAULT_SECONDS)),
    iterations: iterations === undefined ? Infinity : toCount("iterations", iterations, 0),
    seed: toSeed(options.seed ?? 1),
    isCounted,
    // The shipped configurations serve every clock.
    tunedOn: config === "tuned" ? undefined : preset.clock,
  };
  return {
    ...run,
    advice: [...adviseOnInstance(instance, options.reversals), ...adviseOn(run, preset, flags, options)],
  };
}

/** Configurators send inactive parameters too, so only those that the algorithm reads count. */
function startsFromDefaults(flags: Partial<Parameters>, algorithm?: Algorithm): boolean {
  if (!algorithm) return Object.keys(flags).length > 0;
  return parametersReadBy(algorithm, flags).some((name) => name in flags);
}

function chooseAlgorithm(flags: Partial<Parameters>, preset: Preset, selected?: Algorithm): Algorithm {
  if (selected) return selected;
  const values = { ...preset.parameters, ...flags };
  if (preset.algorithm && readersOf(flags, values).includes(preset.algorithm)) return preset.algorithm;
  return preset.algorithm ? askForAlgorithm(flags, preset.algorithm) : algorithmOf(values);
}

/** The one algorithm that these values are for. */
export function algorithmOf(values: Partial<Parameters>): Algorithm {
  if (Object.keys(values).length === 0) return "auto";
  const readers = readersOf(values);
  return readers.length === 1 ? readers[0] : askForAlgorithm(values);
}

function askForAlgorithm(values: Partial<Parameters>, configured?: Algorithm): never {
  const names = Object.keys(values).map(flagOf).join(", ");
  const readers = readersOf(values).join(" or ");
  const cause = configured
    ? `the configuration is for ${configured}, which does not read all of ${names}`
    : readers
      ? `${names} may be meant for ${readers}`
      : `no one algorithm reads ${names}`;
  throw new InputError(`${cause}; pass --algorithm to say which is to run`);
}

/** A configuration that names no algorithm is for those that read it, or in part if none reads it all. */
function requireFit(config: string, { algorithm: named, parameters }: Preset, algorithm: Algorithm): void {
  const readers = named ? [named] : readersOf(parameters);
  const readsSome = parametersReadBy(algorithm, parameters).some((name) => name in parameters);
  if (readers.length > 0 ? readers.includes(algorithm) : readsSome) return;
  throw new WrongAlgorithm(
    `${config}: this configuration is for ${readers.join(" or ") || "other algorithms"}, not for ${algorithm}; give one for ${algorithm}, or leave out --config`,
  );
}

function override(preset: Partial<Parameters>, flags: Partial<Parameters>): Parameters {
  const values = { ...DEFAULTS, ...preset, ...flags };
  const [ofMin, ofMax] = ["d_min", "d_max"].map((name) =>
    [DEFAULTS, preset, flags].findLastIndex((source) => name in source),
  );
  // The rates are a range, so the one from the weaker source must not lie beyond the other.
  if (ofMin > ofMax) values.d_max = Math.max(values.d_min, values.d_max);
  if (ofMin < ofMax) values.d_min = Math.min(values.d_min, values.d_max);
  // irace draws the two apart from each other, so a configuration may have them in falling order.
  if (ofMin === ofMax && !("d_min" in flags))
    [values.d_min, values.d_max] = [values.d_min, values.d_max].sort((a, b) => a - b);
  return values;
}
