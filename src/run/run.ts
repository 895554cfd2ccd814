import { coverBoundOf } from "../algorithms/bound/cover.js";
import { greedy } from "../algorithms/greedy.js";
import { TRAITS } from "../algorithms/parameters/algorithms.js";
import { blocksInOpening } from "../problem/genomes/reopen.js";
import type { Blocks } from "../problem/pieces/blocks.js";
import { isListable } from "../problem/pieces/pieces.js";
import { prepare } from "../problem/prepare.js";
import { InputError } from "../support/errors.js";
import { priceOf } from "../support/work.js";
import { Incumbent, type Progress } from "./incumbent.js";
import { type Counts, NO_COUNTS } from "./messages.js";
import type { RunPlan } from "./plan.js";
import type { Supervised } from "./supervise.js";

export interface RunHooks {
  /** Ends the run, which then gives its best partition so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Outcome extends Counts, Pick<Supervised, "fault"> {
  readonly best: Incumbent;
  readonly seconds: number;
  /** Whether the signal ended it. */
  readonly interrupted: boolean;
  readonly advice: readonly string[];
}

/** On a real clock, how long past its deadline the search may take to hand in its last solution. */
const GRACE = { maxSum: 0.3, ilp: 0.1 };

/** Greedy first, so that there is always an answer, then the search for as long as the limits allow. */
export async function run(plan: RunPlan, { signal, onProgress }: RunHooks): Promise<Outcome> {
  const { instance, algorithm, clock, timeLimit } = plan;
  const prepared = prepare(instance);
  const { matches, openings, close } = prepared;
  const advice = [...plan.advice];
  const start = chooseStart(plan, advice);
  clock.work = priceOf("suffix", matches.order.length) + priceOf("greedy", matches.order.length);
  const best = new Incumbent(instance, clock, onProgress);
  // Cutting circles open may have split its blocks.
  if (plan.initial) best.offer(plan.initial);
  best.offer(close(start));
  const firstSteps = best.trace.length;
  if (algorithm !== "greedy") best.raiseBound(coverBoundOf(prepared));

  // Stopping, checking and reporting take time too, and more of it on long strings.
  const margin = 0.03 + 3.5e-7 * matches.order.length;
  const deadline = timeLimit - margin;
  const isOpen = (): boolean =>
    algorithm !== "greedy" && plan.iterations > 0 && !best.optimal && !signal?.aborted;
  let searched: Supervised | undefined;
  if (isOpen() && clock.read() < deadline - margin) {
    const grace = TRAITS[algorithm].needsHighs ? GRACE.ilp : GRACE.maxSum;
    const end = clock.isRepeatable ? timeLimit : deadline + grace;
    const order = { ...plan, openings, matches, start: start.storage, deadline, end };
    searched = await (await import("./supervise.js")).supervise(order, best, signal);
  }
  const [counts, seconds] = [searched?.counts ?? NO_COUNTS, clock.read()];
  advice.push(...(searched?.failures ?? []));
  if (isOpen() && !searched?.fault && best.trace.length === firstSteps)
    advice.push(explainNoGain(plan, counts));
  const interrupted = Boolean(signal?.aborted) && !best.optimal;
  return { ...counts, best, seconds, interrupted, advice, fault: searched?.fault };
}

function chooseStart({ instance, initial }: RunPlan, advice: string[]): Blocks {
  const { matches, openings } = prepare(instance);
  if (!initial) return greedy(matches);
  const given = blocksInOpening(instance, openings?.list[0] ?? [], initial);
  // Long repeats are searched by contracting the start's long blocks, which a poor start lacks.
  const own = isListable(matches) ? given : greedy(matches);
  if (own.saving <= given.saving) return given;
  advice.push(
    "the search started from greedy's partition, since these long repeats need one that is at least as good",
  );
  return own;
}

/** A winner's times may be fitted to the work clock, on which starting and warming up are free. It is refused where they do not fit. */
function explainNoGain({ algorithm, parameters, initial, tunedOn, clock }: RunPlan, counts: Counts): string {
  const { needsHighs, smallerIlps } = TRAITS[algorithm];
  const start = initial ? "the initial partition" : "greedy's partition";
  if (needsHighs ? counts.ilpsInTime > 0 : counts.iterations > 0)
    return `the search found nothing better than ${start}`;
  const cause = needsHighs ? "no ILP was solved in its time" : "the time limit left no time to search";
  if (tunedOn === "work" && clock.pace !== "work")
    throw new InputError(
      `the configuration was tuned on the work clock, and on the ${clock.kind} clock ${cause}; pass --clock=work, or allow more time`,
    );
  // PDLP's dive makes its ILPs small enough by itself.
  const others = needsHighs && parameters.lp_solver !== "pdlp" ? [smallerIlps, "pass --lp-solver=pdlp"] : [];
  const canUseHeuristic =
    (algorithm === "rvns" || algorithm === "cmsa") && parameters.ilp_heuristic === "none";
  const remedies = [
    canUseHeuristic && "pass --ilp-heuristic=maxsum",
    "allow more time",
    ...others,
    needsHighs && "use --algorithm=auto",
  ].filter(Boolean);
  return `${cause}, so the result is ${start}; ${remedies.join(", or ")}`;
}
