import { ALGORITHMS, type Algorithm, TRAITS } from "../config/algorithms.js";
import { findPreset } from "../config/preset.js";
import { resolve } from "../config/resolve.js";
import type { Parameters } from "../config/table.js";
import { checkParameters, toChoice, toCount, toSeconds, toSeed } from "../config/values.js";
import { warnOfSettings } from "../config/warnings.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { type Block, type Partition, toPartition } from "../model/partition.js";
import { warnOfOverlap } from "../model/related.js";
import type { Clock } from "./clock.js";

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

/** A run with every choice made. An absent limit is Infinity. */
export interface RunPlan extends Required<RunOptions> {
  readonly instance: Instance;
  readonly parameters: Parameters;
  readonly clock: Clock;
  /** A checked partition to start from, in place of greedy's. */
  readonly initial?: Partition;
  readonly warnings: readonly string[];
}

/** `options` are as they arrive from flags or from JavaScript. `warnings` are those that the caller has already. */
export async function planRun(
  instance: Instance,
  options: { readonly [Name in keyof RunOptions]?: unknown },
  clock: Clock,
  warnings: readonly string[],
  initial?: readonly Block[],
): Promise<RunPlan> {
  const { timeLimit, iterations, config } = options;
  const asked = {
    algorithm:
      options.algorithm === undefined ? undefined : toChoice("algorithm", options.algorithm, ALGORITHMS),
    config: config === undefined ? undefined : String(config),
    parameters: checkParameters(options.parameters ?? {}),
  };
  const preset = await findPreset(instance, asked);
  const algorithm = asked.algorithm ?? preset.algorithm ?? "auto";
  if (initial && algorithm === "greedy")
    throw new InputError(
      "greedy cannot start from a partition; choose another algorithm, or give no initial one",
    );
  const resolved = resolve(asked.parameters, preset.parameters);
  const endsByCount = iterations !== undefined && TRAITS[algorithm].iteration !== undefined;
  // Counting makes a run repeatable, so its time limits must be too.
  if (endsByCount) clock.pace = "work";
  const settings = {
    algorithm,
    timeLimit: toSeconds("time_limit", timeLimit ?? (endsByCount ? Infinity : DEFAULT_SECONDS)),
    iterations: iterations === undefined ? Infinity : toCount("iterations", iterations, 0),
    seed: toSeed(options.seed ?? 1),
  };
  return {
    ...settings,
    instance,
    parameters: resolved.values,
    config: preset.config,
    clock,
    initial: initial && toPartition(initial),
    warnings: [...warnings, ...warnOfOverlap(instance), ...warnOfSettings(settings, preset, resolved)],
  };
}
