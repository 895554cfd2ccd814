// The one place where flags, a configuration and the instance's class become a run.

import { type Algorithm, TRAITS } from "../../algorithms/parameters/algorithms.js";
import { DEFAULTS, type Parameters, parametersReadBy, readersOf } from "../../algorithms/parameters/table.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import { flagOf } from "../../support/values.js";
import type { ClockKind } from "../clock.js";
import type { RunFlags } from "../flags.js";
import { isInPaper, paperClassOf, paperValues } from "./paper.js";
import { NO_PRESET, type Preset, shippedPreset, storedPreset } from "./preset.js";

export const DEFAULT_SECONDS = 10;

/** A run with every choice made. A limit that is absent is Infinity. */
export interface RunSettings {
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  readonly clock: ClockKind;
  readonly timeLimit: number;
  readonly iterations: number;
  readonly seed: number;
  /** Whether the run ends after its iterations, rather than at its time limit. */
  readonly isCounted: boolean;
  /** What the settings were made from. The advice on a run needs both. */
  readonly flags: RunFlags;
  readonly preset: Preset;
}

/**
 * The preset applies first and the flags second. A combination that would silently run something else than was asked
 * for is refused.
 */
export async function resolveRun(instance: Instance, flags: RunFlags): Promise<RunSettings> {
  const given = pickParameters(flags);
  const config = flags.config ?? (startsFromDefaults(given, flags.algorithm) ? "defaults" : "tuned");
  const readers = readersOf(given);
  const selected = flags.algorithm ?? (readers.length === 1 ? readers[0] : undefined);
  const preset = await findPreset(instance, config, selected);
  const algorithm = selected ?? chooseAlgorithm(given, preset);
  requireFit(config, preset, algorithm);

  const isCounted = flags.iterations !== undefined && TRAITS[algorithm].iteration !== undefined;
  return {
    algorithm,
    parameters: override(preset.parameters, given),
    clock: flags.clock ?? "wall",
    timeLimit: flags.time_limit ?? (isCounted ? Infinity : DEFAULT_SECONDS),
    iterations: flags.iterations ?? Infinity,
    seed: flags.seed ?? 1,
    isCounted,
    flags,
    preset,
  };
}

function findPreset(instance: Instance, config: string, algorithm?: Algorithm): Preset | Promise<Preset> {
  if (config === "defaults") return NO_PRESET;
  if (config === "paper") return paperPreset(instance, algorithm);
  if (config === "tuned") return algorithm ? shippedPreset(instance, algorithm) : NO_PRESET;
  return storedPreset(instance, config, algorithm);
}

function paperPreset(instance: Instance, algorithm: Algorithm = "rvns"): Preset {
  if (algorithm === "greedy") return NO_PRESET;
  if (!isInPaper(algorithm))
    throw new InputError(
      `the paper runs greedy, rvns and cmsa, so --config=paper is not for ${algorithm}; choose one of those, or leave out --config`,
    );
  const name = paperClassOf(instance);
  return { algorithm, parameters: paperValues(algorithm, name), config: `paper:${name}` };
}

/** Configurators send inactive parameters too, so only those that the algorithm reads count. */
function startsFromDefaults(flags: Partial<Parameters>, algorithm?: Algorithm): boolean {
  if (!algorithm) return Object.keys(flags).length > 0;
  return parametersReadBy(algorithm, flags).some((name) => name in flags);
}

function chooseAlgorithm(flags: Partial<Parameters>, preset: Preset): Algorithm {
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

/**
 * A configuration that names no algorithm suits those that read all its parameters. If none does, it suits those that
 * read some.
 */
function requireFit(config: string, { algorithm: named, parameters }: Preset, algorithm: Algorithm): void {
  const readers = named ? [named] : readersOf(parameters);
  const readsSome = parametersReadBy(algorithm, parameters).some((name) => name in parameters);
  if (readers.length > 0 ? readers.includes(algorithm) : readsSome) return;
  throw new InputError(
    `${config}: this configuration is for ${readers.join(" or ") || "other algorithms"}, not for ${algorithm}; give one for ${algorithm}, or leave out --config`,
  );
}

/** Merges the values. The preset overrides the defaults, and the flags override both. */
export function override(preset: Partial<Parameters>, flags: Partial<Parameters>): Parameters {
  const values = { ...DEFAULTS, ...preset, ...flags };
  // For each rate, the number of the source that sets it. A later source is stronger.
  const [ofMin, ofMax] = ["d_min", "d_max"].map((name) =>
    [DEFAULTS, preset, flags].findLastIndex((source) => name in source),
  );
  // The rates are a range, so the one from the weaker source must not lie beyond the other.
  if (ofMin > ofMax) values.d_max = Math.max(values.d_min, values.d_max);
  if (ofMin < ofMax) values.d_min = Math.min(values.d_min, values.d_max);
  // irace draws the two rates independently, so a configuration may have them in falling order.
  if (ofMin === ofMax && !("d_min" in flags))
    [values.d_min, values.d_max] = [values.d_min, values.d_max].sort((a, b) => a - b);
  return values;
}
