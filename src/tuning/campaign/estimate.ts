import type { Entry } from "../../run/entries.js";
import { mean } from "../../support/arrays.js";
import { mostAblationRuns } from "./ablation.js";
import { listRivals, seedsOf } from "./held-out.js";
import { budgetOf, type Campaign, limitsOf } from "./plan.js";
import { listRecords } from "./records.js";

/** irace runs its survivors one instance at a time, and waits for all. They are about this many, on average. */
const RUNS_PER_BATCH = 11;

/** The most runs that are still to be made. The held-out ones are of the starts, the winner and plain `mcsp solve`. */
export function countRuns({ plan, folder, state }: Campaign, withAblation: boolean) {
  const cases = plan.heldOut.flatMap((entry) => limitsOf(plan, entry)).length * seedsOf(plan).length;
  return {
    race: state === "finished" ? 0 : Math.max(0, budgetOf(plan) - listRecords(folder).length),
    heldOut: state === "finished" ? 0 : cases * (listRivals(plan).length + 2),
    ablation: withAblation ? mostAblationRuns(plan.space) : 0,
  };
}

/**
 * Estimates the time of campaigns that run side by side in these lanes. Each run takes `startUp` seconds beside its
 * limit.
 */
export function estimate(
  campaigns: readonly Campaign[],
  lanes: number,
  withAblation: boolean,
  startUp: number,
) {
  let [cpuSeconds, batchSeconds] = [0, 0];
  for (const campaign of campaigns) {
    const { plan } = campaign;
    const { race, heldOut, ablation } = countRuns(campaign, withAblation);
    const secondsOn = (entries: readonly Entry[]): number =>
      startUp + mean(entries.flatMap((entry) => limitsOf(plan, entry)));
    const inBatches = (race + ablation) * secondsOn(plan.train);
    cpuSeconds += inBatches + heldOut * secondsOn(plan.heldOut);
    batchSeconds = Math.max(batchSeconds, inBatches / RUNS_PER_BATCH);
  }
  // The last round of a batch leaves lanes idle. Other campaigns fill them in part, but no race is faster than its batches.
  const idleSeconds = (batchSeconds * (1 - 1 / lanes)) / Math.sqrt(campaigns.length);
  return { cpuSeconds, wallSeconds: Math.max(batchSeconds, cpuSeconds / lanes + idleSeconds) };
}
