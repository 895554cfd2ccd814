// From the flags of mcsp tune to the plan for one class.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import {
  DEFAULTS,
  flagOf,
  isListedUnder,
  PARAMETERS,
  parametersOf,
  readersOf,
} from "../../algorithms/parameters/table.js";
import {
  type FlagValues,
  pickParameters,
  toAlgorithms,
  toChoice,
  toCount,
  toList,
  toNumber,
  toSeconds,
} from "../../algorithms/parameters/values.js";
import { clockBesideSolver } from "../../experiments/bench/contenders.js";
import { toSolver } from "../../experiments/solvers/solver.js";
import type { Instance } from "../../problem/instance.js";
import { CLOCKS } from "../../run/clock.js";
import { readConfigurations } from "../../run/configurations/file.js";
import { isInPaper, PAPER, paperValues } from "../../run/configurations/paper.js";
import { resolveRun } from "../../run/configurations/resolve.js";
import { DEFAULT_SECONDS } from "../../run/configurations/settings.js";
import { inputFlagsOf } from "../../run/load.js";
import { OBJECTIVES } from "../../run/objective.js";
import { InputError, naming } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";
import { buildSpace, isVaried, settingOf } from "../spaces/space.js";
import { MIN_BUDGET } from "./irace-settings.js";
import { algorithmsOfOwnSpace, resolveOwnSpace } from "./own-space.js";
import {
  constantsOf,
  type Instances,
  limitsOf,
  longestLimit,
  type Plan,
  type Settings,
  type Start,
  type Values,
} from "./plan.js";
import { completeValues } from "./starts.js";

export const TUNE_DEFAULTS = {
  budget: "1000",
  time_limit: String(DEFAULT_SECONDS),
  objective: "gap",
  seed: "1",
};

/** The settings that the flags name, and no others. */
export async function settingsIn(flags: FlagValues): Promise<Partial<Settings> & Pick<Settings, "fixed">> {
  const { algorithm, solver, hybrid, time_limit, objective, budget, seed, clock, iterations } = flags;
  const path = flags.parameter_file;
  const fixed = {
    ...pickParameters(flags),
    clock: clock && toChoice("clock", clock, CLOCKS),
    iterations: iterations && toCount("iterations", iterations),
    ...inputFlagsOf(flags),
  };
  const settings = {
    algorithms: algorithm && toAlgorithms(algorithm),
    solver: solver && toSolver(solver),
    hybrid: hybrid && hybrid === "true",
    parameterFile: path && (await naming([path], () => readText(path))),
    timeLimits: time_limit && toList("time_limit", time_limit, toSeconds),
    objective: objective && toChoice("objective", objective, OBJECTIVES),
    budgets: budget && [toCount("budget", budget, MIN_BUDGET)],
    seed: seed && toNumber("seed", seed, [0, 2 ** 31 - 1], true),
    isPaperProtocol: flags.paper_protocol && flags.paper_protocol === "true",
    isFromScratch: flags.from_scratch && flags.from_scratch === "true",
  };
  const given = (values: object) => Object.entries(values).filter(([, value]) => value !== undefined);
  return {
    ...Object.fromEntries(given(settings)),
    fixed: Object.fromEntries(given(fixed).map(([name, value]) => [name, String(value)])),
  };
}

