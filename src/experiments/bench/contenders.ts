// From the flags of mcsp bench to its contenders.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { algorithmOf, resolveRun } from "../../run/configurations/resolve.js";
import { inputFlagsOf, type RunFlags } from "../../run/flags.js";
import { InputError } from "../../support/errors.js";
import { readSolverWinner } from "../solvers/configurations.js";
import type { Solver } from "../solvers/solver.js";
import type { Contender } from "./make-run.js";

export interface ContenderFlags extends Omit<RunFlags, "algorithm" | "config"> {
  readonly algorithm?: readonly Algorithm[];
  readonly config?: readonly string[];
  readonly solver?: readonly Solver[];
  readonly parameter_file?: string;
}

/** An outside solver has no other clock, and no iterations that we could count. */
export function clockBesideSolver({
  clock = "cpu",
  iterations,
}: Pick<RunFlags, "clock" | "iterations">): "cpu" {
  if (clock === "cpu" && iterations === undefined) return clock;
  throw new InputError(
    "--solver is timed in CPU seconds, and so are our algorithms beside it; leave out --clock and --iterations",
  );
}

/** Each algorithm and each solver runs with every configuration that is for it. `instance` is one of the bench's. */
export async function chooseContenders(flags: ContenderFlags, instance: Instance): Promise<Contender[]> {
  const { time_limit, iterations, solver: solvers = [], config: configs = [] } = flags;
  const clock = solvers.length > 0 ? clockBesideSolver(flags) : flags.clock;
  const shared = { time_limit, clock, iterations, ...inputFlagsOf(flags) };
  const parameters = pickParameters(flags);
  // Without --algorithm, the parameters or the configuration choose one. Solvers alone need none.
  const hasOurs = solvers.length === 0 || Object.keys(parameters).length > 0;
  const algorithms = flags.algorithm ?? (hasOurs ? [undefined] : []);

  const pairings: Pairing[] = [];
  for (const algorithm of algorithms)
    for (const config of configs)
      pairings.push({
        algorithm,
        config,
        objection: await objectionTo({ ...parameters, algorithm, config }, instance),
      });
  const ourConfigs = configs.filter((config) =>
    pairings.some((one) => one.config === config && !one.objection),
  );
  const solverConfigs = configs.filter((config) => config === "defaults" || !ourConfigs.includes(config));
  const unused = pairings.find(({ config }) => !ourConfigs.includes(config));
  if (unused && solvers.length === 0) throw unused.objection;

  const ours = algorithms.flatMap((algorithm) =>
    configsOf(algorithm, pairings, ourConfigs).map((config) => ({
      name: [algorithm, config].filter(Boolean).join(" ") || algorithmOf(parameters),
      flags: { algorithm, config, ...shared, ...parameters },
    })),
  );
  const theirs = solvers.length > 0 ? await solverContenders(flags, solverConfigs, shared) : [];
  const all = [...theirs, ...ours];
  const twice = all.find(({ name }, i) => all.findIndex((one) => one.name === name) < i);
  if (twice)
    throw new InputError(
      `two contenders are called "${twice.name}"; name each solver, as in --solver="mine=python3 solver.py"`,
    );
  return all;
}

interface Pairing {
  readonly algorithm?: Algorithm;
  readonly config: string;
  /** Why the algorithm cannot run with the configuration. */
  readonly objection?: InputError;
}

async function objectionTo(flags: RunFlags, instance: Instance): Promise<InputError | undefined> {
  const outcome = await resolveRun(instance, flags).catch((error) => error);
  if (outcome instanceof Error && !(outcome instanceof InputError)) throw outcome;
  return outcome instanceof InputError ? outcome : undefined;
}

/** An algorithm runs without a configuration if none is for any of ours. Greedy has no parameters, so it runs once. */
function configsOf(
  algorithm: Algorithm | undefined,
  pairings: readonly Pairing[],
  ourConfigs: readonly string[],
): (string | undefined)[] {
  const own = pairings.filter((one) => one.algorithm === algorithm && ourConfigs.includes(one.config));
  const fitting = own.filter(({ objection }) => !objection).map(({ config }) => config);
  if (algorithm === "greedy" || own.length === 0) return [fitting.at(0)];
  if (fitting.length === 0) throw own[0].objection;
  return fitting;
}

async function solverContenders(
  { solver: solvers = [], parameter_file }: ContenderFlags,
  configs: readonly string[],
  flags: RunFlags,
): Promise<Contender[]> {
  const tuned: Contender[] = [];
  for (const config of configs.filter((one) => one !== "defaults")) {
    const { name, words } = await readSolverWinner(config, parameter_file);
    const solver = solvers.length === 1 ? solvers[0] : solvers.find((one) => one.name === name);
    if (!solver)
      throw new InputError(
        `${config}: this does not say which of the solvers it is for; give its campaign's folder, and name the solver as there`,
      );
    tuned.push({ name: `${solver.name} ${config}`, flags, solver, words });
  }
  const withoutFlags = solvers.flatMap((solver) => {
    if (!tuned.some((one) => one.solver === solver)) return { name: solver.name, flags, solver };
    return configs.includes("defaults") ? { name: `${solver.name} defaults`, flags, solver } : [];
  });
  return [...tuned, ...withoutFlags];
}
