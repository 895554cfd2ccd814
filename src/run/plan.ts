import { ALGORITHMS, type Algorithm, TRAITS } from "../config/algorithms.js";
import { findPreset, mergeParameters, warnOfLimit } from "../config/configuration.js";
import { subjectOf } from "../config/features.js";
import type { Parameters } from "../config/table.js";
import { checkParameters, toChoice, toCount, toSeconds, toSeed } from "../config/values.js";
import type { Instance } from "../model/instance.js";
import { warnOfOverlap } from "../model/related.js";
import type { Clock } from "./clock.js";
import type { RunPlan } from "./run.js";

export const DEFAULT_SECONDS = 10;

export interface RunOptions {
  /** "auto" unless `config` names another. */
  readonly algorithm?: Algorithm;
  /** In seconds. 10 by default, or none where `iterations` is given. */
  readonly timeLimit?: number;
  readonly iterations?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** "tuned" (the default), "defaults", "paper", or the path of a configuration file or of a tuned set. */
  readonly config?: string;
  /** Values that override the configuration's. */
  readonly parameters?: Partial<Parameters>;
}

/** Options as they arrive from a flag or from JavaScript. */
export type UncheckedOptions = { readonly [Name in keyof RunOptions]?: unknown };

export async function planRun(instance: Instance, options: UncheckedOptions, clock: Clock): Promise<RunPlan> {
  const { algorithm, timeLimit, iterations, seed = 1, config = "tuned", parameters = {} } = options;
  const chosen = algorithm === undefined ? undefined : toChoice("algorithm", algorithm, ALGORITHMS);
  const given = checkParameters(parameters);
  const subject = subjectOf(instance);
  const preset = await findPreset(String(config), subject, chosen, given);
  const running = chosen ?? preset.algorithm ?? "auto";

  const endsByCount = iterations !== undefined && TRAITS[running].iteration !== undefined;
  const seconds = toSeconds("time_limit", timeLimit ?? (endsByCount ? Infinity : DEFAULT_SECONDS));
  return {
    subject,
    algorithm: running,
    parameters: mergeParameters(preset, given),
    config: preset.config,
    warnings: [...warnOfOverlap(instance), ...preset.warnings, ...warnOfLimit(preset, seconds)],
    seed: toSeed(seed),
    timeLimit: seconds,
    iterations: iterations === undefined ? Infinity : toCount("iterations", iterations, 0),
    clock,
  };
}
