// The flags of mcsp tune that make a campaign.

import { DEFAULTS, PARAMETERS, parametersOf, unmetCondition } from "../../algorithms/parameters/table.js";
import { clockBesideSolver } from "../../experiments/bench/contenders.js";
import { REUSE_FLAGS } from "../../experiments/bench/reuse.js";
import { toSolver } from "../../experiments/solvers/solver.js";
import { isInPaper, PAPER } from "../../run/configurations/paper.js";
import { DEFAULT_SECONDS } from "../../run/configurations/resolve.js";
import { ANSWER_FLAGS, INPUT_FLAGS, PARAMETER_FLAGS, SEARCH_FLAGS } from "../../run/flags.js";
import { InputError } from "../../support/errors.js";
import {
  countFlag,
  type Flag,
  flag,
  listFlag,
  type Options,
  switchFlag,
  textFlag,
} from "../../support/flags.js";
import { type Convert, toCount, toNumber, toSeconds } from "../../support/values.js";
import { SPACE_FLAGS } from "../spaces/space.js";
import { MIN_BUDGET } from "./irace-settings.js";

const TUNE_DEFAULTS = {
  budget: 1000,
  time_limit: [DEFAULT_SECONDS],
  objective: "gap",
  seed: 1,
} as const;

/** The order in which a user lists numbers must not make another campaign. */
function sortedListFlag(value: string, help: string, convert: Convert<number>): Flag<readonly number[]> {
  const { read } = listFlag(value, help, convert);
  return { value, help, read: (name, given) => read(name, given).sort((a, b) => a - b) };
}

export const CAMPAIGN_FLAGS = {
  algorithm: SPACE_FLAGS.algorithm,
  solver: flag("COMMAND", "tune a solver of your own, with the switches of --parameter-file", (_, text) =>
    toSolver(String(text)),
  ),
  budget: countFlag(
    `runs in the race, at least ${MIN_BUDGET}; raise it to go on from the elites [${TUNE_DEFAULTS.budget}]`,
    MIN_BUDGET,
  ),
  time_limit: sortedListFlag(
    "S,T",
    "seconds for a run; with several, each instance is run at each [10]",
    toSeconds,
  ),
  clock: { ...SEARCH_FLAGS.clock, help: "what the time limit counts; work repeats on any machine [work]" },
  iterations: countFlag(SEARCH_FLAGS.iterations.help),
  out: textFlag(
    "FOLDER",
    "the campaign's folder, which alone resumes or shows it [campaigns/ALGORITHM-CLASS]",
  ),
  ...REUSE_FLAGS,
};

export const INSTANCE_FLAGS = {
  instances: textFlag("FOLDER|LIST", "your own instances, split 70 to 30 by the seed"),
  test_instances: textFlag("PATH", "your own held-out instances, in place of that split"),
  class: textFlag(
    "all|mixed|NAME",
    "a campaign for each class, one for them together, or one such as a10-small [mixed]",
  ),
  alphabet: sortedListFlag("K,L", "the alphabet sizes of generated instances [10,100]", toCount),
  length: sortedListFlag("N,M", "their lengths [2000,4000,...,20000]", toCount),
};

export const RACE_FLAGS = {
  paper_protocol: switchFlag("tune rvns and cmsa as the paper did: per class, at 600 CPU seconds a run"),
  objective: {
    ...ANSWER_FLAGS.objective,
    help: `the cost, its excess over greedy's, or that averaged over the run [${TUNE_DEFAULTS.objective}]`,
  },
  config: textFlag("FILE|FOLDER", "more configurations to start from"),
  from_scratch: switchFlag("do not start from the configuration that mcsp ships for the nearest class"),
  parameter_file: textFlag("FILE", "your own irace parameter file, with any [forbidden] section"),
  hybrid: SPACE_FLAGS.hybrid,
  ablation: switchFlag("also find out which parameters mattered"),
  seed: flag("N", "of irace and of the split [1]", (name, value) =>
    toNumber(name, value, [0, 2 ** 31 - 1], true),
  ),
  init: textFlag("FOLDER", "only lay out a scenario to edit and run with irace itself"),
};

export const TUNE_FLAGS = {
  ...CAMPAIGN_FLAGS,
  ...INSTANCE_FLAGS,
  ...RACE_FLAGS,
  ...INPUT_FLAGS,
  ...PARAMETER_FLAGS,
};
export type TuneFlags = Options<typeof TUNE_FLAGS>;

/** Adds the defaults for what is not given. */
export function withDefaults(flags: TuneFlags): TuneFlags {
  if (flags.solver) return { ...TUNE_DEFAULTS, ...flags, clock: clockBesideSolver(flags) };
  return { ...TUNE_DEFAULTS, clock: "work", ...(flags.paper_protocol && paperProtocol(flags)), ...flags };
}

/** The paper's protocol has a campaign for each class, with 600 CPU seconds a run. It fixes all that the paper did not tune. */
function paperProtocol(flags: TuneFlags): TuneFlags {
  const { algorithm: [algorithm] = ["rvns"], instances } = flags;
  if (!isInPaper(algorithm))
    throw new InputError(
      `the paper tunes rvns and cmsa, so --paper-protocol is not for ${algorithm}; leave it out`,
    );
  const tuned: readonly string[] = PAPER[algorithm].tuned;
  const values = { ...DEFAULTS, ...PAPER[algorithm].fixed };
  const untuned = parametersOf([algorithm]).filter(
    (name) => !tuned.includes(name) && !PARAMETERS[name].hybrid && !unmetCondition(name, flags),
  );
  return {
    time_limit: [600],
    clock: "cpu",
    objective: "cost",
    from_scratch: true,
    class: instances ? undefined : "all",
    ...Object.fromEntries(untuned.map((name) => [name, values[name]])),
  };
}
