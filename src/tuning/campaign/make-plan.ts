// From the flags of mcsp tune to the plan for one class.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { PARAMETER_NAMES, readersOf } from "../../algorithms/parameters/table.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { readConfigurations } from "../../run/configurations/file.js";
import { paperValues } from "../../run/configurations/paper.js";
import { resolveRun } from "../../run/configurations/resolve.js";
import { readSwitches, settingOfSwitch } from "../../run/configurations/winners/names.js";
import { inputFlagsOf, type RunFlags } from "../../run/flags.js";
import { InputError, naming } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";
import { flagOf } from "../../support/values.js";
import { buildSpace, isVaried, settingOf, USUAL_ALGORITHMS } from "../spaces/space.js";
import type { TuneFlags } from "./flags.js";
import { admitStarts, algorithmsOfOwnSpace, readOwnSpace } from "./own-space.js";
import {
  constantsOf,
  type Instances,
  longestLimit,
  type Plan,
  type Settings,
  type Start,
  type Values,
} from "./plan.js";
import { readSolverStarts } from "./solver-starts.js";
import { completeValues } from "./starts.js";

/** The settings that the flags name, and no others. */
export async function settingsIn(flags: TuneFlags): Promise<Partial<Settings> & Pick<Settings, "fixed">> {
  const { parameter_file: path, budget, clock, iterations } = flags;
  const settings = {
    algorithms: flags.algorithm,
    solver: flags.solver,
    hybrid: flags.hybrid,
    parameterFile: path && (await naming([path], () => readText(path))),
    timeLimits: flags.time_limit,
    objective: flags.objective,
    budgets: budget === undefined ? undefined : [budget],
    seed: flags.seed,
    isPaperProtocol: flags.paper_protocol,
    isFromScratch: flags.from_scratch,
  };
  const fixed = { ...pickParameters(flags), clock, iterations, ...inputFlagsOf(flags) };
  return { ...withoutUndefined(settings), fixed: withoutUndefined(fixed) };
}

function withoutUndefined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** The configurations of --config. `typical` is the instance that chooses the class of a set. */
export async function readGivenStarts(
  config: string,
  typical: Instance,
  named?: readonly Algorithm[],
): Promise<Values[]> {
  const isOneFile = !["tuned", "defaults", "paper"].includes(config) && !isFolder(config);
  const algorithm = named?.length === 1 ? named[0] : undefined;
  const found = isOneFile
    ? (await readConfigurations(config)).configurations
    : [await resolveRun(typical, { config, algorithm })];
  return found.map(({ parameters, algorithm: own }) => {
    const readers = own ? [own] : readersOf(parameters);
    const fitting = readers.filter((one) => named?.includes(one) ?? true);
    if (fitting.length === 0 && (readers.length > 0 || !algorithm))
      throw new InputError(
        `${config}: this is for ${readers.join(" or ") || "no one algorithm"}, which is not in the race; add it to --algorithm`,
      );
    return completeValues({ hybrid: false, fixed: {} }, fitting[0] ?? algorithm, parameters);
  });
}

/** Makes the plan. The defaults have been filled into `flags` already. */
export async function makePlan(flags: TuneFlags, instances: Instances, typical: Instance): Promise<Plan> {
  const given = await settingsIn(flags);
  const { solver, parameterFile, fixed } = given;
  if (solver) checkSolverFlags(flags);
  const inFile = <T>(action: () => Promise<T>): Promise<T> =>
    naming([flags.parameter_file as string], action);
  const base = { hybrid: false, isPaperProtocol: false, isFromScratch: false, ...given, ...instances };
  if (solver) return makeSolverPlan({ ...base, algorithms: [] } as Settings, flags);

  const named = parameterFile
    ? await inFile(() => algorithmsOfOwnSpace(parameterFile, fixed, given.algorithms))
    : given.algorithms;
  const givenStarts = flags.config ? await readGivenStarts(flags.config, typical, named) : undefined;
  const inStarts = givenStarts && [...new Set(givenStarts.map(({ algorithm }) => algorithm as Algorithm))];
  const settings = { ...base, algorithms: named ?? inStarts ?? USUAL_ALGORITHMS } as Settings;
  const wished = await listStarts(settings, typical, givenStarts);
  const space = parameterFile
    ? await inFile(() => readOwnSpace(settings))
    : buildSpace({ ...settings, fixed: constantsOf(settings), timeLimit: longestLimit(settings) });
  const starts = parameterFile ? await inFile(() => admitStarts(settings, space, wished)) : wished;
  return checkPlan({ ...settings, space, starts, givenStarts });
}

