import { mean } from "../bench/summary.js";
import { mostAblationRuns } from "./ablation.js";
import { budgetOf, limitsOf, type Tuning } from "./campaign.js";
import { seedsOf } from "./held-out.js";
import { listRecords } from "./records.js";

/** irace runs its survivors one instance at a time, and waits for all. They are about this many, on average. */
const RUNS_PER_BATCH = 11;

/** The most runs that are still to be made. The held-out ones are of the starts, the winner and plain `mcsp solve`. */
export function countRuns({ campaign, space, folder, state }: Tuning, withAblation: boolean) {
  const cases =
    campaign.heldOut.flatMap((entry) => limitsOf(campaign, entry)).length * seedsOf(campaign).length;
  const made = state === "resumed" ? listRecords(folder).length : 0;
  return {
    race: state === "finished" ? 0 : Math.max(0, budgetOf(campaign) - made),
    heldOut: state === "finished" ? 0 : cases * (campaign.starts.length + 2),
    ablation: withAblation ? mostAblationRuns(space) : 0,
  };
}

/** For campaigns that run side by side in these lanes. */
export function estimate(tunings: readonly Tuning[], lanes: number, withAblation: boolean) {
  let [cpuSeconds, batchSeconds] = [0, 0];
  for (const tuning of tunings) {
    const { campaign } = tuning;
    const { race, heldOut, ablation } = countRuns(tuning, withAblation);
    const secondsOn = (entries: readonly string[]): number =>
      mean(entries.flatMap((entry) => limitsOf(campaign, entry)));
    const inBatches = (race + ablation) * secondsOn(campaign.train);
    cpuSeconds += inBatches + heldOut * secondsOn(campaign.heldOut);
    batchSeconds = Math.max(batchSeconds, inBatches / RUNS_PER_BATCH);
  }
  // The last round of a batch leaves lanes idle. Other campaigns fill them in part, but no race is faster than its batches.
  const idleSeconds = (batchSeconds * (1 - 1 / lanes)) / Math.sqrt(tunings.length);
  return { cpuSeconds, wallSeconds: Math.max(batchSeconds, cpuSeconds / lanes + idleSeconds) };
}
