import { type Algorithm, TRAITS } from "../config/algorithms.js";
import type { Subject } from "../config/features.js";
import type { Parameters } from "../config/table.js";
import { priceOf } from "../model/work.js";
import { boundOfGenome } from "../pieces/circles.js";
import { coverBound } from "../search/bound/cover.js";
import { greedy } from "../search/greedy/greedy.js";
import { type Clock, readClock } from "./clock.js";
import { Incumbent, type Progress } from "./incumbent.js";
import { COUNTER, createCounters } from "./search-job.js";

/** A run with every choice made. An absent limit is Infinity. */
export interface RunPlan {
  readonly subject: Subject;
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  /** Where the parameters that were not given come from. */
  readonly config: string;
  readonly warnings: readonly string[];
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
  /** Whether the signal ended it. */
  readonly interrupted: boolean;
  /** Why the run may not have done what was asked. */
  readonly warnings: readonly string[];
}

/** How long past its deadline the search may take to hand in its last solution. */
const GRACE = { maxSum: 0.3, ilp: 0.1 };

/** Greedy first, so that there is always an answer, then the search for as long as the limits allow. */
export async function run({ subject, ...plan }: RunPlan, { signal, onProgress }: RunHooks): Promise<Outcome> {
  const { algorithm, clock, timeLimit } = plan;
  const { instance } = subject;
  const { ilpAdvice, iteration } = TRAITS[algorithm];
  const { matches, openings, close } = subject.problem();
  const start = greedy(matches);
  clock.work = priceOf("suffix", matches.order.length) + priceOf("greedy", matches.order.length);
  const best = new Incumbent(instance, clock, onProgress);
  const counters = createCounters();
  const warnings = [...plan.warnings];
  best.offer(close(start));

  if (algorithm !== "greedy") {
    best.raiseBound(boundOfGenome(openings, [coverBound(matches)]));
    // Stopping, checking and reporting take time too, and more of it on long strings.
    const margin = 0.03 + 3.5e-7 * matches.order.length;
    const deadline = timeLimit - margin;
    if (!best.optimal && !signal?.aborted && plan.iterations > 0 && readClock(clock) < deadline - margin) {
      const { supervise } = await import("./supervise.js");
      const isCounted = plan.iterations < Infinity && iteration !== undefined && clock.kind !== "work";
      const job = {
        ...plan,
        isCounted,
        instance,
        openings,
        matches,
        start: start.storage,
        deadline,
        counters,
      };
      warnings.push(
        ...(await supervise(job, best, deadline + (ilpAdvice ? GRACE.ilp : GRACE.maxSum), signal)),
      );
    }
  }
  const interrupted = Boolean(signal?.aborted) && !best.optimal;
  const needsIlp = ilpAdvice && plan.iterations > 0 && !best.optimal && !interrupted;
  if (needsIlp && counters[COUNTER.ilpSolutions] === 0) warnings.push(`no ILP gave a solution; ${ilpAdvice}`);
  return {
    best,
    iterations: counters[COUNTER.iterations],
    ilpFailures: counters[COUNTER.ilpFailures],
    seconds: readClock(clock),
    interrupted,
    warnings,
  };
}