/** A solver's only starts are those of --config, since we do not know the values that it has without flags. */
async function makeSolverPlan(
  settings: Settings,
  { config, parameter_file: path = "" }: TuneFlags,
): Promise<Plan> {
  const space = await naming([path], () => readOwnSpace(settings));
  if (!config || config === "defaults") return checkPlan({ ...settings, space, starts: [] });
  const givenStarts = await readSolverStarts(config, space, settings.parameterFile);
  const starts = await naming([config], () => admitStarts(settings, space, nameGivenStarts(givenStarts)));
  return checkPlan({ ...settings, space, starts, givenStarts });
}

function checkSolverFlags(flags: TuneFlags): void {
  if (!flags.parameter_file)
    throw new InputError("--solver needs its parameters; give them as an irace file, with --parameter-file");
  const ours = (["algorithm", "hybrid", "paper_protocol", "init", ...PARAMETER_NAMES] as const).find(
    (name) => flags[name] !== undefined,
  );
  if (ours) throw new InputError(`${flagOf(ours)} is for our algorithms, not for --solver; leave it out`);
}

function nameGivenStarts(given: readonly Values[]): Start[] {
  return given.map((values, i) => ({
    name: given.length > 1 ? `your start ${i + 1}` : "your start",
    values,
  }));
}

/** The defaults of each algorithm, the paper's RVNS for each class, what mcsp ships, and what the user gave. */
async function listStarts(
  settings: Settings,
  typical: Instance,
  given: readonly Values[] = [],
): Promise<Start[]> {
  const { algorithms, classes } = settings;
  const start = (name: string, algorithm: Algorithm, values: Readonly<Record<string, unknown>>): Start => ({
    name,
    values: completeValues(settings, algorithm, values),
  });
  const nameOf = (algorithm: Algorithm, kind: string): string =>
    algorithms.length > 1 ? `${algorithm} ${kind}` : kind;
  const starts = algorithms.map((algorithm) => start(nameOf(algorithm, "defaults"), algorithm, {}));
  for (const name of algorithms.includes("rvns") ? classes : [])
    starts.push(start(classes.length > 1 ? `paper ${name}` : "paper", "rvns", paperValues("rvns", name)));
  for (const algorithm of settings.isFromScratch ? [] : algorithms) {
    const { preset, parameters } = await resolveRun(typical, { algorithm, config: "tuned" });
    // The shipped start must not bring in values that the user's own space leaves at their defaults.
    const own =
      settings.parameterFile === undefined ? undefined : [...readSwitches(settings.parameterFile).values()];
    const searched = Object.entries(parameters).filter(
      ([name]) => own?.map(settingOfSwitch).includes(name) ?? true,
    );
    if (preset.config !== "defaults")
      starts.push(start(nameOf(algorithm, "shipped"), algorithm, Object.fromEntries(searched)));
  }
  const own = nameGivenStarts(given).map(({ name, values }) =>
    start(name, values.algorithm as Algorithm, values),
  );
  return [...starts, ...own];
}

function checkPlan(plan: Plan): Plan {
  if (!plan.space.some(isVaried))
    throw new InputError("nothing is left to tune; choose an algorithm with parameters, or fix fewer");
  // A flag that both the campaign and an instance set would count in the race one way, and in the held-out runs the other.
  const taken = [...(plan.solver ? [] : plan.space.map(settingOf)), "algorithm", "clock", "seed", "config"];
  for (const { flags } of [...plan.train, ...plan.heldOut])
    for (const [name, value] of Object.entries(flags))
      if (name !== "time_limit" && taken.includes(name) && plan.fixed[name as keyof RunFlags] !== value)
        throw new InputError(
          `${plan.source}: an instance has ${flagOf(name)}=${value}, but the campaign sets ${flagOf(name)}; leave it out of the list`,
        );
  return plan;
}
