import { join } from "node:path";
import { TRAITS } from "../../config/algorithms.js";
import { PARAMETERS } from "../../config/table.js";
import { toFlags } from "../../config/values.js";
import { type Contender, runBenchmark } from "../bench/bench.js";
import type { RunTools } from "../bench/make-run.js";
import { type RunRow, readStoredRuns } from "../bench/runs-file.js";
import { allLimits, type Campaign, limitsOf, OWN_LIMIT, type Start, type Tuning } from "./campaign.js";

export const WINNER = "winner";
export const DEFAULT_SOLVE = "mcsp solve";
/** Fewer differences of one sign are not significant in a two-sided test at 0.05. */
export const ENOUGH_FOR_VERDICT = 6;

export type HeldOutRun = RunRow & { readonly timeLimit: number };

/** Too few instances for a verdict on the class still allow one on themselves, given enough seeds. */
export function seedsOf({ heldOut, seed }: Campaign): number[] {
  return Array.from(
    { length: heldOut.length < ENOUGH_FOR_VERDICT ? ENOUGH_FOR_VERDICT : 1 },
    (_, i) => seed + i,
  );
}

/** Runs the winner, which comes first, its rivals and plain `mcsp solve` on each held-out instance, at each of its limits. */
export async function runHeldOut(
  { campaign, folder }: Tuning,
  configurations: readonly Start[],
  tools: RunTools,
  onProgress: (done: number) => void,
): Promise<HeldOutRun[]> {
  const out = join(folder, "held-out.csv");
  const runs: HeldOutRun[] = [];
  const series = seriesOf(campaign, configurations[0], out);
  const shared = { ...tools, cwd: folder, out, series, seeds: seedsOf(campaign), renewsRows: true };
  for (const timeLimit of allLimits(campaign)) {
    const instances = campaign.heldOut.filter((entry) => limitsOf(campaign, entry).includes(timeLimit));
    const run = async (contenders: Contender[]): Promise<RunRow[]> => {
      const rows = await runBenchmark({
        ...shared,
        instances,
        contenders,
        onProgress: (done) => onProgress(runs.length + done),
      });
      runs.push(...rows.map((row) => ({ ...row, instance: row.instance.replace(OWN_LIMIT, ""), timeLimit })));
      return rows;
    };
    const settings = { ...campaign.fixed, time_limit: timeLimit, config: "defaults", objective: undefined };
    const rows = await run(
      configurations.map(({ name, values }) => ({ name, flags: { ...values, ...settings } })),
    );
    await run([defaultContender(campaign, rows, timeLimit)]);
  }
  return runs;
}

/** A raised budget or another winner is a new series, so that on a real clock the rivals run again beside the winner. */
function seriesOf({ budgets }: Campaign, { values }: Start, out: string): string {
  const first = readStoredRuns(out).find((run) => run.contender === WINNER);
  const isFirst =
    !first ||
    toFlags(values).every((flag) => flag.startsWith("--objective") || first.flags.split(" ").includes(flag));
  return budgets.length === 1 && isFirst ? "" : JSON.stringify([budgets, values]);
}

/** Its iterations are sweeps, so where the others count ILPs, it gets the time that they took. */
function defaultContender(
  { fixed, algorithms }: Campaign,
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
    return { name: DEFAULT_SOLVE, flags: { ...settings, time_limit: timeLimit } };
  const taken = Math.max(...others.filter((run) => run.contender !== WINNER).map((run) => run.seconds), 0.1);
  return {
    name: DEFAULT_SOLVE,
    flags: { ...settings, iterations: undefined, time_limit: Math.min(timeLimit, taken) },
  };
}
