import { mean } from "../bench/summary.js";
import { mostAblationRuns } from "./ablation.js";
import { budgetOf, type Tuning } from "./campaign.js";
import { countHeldOutRuns } from "./held-out.js";

/** irace runs its survivors one instance at a time, and waits for all. They are about this many, on average. */
const RUNS_PER_BATCH = 11;

export function countRuns({ campaign, space }: Tuning, withAblation: boolean) {
  return {
    race: budgetOf(campaign),
    heldOut: countHeldOutRuns(campaign, campaign.starts.length),
    ablation: withAblation ? mostAblationRuns(space) : 0,
  };
}

/** For campaigns that run side by side in these lanes. */
export function estimate(tunings: readonly Tuning[], lanes: number, withAblation: boolean) {
  let [cpuSeconds, batchSeconds] = [0, 0];
  for (const tuning of tunings) {
    const { race, heldOut, ablation } = countRuns(tuning, withAblation);
    const seconds = mean(tuning.campaign.timeLimits);
    cpuSeconds += (race + heldOut + ablation) * seconds;
    batchSeconds = Math.max(batchSeconds, ((race + ablation) / RUNS_PER_BATCH) * seconds);
  }
  // The last round of a batch leaves lanes idle. Other campaigns fill them in part, but no race is faster than its batches.
  const idleSeconds = (batchSeconds * (1 - 1 / lanes)) / Math.sqrt(tunings.length);
  return { cpuSeconds, wallSeconds: Math.max(batchSeconds, cpuSeconds / lanes + idleSeconds) };
}
