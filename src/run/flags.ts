// The flags of a run, which several commands share.

import { ALGORITHMS, type Algorithm } from "../algorithms/parameters/algorithms.js";
import {
  PARAMETER_NAMES,
  PARAMETERS,
  type ParameterName,
  type Parameters,
} from "../algorithms/parameters/table.js";
import { toValue } from "../algorithms/parameters/values.js";
import { FORMATS } from "../formats/instances/forms/form.js";
import { REVERSALS } from "../problem/instance.js";
import { InputError } from "../support/errors.js";
import {
  choiceFlag,
  countFlag,
  type Flag,
  flag,
  listFlag,
  type Options,
  switchFlag,
  textFlag,
} from "../support/flags.js";
import { toChoice, toSeconds, toSeed } from "../support/values.js";
import { CLOCKS } from "./clock.js";
import { OBJECTIVES } from "./objective.js";

export const SEARCH_FLAGS = {
  algorithm: choiceFlag(
    "NAME",
    `${ALGORITHMS.join(", ")} [the one that the parameters are for, else auto]`,
    ALGORITHMS,
  ),
  config: textFlag(
    "SOURCE",
    "tuned, defaults, paper, a file or a set [defaults if a parameter is given, else tuned]",
  ),
  time_limit: flag("SECONDS", "for the run, from the start of the process [10]", toSeconds),
  clock: choiceFlag(
    "wall|cpu|work",
    "what the time limit counts; work gives the same run on any machine [wall]",
    CLOCKS,
  ),
  iterations: countFlag(
    "ILPs of rvns and cmsa, or sweeps of maxsum and auto; it lifts the default time limit",
    0,
  ),
  seed: flag("N", "of the random numbers [1]", (_, value) => toSeed(value)),
};

export const algorithmsFlag = (help: string): Flag<Algorithm[]> =>
  listFlag("A,B", help, (name, value) => toChoice(name, value, ALGORITHMS));

export const INPUT_FLAGS = {
  unrelated: switchFlag(
    "accept strings whose letter counts differ, and cover the letters they have in common",
  ),
  reversals: choiceFlag(
    "KIND",
    "let blocks match backwards: none, signed or unsigned [signed if the genes have signs]",
    REVERSALS,
  ),
  circular: switchFlag(
    "take every chromosome, or each string, as a circle; --no-circular takes GenBank's circles as lines",
  ),
  format: choiceFlag("FORM", `for a file that can be read in two ways: ${FORMATS.join(", ")}`, FORMATS),
  encoding: textFlag("NAME", "for a file that is neither UTF-8 nor UTF-16, such as windows-1252"),
  records: flag("A,B", "the records to use, by name or number", (_, list): readonly [string, string] => {
    const [first, second, third] = String(list).split(",");
    if (first && second && third === undefined) return [first, second];
    throw new InputError("--records needs two, as in --records=1,2");
  }),
  chromosomes: switchFlag("with two files, take all records or lines of genes of each as its chromosomes"),
};
export type InputFlags = Options<typeof INPUT_FLAGS>;

/** The input flags among a command's flags, to pass on to its runs. */
export function inputFlagsOf(flags: InputFlags): InputFlags {
  const names = Object.keys(INPUT_FLAGS) as (keyof InputFlags)[];
  return Object.fromEntries(
    names.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]),
  );
}

function flagOfParameter(name: ParameterName): Flag<unknown> {
  const one = PARAMETERS[name];
  const value = one.type === "switch" ? "" : one.valid.join(one.type === "choice" ? "|" : "..");
  const help = `${one.help} [${one.default}]`;
  return { ...flag(value, help, (_, given) => toValue(name, given)), mayTakeValue: true };
}

export const PARAMETER_FLAGS = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, flagOfParameter(name)]),
) as { readonly [Name in ParameterName]: Flag<Parameters[Name]> };

export const SEE_PARAMETERS = "Each parameter is a flag too; mcsp help parameters lists them.";

/** All flags that decide a run's result. */
export const RUN_FLAGS = { ...SEARCH_FLAGS, ...INPUT_FLAGS, ...PARAMETER_FLAGS };
export type RunFlags = Options<typeof RUN_FLAGS>;

export const PARTITION_FLAGS = {
  output: choiceFlag(
    "FORM",
    "cost, blocks (a table for people), paf (for genome tools) or json (the report) [cost]",
    ["cost", "blocks", "paf", "json"],
  ),
  plot: textFlag("FILE.svg", "also draw the partition"),
};

export const OUTPUT_FLAGS = {
  ...PARTITION_FLAGS,
  json: switchFlag("the same as --output=json"),
  trace: textFlag("FILE", "write each improvement as CSV"),
};
export type OutputFlags = Options<typeof OUTPUT_FLAGS>;

/** What the runner tells its configurator. A scenario passes these as constants, so they stand in a winner's line too. */
export const ANSWER_FLAGS = {
  objective: choiceFlag(
    OBJECTIVES.join("|"),
    "the cost, its excess over greedy's in percent, or that averaged over the run [cost]",
    OBJECTIVES,
  ),
  print_time: switchFlag("print the seconds after the cost, as irace's maxTime needs"),
};

/** The flags that are no parameters and choose no algorithm, though a configurator may carry them as constants. */
export const RUN_SETTINGS = Object.keys({
  ...SEARCH_FLAGS,
  ...INPUT_FLAGS,
  ...OUTPUT_FLAGS,
  ...ANSWER_FLAGS,
}).filter((name) => name !== "algorithm");
