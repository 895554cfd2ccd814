// The runs that judge a winner, on instances that the race has not seen.

import { join } from "node:path";
import { TRAITS } from "../../algorithms/parameters/algorithms.js";
import { runBench } from "../../experiments/bench/bench.js";
import { codeOf, installedBuild } from "../../experiments/bench/build.js";
import type { Contender } from "../../experiments/bench/make-run.js";
import { originOf, type RunRow, RunsFile, WINNER } from "../../experiments/bench/runs-file.js";
import { parseRunFlags } from "../../run/entries.js";
import { inputFlagsOf } from "../../run/flags.js";
import { toFlags } from "../../support/values.js";
import type { CampaignTools } from "./calls.js";
import { allLimits, type Campaign, limitsOf, type Plan, type Start } from "./plan.js";
import { wordsOf } from "./starts.js";

/** The contender that plain `mcsp solve` is. It is a reference, and no rival. */
export const DEFAULT_SOLVE = "mcsp solve";
/** With fewer pairs than this, even winning them all is not significant in a two-sided test at 0.05. */
export const ENOUGH_FOR_VERDICT = 6;

/** A held-out run. Its `instance` has the same name at every time limit. */
export type HeldOutRun = RunRow & { readonly timeLimit: number };

/** If there are too few instances for a verdict on the class, more seeds still allow a verdict on those instances. */
export function seedsOf({ heldOut, seed }: Plan): number[] {
  return Array.from(
    { length: heldOut.length < ENOUGH_FOR_VERDICT ? ENOUGH_FOR_VERDICT : 1 },
    (_, i) => seed + i,
  );
}

/** The winner's rivals are the starts. A solver also meets its own defaults, which are what it does without flags. */
export function listRivals({ solver, starts }: Plan): readonly Start[] {
  return solver ? [{ name: "defaults", values: {} }, ...starts] : starts;
}

/** Runs the winner, its rivals and plain `mcsp solve` on each held-out instance, at each of its limits. */
export async function runHeldOut(
  { plan, folder }: Campaign,
  configurations: readonly Start[],
  { lanes, isSameSearch, onProgress }: CampaignTools,
): Promise<HeldOutRun[]> {
  const file = new RunsFile(join(folder, "held-out.csv"));
  // The reference is what `mcsp solve` gives today, so its runs by another build are made anew.
  const isCurrent = (row: RunRow): boolean => codeOf(originOf(row).build) === codeOf(installedBuild());
  const stored = {
    path: file.path,
    rows: file.rows.filter((row) => row.contender !== DEFAULT_SOLVE || isCurrent(row)),
  };
  const runs: HeldOutRun[] = [];
  for (const timeLimit of allLimits(plan)) {
    const entries = plan.heldOut.filter((entry) => limitsOf(plan, entry).includes(timeLimit));
    const names = new Map(
      entries.map(({ name, path, flags: { time_limit, ...own } }) => [
        name,
        name === path ? name : [path, ...toFlags(own)].join(" "),
      ]),
    );
    const run = async (contenders: Contender[]): Promise<RunRow[]> => {
      const bench = { entries, contenders, seeds: seedsOf(plan), file: stored, isSameSearch, folder };
      const rows = await runBench(bench, file, lanes, (done) => onProgress("held-out", runs.length + done));
      runs.push(...rows.map((row) => ({ ...row, instance: names.get(row.instance) as string, timeLimit })));
      return rows;
    };
    const rows = await run(configurations.map((one) => contenderOf(plan, one, timeLimit)));
    await run([referenceOf(plan, rows, timeLimit)]);
  }
  return runs;
}

function contenderOf(plan: Plan, { name, values }: Start, time_limit: number): Contender {
  const flags = { ...plan.fixed, time_limit };
  if (plan.solver) return { name, flags, solver: plan.solver, words: wordsOf(plan, values) };
  return { name, flags: { ...parseRunFlags(toFlags(values)), ...flags, config: "defaults" } };
}

/**
 * Plain `mcsp solve` counts sweeps as its iterations. Where the campaign counts ILPs instead, that number would mean
 * nothing to it, so it gets the most seconds that a start has taken.
 */
function referenceOf({ fixed, algorithms }: Plan, others: readonly RunRow[], time_limit: number): Contender {
  const { clock, iterations } = fixed;
  const flags = { clock, iterations, ...inputFlagsOf(fixed), time_limit };
  if (iterations === undefined || algorithms.every((one) => TRAITS[one].iteration === TRAITS.auto.iteration))
    return { name: DEFAULT_SOLVE, flags };
  const taken = Math.max(0.1, ...others.filter((run) => run.contender !== WINNER).map((run) => run.seconds));
  return {
    name: DEFAULT_SOLVE,
    flags: { ...flags, iterations: undefined, time_limit: Math.min(time_limit, taken) },
  };
}
