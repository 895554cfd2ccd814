// From the flags of mcsp bench to its contenders.

import { type FlagValues, pickParameters, toAlgorithms } from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { WrongAlgorithm } from "../../run/configurations/preset.js";
import { algorithmOf, optionsOf, resolveRun } from "../../run/configurations/resolve.js";
import { inputFlagsOf } from "../../run/load.js";
import { InputError } from "../../support/errors.js";
import { readSolverWinner, type Solver } from "../solvers/solver.js";
import type { Contender } from "./make-run.js";

/** An outside solver has no other clock, and no iterations that we could count. */
export function clockBesideSolver({ clock = "cpu", iterations }: FlagValues): string {
  if (clock === "cpu" && iterations === undefined) return clock;
  throw new InputError(
    "--solver is timed in CPU seconds, and so are our algorithms beside it; leave out --clock and --iterations",
  );
}

/** `instance` is one of the bench's. */
export async function chooseContenders(
  flags: FlagValues,
  solvers: readonly Solver[],
  instance: Instance,
): Promise<Contender[]> {
  const { time_limit, iterations } = flags;
  const shared = {
    time_limit,
    clock: solvers.length > 0 ? clockBesideSolver(flags) : flags.clock,
    iterations,
    ...inputFlagsOf(flags),
  };
  const parameters = Object.fromEntries(
    Object.entries(pickParameters(flags)).map(([name, value]) => [name, String(value)]),
  );
  const hasOurs = solvers.length === 0 || flags.algorithm !== undefined || Object.keys(parameters).length > 0;
  const algorithms = flags.algorithm ? toAlgorithms(flags.algorithm) : hasOurs ? [undefined] : [];
  const mismatchOf = (algorithm?: string, config?: string): Promise<InputError | undefined> =>
    resolveRun(instance, optionsOf({ ...flags, algorithm, config })).then(
      () => undefined,
      (error) =>
        error instanceof WrongAlgorithm || (solvers.length > 0 && config) ? error : Promise.reject(error),
    );
  const pairs: { algorithm?: string; config?: string }[] = [];
  const winners: Contender[] = [];
  const objections = new Map<string | undefined, InputError>();
  for (const config of flags.config ? new Set(flags.config.split(",")) : []) {
    const mismatches = await Promise.all(algorithms.map((algorithm) => mismatchOf(algorithm, config)));
    for (const [i, algorithm] of algorithms.entries())
      if (mismatches[i]) objections.set(algorithm, mismatches[i]);
      else pairs.push({ algorithm, config });
    if (mismatches.includes(undefined)) continue;
    if (solvers.length === 0) throw mismatches[0];
    winners.push(await winnerOfSolver(config, solvers, shared));
  }
  // What has no configuration runs without one, unless each was meant for our algorithms. Greedy needs none.
  for (const algorithm of algorithms.filter((one) => !pairs.some((pair) => pair.algorithm === one))) {
    if (objections.has(algorithm) && algorithm !== "greedy" && pairs.some(({ config }) => config))
      throw objections.get(algorithm);
    pairs.push({ algorithm });
  }
  const ours = algorithms
    .flatMap((one) => pairs.filter(({ algorithm }) => algorithm === one))
    .map(({ algorithm, config }) => ({
      name: [algorithm, config].filter(Boolean).join(" ") || algorithmOf(pickParameters(flags)),
      flags: { algorithm, config, ...shared, ...parameters },
    }));
  const untuned = solvers.filter((solver) => !winners.some((one) => one.solver === solver));
  const all = [
    ...winners,
    ...untuned.map((solver) => ({ name: solver.name, flags: shared, solver })),
    ...ours,
  ];
  const twice = all.find(({ name }, i) => all.findIndex((one) => one.name === name) < i);
  if (twice)
    throw new InputError(
      `two contenders are called "${twice.name}"; name each solver, as in --solver="mine=python3 solver.py"`,
    );
  return all;
}

async function winnerOfSolver(
  config: string,
  solvers: readonly Solver[],
  flags: FlagValues,
): Promise<Contender> {
  const { name, words } = await readSolverWinner(config);
  const solver = solvers.length === 1 ? solvers[0] : solvers.find((one) => one.name === name);
  if (!solver)
    throw new InputError(
      `${config}: this does not say which of the solvers it is for; give its campaign's folder, and name the solver as there`,
    );
  return { name: `${solver.name} ${config}`, flags, solver, words };
}
