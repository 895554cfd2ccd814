import { join } from "node:path";
import { TRAITS } from "../../config/algorithms.js";
import { PARAMETERS } from "../../config/table.js";
import { toFlags } from "../../config/values.js";
import type { LoadEntry } from "../../input/lists.js";
import { type Contender, runBenchmark } from "../bench/bench.js";
import { openRuns, type RunRow } from "../bench/runs-file.js";
import type { Lanes } from "../lanes.js";
import type { Campaign, Start, Values } from "./campaign.js";

export const WINNER = "winner";
export const PLAIN = "mcsp solve";
/** Fewer differences of one sign are not significant in a two-sided test at 0.05. */
export const ENOUGH_FOR_VERDICT = 6;

export type HeldOutRun = RunRow & { readonly timeLimit: number };

export interface HeldOut {
  readonly campaign: Campaign;
  readonly folder: string;
  readonly load: LoadEntry;
  readonly lanes: Lanes;
  readonly onProgress: (done: number) => void;
}

/** Too few instances for a verdict on the class still allow one on themselves, given enough seeds. */
function seedsOf({ heldOut, seed, beganInFormat1 }: Campaign): number[] {
  const count = heldOut.length < ENOUGH_FOR_VERDICT && !beganInFormat1 ? ENOUGH_FOR_VERDICT : 1;
  return Array.from({ length: count }, (_, i) => seed + i);
}

/** The starts, with the defaults of the winner's own algorithm under their plain name. */
export function rivalsOf({ starts }: Campaign, winner: Values): Start[] {
  return starts.map((start) =>
    start.name === `${winner.algorithm} defaults` ? { ...start, name: "defaults" } : start,
  );
}

/** Runs the winner, its rivals and plain `mcsp solve` on each held-out instance, at each time limit. */
export async function runHeldOut(
  heldOut: HeldOut,
  winner: Values,
  rivals: readonly Start[],
): Promise<HeldOutRun[]> {
  const { campaign, folder, load, lanes, onProgress } = heldOut;
  const out = join(folder, "held-out.csv");
  const occasion = occasionOf(campaign, winner, out);
  const seeds = seedsOf(campaign);

  const runs: HeldOutRun[] = [];
  const run = async (contenders: Contender[], timeLimit: number): Promise<RunRow[]> => {
    const rows = await runBenchmark({
      load,
      occasion,
      instances: campaign.heldOut,
      contenders,
      seeds,
      out,
      parallel: lanes.count,
      cwd: folder,
      lanes,
      onProgress: (done) => onProgress(runs.length + done),
    });
    runs.push(...rows.map((row) => ({ ...row, timeLimit })));
    return rows;
  };
  for (const timeLimit of campaign.timeLimits) {
    const contenders = [{ name: WINNER, values: winner }, ...rivals].map((one) =>
      contenderOf(campaign, one, timeLimit),
    );
    const rows = await run(contenders, timeLimit);
    if (!campaign.beganInFormat1) await run([plainContender(campaign, rows, timeLimit)], timeLimit);
  }
  return runs;
}

/** A raised budget or another winner is a new occasion, so that on a real clock the rivals run again beside the winner. */
function occasionOf({ budgets }: Campaign, winner: Values, out: string): string {
  const first = openRuns(out).earlier.find((run) => run.contender === WINNER);
  const isFirst =
    !first ||
    toFlags(winner).every((flag) => flag.startsWith("--objective") || first.flags.split(" ").includes(flag));
  return budgets.length === 1 && isFirst ? "" : JSON.stringify([budgets, winner]);
}

export function countHeldOutRuns(campaign: Campaign, rivals: number): number {
  const contenders = rivals + (campaign.beganInFormat1 ? 1 : 2);
  return campaign.heldOut.length * seedsOf(campaign).length * campaign.timeLimits.length * contenders;
}

function contenderOf(
  { fixed, beganInFormat1 }: Campaign,
  { name, values }: Start,
  time_limit: number,
): Contender {
  const shared = { ...fixed, time_limit, config: "defaults" };
  const former = { ...shared, algorithm: values.algorithm, config: name };
  return {
    name,
    flags: { ...values, ...shared, objective: undefined },
    formerFlags: beganInFormat1 && ["defaults", "paper"].includes(name) ? former : undefined,
  };
}

/** Its iterations are sweeps, so where the others count ILPs, it gets the time that they took. */
function plainContender(
  { fixed, algorithms }: Campaign,
  others: readonly RunRow[],
  timeLimit: number,
): Contender {
  const settings = Object.fromEntries(
    Object.entries(fixed).filter(([name]) => !Object.hasOwn(PARAMETERS, name)),
  );
  const countsAlike =
    fixed.iterations === undefined ||
    algorithms.every((one) => TRAITS[one].iteration === TRAITS.auto.iteration);
  const taken = Math.max(...others.filter((run) => run.contender !== WINNER).map((run) => run.seconds), 0.1);
  const flags = countsAlike
    ? { ...settings, time_limit: timeLimit }
    : { ...settings, iterations: undefined, time_limit: Math.min(timeLimit, taken) };
  // Its configuration has changed between releases, but the rows that were measured beside the winner still count.
  return { name: PLAIN, flags, formerFlags: flags };
}