/** With the defaults for what is not given. The paper's protocol has 600 CPU seconds a run, per class, over what the paper tuned. */
export function withDefaults(flags: FlagValues): FlagValues {
  if (flags.solver) return { ...TUNE_DEFAULTS, ...flags, clock: clockBesideSolver(flags) };
  if (flags.paper_protocol !== "true") return { ...TUNE_DEFAULTS, clock: "work", ...flags };
  const [algorithm] = toAlgorithms(flags.algorithm as string);
  const paper: { fixed: object; tuned: readonly string[] } | undefined = isInPaper(algorithm)
    ? PAPER[algorithm]
    : undefined;
  if (!paper)
    throw new InputError(
      `the paper tunes rvns and cmsa, so --paper-protocol is not for ${algorithm}; leave it out`,
    );
  const values = { ...DEFAULTS, ...paper.fixed };
  const untuned = parametersOf([algorithm]).filter(
    (name) => !paper.tuned.includes(name) && !PARAMETERS[name].hybrid && isListedUnder(name, flags.lp_solver),
  );
  const protocol = {
    time_limit: "600",
    clock: "cpu",
    objective: "cost",
    from_scratch: "true",
    class: flags.instances ? undefined : "all",
  };
  return {
    ...TUNE_DEFAULTS,
    ...protocol,
    ...Object.fromEntries(untuned.map((name) => [name, String(values[name])])),
    ...flags,
  };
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

/** `flags` have their defaults. */
export async function makePlan(flags: FlagValues, instances: Instances, typical: Instance): Promise<Plan> {
  const given = await settingsIn(flags);
  const { solver, parameterFile, fixed } = given;
  if (solver) checkSolverFlags(flags);
  const inFile = <T>(action: () => Promise<T>): Promise<T> =>
    naming([flags.parameter_file as string], action);
  const named =
    parameterFile && !solver
      ? await inFile(() => algorithmsOfOwnSpace(parameterFile, fixed, given.algorithms))
      : given.algorithms;
  const givenStarts = flags.config ? await readGivenStarts(flags.config, typical, named) : undefined;
  const inStarts = givenStarts && [...new Set(givenStarts.map(({ algorithm }) => algorithm as Algorithm))];
  const algorithms = solver ? [] : (named ?? inStarts ?? (["rvns", "cmsa"] as const));
  const settings = {
    hybrid: false,
    isPaperProtocol: false,
    isFromScratch: false,
    ...given,
    algorithms,
    ...instances,
  } as Settings;
  const wished = await listStarts(settings, typical, givenStarts);
  const { space, starts } = parameterFile
    ? await inFile(() => resolveOwnSpace(settings, wished))
    : {
        space: buildSpace({ ...settings, fixed: constantsOf(settings), timeLimit: longestLimit(settings) }),
        starts: wished,
      };
  if (!space.some(isVaried))
    throw new InputError("nothing is left to tune; choose an algorithm with parameters, or fix fewer");
  checkEntries(settings, solver ? [] : space.map(settingOf));
  return { ...settings, space, starts, givenStarts };
}

function checkSolverFlags(flags: FlagValues): void {
  if (!flags.parameter_file)
    throw new InputError("--solver needs its parameters; give them as an irace file, with --parameter-file");
  const ours = ["algorithm", "config", "hybrid", "paper_protocol", "init", ...Object.keys(PARAMETERS)].find(
    (name) => flags[name],
  );
  if (ours) throw new InputError(`${flagOf(ours)} is for our algorithms, not for --solver; leave it out`);
  if (flags.objective === "anytime")
    throw new InputError("a solver prints only its last partition; choose --objective=gap or cost");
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
    const { config, parameters } = await resolveRun(typical, { algorithm, config: "tuned" });
    // It must not bring values into the result that the user's own space leaves at their defaults.
    const isSearched = ([name]: [string, unknown]): boolean =>
      new RegExp(`^[^#\n]*${flagOf(name).replaceAll(/(?<=\w)-/g, "[-_]")}\\b`, "m").test(
        settings.parameterFile ?? flagOf(name),
      );
    if (config !== "defaults")
      starts.push(
        start(
          nameOf(algorithm, "shipped"),
          algorithm,
          Object.fromEntries(Object.entries(parameters).filter(isSearched)),
        ),
      );
  }
  const own = given.map((values, i) =>
    start(given.length > 1 ? `your start ${i + 1}` : "your start", values.algorithm as Algorithm, values),
  );
  return [...starts, ...own];
}

/** A flag that both the campaign and an instance set would count in the race one way, and in the held-out runs the other. */
function checkEntries(settings: Settings, inSpace: readonly string[]): void {
  for (const entry of [...settings.train, ...settings.heldOut]) {
    for (const limit of limitsOf(settings, entry)) toSeconds("time_limit", limit);
    for (const [flag, name, value] of entry.matchAll(/(?<= )--([\w-]+)(?:[= ](?!--)(\S+))?/g)) {
      const setting = name.replaceAll("-", "_");
      const isOwned =
        setting !== "time_limit" && [...inSpace, "algorithm", "clock", "seed", "config"].includes(setting);
      if (isOwned && settings.fixed[setting] !== (value ?? "true"))
        throw new InputError(
          `${settings.source}: an instance has ${flag}, but the campaign sets ${flagOf(setting)}; leave it out of the list`,
        );
    }
  }
}
