import type { Algorithm, Parameters } from "../config/table.js";
import type { Instance } from "../model/instance.js";
import { findMatches } from "../pieces/matches.js";
import { coverBound } from "../search/bound/cover.js";
import { greedy } from "../search/greedy/greedy.js";
import { type Clock, readClock } from "./clock.js";
import { Incumbent, type Progress } from "./incumbent.js";

/** A run with every choice made. An absent limit is Infinity. */
export interface RunPlan {
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  /** Where the parameters that were not given come from. */
  readonly config: string;
  readonly seed: number;
  readonly timeLimit: number;
  readonly iterations: number;
  readonly clock: Clock;
}

export interface RunHooks {
  /** Ends the run, which then gives its best partition so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Outcome {
  readonly best: Incumbent;
  readonly iterations: number;
  readonly ilpFailures: number;
  readonly seconds: number;
}

/** How long past its deadline the search may take to hand in its last solution. */
const GRACE = 0.3;

/** Greedy first, so that there is always an answer, then the search for as long as the limits allow. */
export async function run(
  instance: Instance,
  plan: RunPlan,
  { signal, onProgress }: RunHooks,
): Promise<Outcome> {
  const { algorithm, clock, timeLimit } = plan;
  const matches = findMatches(instance);
  const start = greedy(matches);
  const best = new Incumbent(instance, clock, onProgress);
  const counters = new Float64Array(new SharedArrayBuffer(16));
  best.offer(start);

  if (algorithm !== "greedy") {
    const bound = coverBound(matches);
    best.raiseBound(bound);
    // Stopping, checking and reporting take time too, and more of it on long strings.
    const margin = 0.03 + 3.5e-7 * matches.order.length;
    const deadline = timeLimit - margin;
    if (!best.optimal && !signal?.aborted && plan.iterations > 0 && readClock(clock) < deadline - margin) {
      const { supervise } = await import("./supervise.js");
      const job = { ...plan, algorithm, instance, matches, start: start.storage, bound, deadline, counters };
      await supervise(job, best, deadline + GRACE, signal);
    }
  }
  return { best, iterations: counters[0], ilpFailures: counters[1], seconds: readClock(clock) };
}
