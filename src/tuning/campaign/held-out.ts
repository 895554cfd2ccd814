import { join } from "node:path";
import { TRAITS } from "../../algorithms/parameters/algorithms.js";
import { PARAMETERS } from "../../algorithms/parameters/table.js";
import { listWanted, runWanted } from "../../experiments/bench/bench.js";
import type { Contender } from "../../experiments/bench/make-run.js";
import { type RunRow, RunsFile, WINNER } from "../../experiments/bench/runs-file.js";
import { OWN_LIMIT } from "../../formats/instances/lists.js";
import type { CampaignTools } from "./calls.js";
import { allLimits, type Campaign, limitsOf, type Plan, type Start } from "./plan.js";
import { wordsOf } from "./result.js";

export const DEFAULT_SOLVE = "mcsp solve";
/** Fewer differences of one sign are not significant in a two-sided test at 0.05. */
export const ENOUGH_FOR_VERDICT = 6;

export type HeldOutRun = RunRow & { readonly timeLimit: number };

/** Too few instances for a verdict on the class still allow one on themselves, given enough seeds. */
export function seedsOf({ heldOut, seed }: Plan): number[] {
  return Array.from(
    { length: heldOut.length < ENOUGH_FOR_VERDICT ? ENOUGH_FOR_VERDICT : 1 },
    (_, i) => seed + i,
  );
}

/** Runs the winner, which comes first, its rivals and plain `mcsp solve` on each held-out instance, at each of its limits. */
export async function runHeldOut(
  { plan, folder }: Campaign,
  configurations: readonly Start[],
  tools: CampaignTools,
): Promise<HeldOutRun[]> {
  const file = new RunsFile(join(folder, "held-out.csv"));
  const runs: HeldOutRun[] = [];
  for (const timeLimit of allLimits(plan)) {
    const instances = plan.heldOut.filter((entry) => limitsOf(plan, entry).includes(timeLimit));
    const run = async (contenders: Contender[]): Promise<RunRow[]> => {
      const wanted = await listWanted({ instances, contenders, seeds: seedsOf(plan), file }, tools.load);
      const rows = await runWanted(wanted, file, tools, "renew", (done) =>
        tools.onProgress("held-out", runs.length + done),
      );
      runs.push(...rows.map((row) => ({ ...row, instance: row.instance.replace(OWN_LIMIT, ""), timeLimit })));
      return rows;
    };
    const flags = { ...plan.fixed, time_limit: String(timeLimit) };
    const rows = await run(
      configurations.map(({ name, values }) =>
        plan.solver
          ? { name, flags, solver: plan.solver, words: wordsOf(plan, values) }
          : { name, flags: { ...values, ...flags, config: "defaults", objective: undefined } },
      ),
    );
    await run([defaultContender(plan, rows, timeLimit)]);
  }
  return runs;
}

/** Its iterations are sweeps, so where the others count ILPs, it gets the time that they took. */
function defaultContender(
  { fixed, algorithms }: Plan,
  others: readonly RunRow[],
  timeLimit: number,
): Contender {
  const settings = Object.fromEntries(
    Object.entries(fixed).filter(([name]) => !Object.hasOwn(PARAMETERS, name)),
  );
  if (
    fixed.iterations === undefined ||
    algorithms.every((one) => TRAITS[one].iteration === TRAITS.auto.iteration)
  )
    return { name: DEFAULT_SOLVE, flags: { ...settings, time_limit: String(timeLimit) } };
  const taken = Math.max(...others.filter((run) => run.contender !== WINNER).map((run) => run.seconds), 0.1);
  return {
    name: DEFAULT_SOLVE,
    flags: { ...settings, iterations: undefined, time_limit: String(Math.min(timeLimit, taken)) },
  };
}
