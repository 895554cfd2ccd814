import { availableParallelism } from "node:os";
import { mean } from "../bench/summary.js";
import { mostAblationRuns } from "./ablation.js";
import { budgetOf, type Machinery, type Tuning } from "./campaign.js";
import { countHeldOutRuns } from "./held-out.js";

/** irace runs its survivors one instance at a time, and waits for all. They are about this many, on average. */
const RUNS_PER_BATCH = 11;

/** The held-out runs stay on this machine, which a cluster's degree of parallelism would swamp. */
export function localLanes({ backend, parallel }: Machinery): number {
  return backend === "local" ? parallel : Math.min(parallel, availableParallelism());
}

export function estimate({ campaign, space }: Tuning, machinery: Machinery, withAblation: boolean) {
  const runs = {
    race: budgetOf(campaign),
    heldOut: countHeldOutRuns(campaign, campaign.starts.length),
    ablation: withAblation ? mostAblationRuns(space) : 0,
  };
  // The last round of a batch leaves lanes idle.
  const rounds = (count: number, lanes: number): number =>
    count / lanes + (count / RUNS_PER_BATCH) * (1 - 1 / lanes);
  const lanes = localLanes(machinery);
  const seconds = mean(campaign.timeLimits);
  return {
    runs,
    cpuSeconds: (runs.race + runs.heldOut + runs.ablation) * seconds,
    wallSeconds:
      (rounds(runs.race, machinery.parallel) + runs.heldOut / lanes + rounds(runs.ablation, lanes)) * seconds,
  };
}
