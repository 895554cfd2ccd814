// One run: greedy first, so that there is always an answer, and then the search for as long as the limits allow.

import { coverBoundOf } from "../algorithms/bound/cover.js";
import { greedy } from "../algorithms/greedy.js";
import { TRAITS } from "../algorithms/parameters/algorithms.js";
import { blocksInOpening } from "../problem/genomes/reopen.js";
import type { Instance } from "../problem/instance.js";
import type { Partition } from "../problem/partition.js";
import type { Blocks } from "../problem/pieces/blocks.js";
import { isListable } from "../problem/pieces/pieces.js";
import { prepare } from "../problem/prepare.js";
import { InputError } from "../support/errors.js";
import { priceOf } from "../support/work.js";
import type { Clock } from "./clock.js";
import type { RunSettings } from "./configurations/resolve.js";
import { Incumbent, type Progress } from "./incumbent.js";
import { type Counts, NO_COUNTS, type SearchOrder } from "./messages.js";
import type { SearchEnding } from "./supervise.js";

/** A run on its instance, with its clock running. */
export interface RunPlan {
  readonly instance: Instance;
  readonly settings: RunSettings;
  readonly clock: Clock;
  /** A checked partition to start from, in place of greedy's. */
  readonly initial?: Partition;
  /** This is set where contenders are compared. Nothing that the search finds after the limit then counts, on any clock. */
  readonly isStrict?: boolean;
}

export interface RunHooks {
  /** Ends the run, which then gives its best partition so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface RunResult extends Counts, Pick<SearchEnding, "fault"> {
  readonly best: Incumbent;
  readonly seconds: number;
  /** Whether the signal ended the run. */
  readonly interrupted: boolean;
  /** What happened on the way that the user should hear of, such as an ILP that failed. */
  readonly notices: readonly string[];
  /** Whether the search had its whole budget, and found nothing better than its start. */
  readonly isWithoutGain: boolean;
  /** Present if the search gained nothing for lack of time. It says what there was no time for. */
  readonly shortage?: string;
}

/** On a real clock, the seconds past its deadline that the search may take to hand in its last solution. */
const GRACE = { maxSum: 0.3, ilp: 0.1 };
/** A strict run has its grace before its limit, and so keeps the grace below this share of the limit. */
const STRICT_GRACE_SHARE = 0.1;

export async function run(plan: RunPlan, { signal, onProgress }: RunHooks): Promise<RunResult> {
  const { instance, settings, clock, initial } = plan;
  const { algorithm, parameters, iterations, seed } = settings;
  if (initial && algorithm === "greedy")
    throw new InputError(
      "greedy cannot start from a partition; choose another algorithm, or give no initial one",
    );
  // A run that counts iterations must be repeatable, so the time limits of its ILPs follow the work clock.
  if (settings.isCounted) clock.pace = "work";

  const prepared = prepare(instance);
  const { matches, openings, close } = prepared;
  const notices: string[] = [];
  const start = chooseStart(plan, notices);
  clock.work = priceOf("suffix", matches.order.length) + priceOf("greedy", matches.order.length);
  const best = new Incumbent(instance, clock, onProgress);
  // The start can be worse than the initial partition, since cutting a circle open may split a block.
  if (initial) best.offer(initial);
  best.offer(close(start));
  const firstCost = best.cost;
  if (algorithm !== "greedy") best.raiseBound(coverBoundOf(prepared));

  // Stopping, checking and reporting take time too, and more of it on long strings.
  const margin = 0.03 + 3.5e-7 * matches.order.length;
  const times = planTimes(plan, margin);
  const isOpen = (): boolean => algorithm !== "greedy" && iterations > 0 && !best.optimal && !signal?.aborted;
  let ending: SearchEnding = { counts: NO_COUNTS, failures: new Set() };
  if (isOpen() && clock.read() < times.deadline - margin) {
    const problem = { instance, openings, matches, start: start.storage };
    const order = { ...problem, algorithm, parameters, seed, iterations, clock, ...times };
    ending = await (await import("./supervise.js")).supervise(order, best, signal);
  }

  const { counts, failures, fault } = ending;
  const isWithoutGain = isOpen() && !fault && best.cost === firstCost;
  return {
    ...counts,
    best,
    fault,
    seconds: clock.read(),
    interrupted: Boolean(signal?.aborted) && !best.optimal,
    notices: [...notices, ...failures],
    isWithoutGain,
    shortage: isWithoutGain ? findShortage(plan, counts) : undefined,
  };
}

function planTimes(
  { settings, clock, isStrict }: RunPlan,
  margin: number,
): Pick<SearchOrder, "deadline" | "end"> {
  const { algorithm, timeLimit } = settings;
  const deadline = timeLimit - margin;
  if (clock.isRepeatable) return { deadline, end: timeLimit };
  const grace = TRAITS[algorithm].needsHighs ? GRACE.ilp : GRACE.maxSum;
  if (!isStrict) return { deadline, end: deadline + grace };
  return { deadline: deadline - Math.min(GRACE.ilp, STRICT_GRACE_SHARE * timeLimit), end: timeLimit };
}

function chooseStart({ instance, initial }: RunPlan, notices: string[]): Blocks {
  const { matches, openings } = prepare(instance);
  if (!initial) return greedy(matches);
  const given = blocksInOpening(instance, openings?.list[0] ?? [], initial);
  // Long repeats are searched by contracting the start's long blocks, which a poor start lacks.
  const own = isListable(matches) ? given : greedy(matches);
  if (own.saving <= given.saving) return given;
  notices.push(
    "the search started from greedy's partition, since these long repeats need one that is at least as good",
  );
  return own;
}

/**
 * Starting up is free on the work clock. So a configuration that was tuned there may have no time to gain anything
 * on a real clock, and it is then refused, rather than scored with greedy's cost.
 */
function findShortage({ settings, clock }: RunPlan, counts: Counts): string | undefined {
  const { needsHighs } = TRAITS[settings.algorithm];
  if (needsHighs ? counts.ilpsInTime > 0 : counts.iterations > 0) return undefined;
  const shortage = needsHighs ? "no ILP was solved in its time" : "the time limit left no time to search";
  if (settings.preset.clock !== "work" || clock.pace === "work") return shortage;
  throw new InputError(
    `the configuration was tuned on the work clock, and on the ${clock.kind} clock ${shortage}; pass --clock=work, or allow more time`,
  );
}
