import { LONG_SWEEPS, MaxSum, QUICK_SWEEPS } from "../maxsum/maxsum.js";
import type { Budget } from "../search/budget.js";
import type { Context, Search } from "../search/search.js";

/** If cost and bound are at most this many blocks apart, further effort may close the gap. */
const NARROW_GAP = 25;
/** A first run that is cut short loses most of its gain, so it gets this many seconds more than its share. */
const OVERTIME = 0.19;
/** The bound gets at most this share of the whole budget. */
const BOUND_SHARE = 0.11;
/** Across a narrow gap, recombining cheap runs often reaches the bound. They get this share of what is left. */
const CHEAP_SHARE = 0.25;
/** The sweeps of a cheap run are this number divided by the pieces, so smaller instances get longer runs. */
const CHEAP_RUN_WORK = 1.2e6;
/** The number of cheap runs is `work` divided by the pieces, within these limits. */
const CHEAP_RUNS = { least: 8, most: 50, work: 1e5 };
/** If this many cheap runs have not reached the bound, the bound may be too weak, so it gets a second turn. */
const SECOND_BOUND = { afterRuns: 5, share: 0.1, steps: 600 };

/** Max-sum and the bound, without any ILP. */
export async function maxsum({ search, parameters, budget }: Context): Promise<void> {
  const maxSum = new MaxSum(search, parameters);
  openWithMaxSum(search, maxSum, budget);
  maxSum.improve(budget);
}

/**
 * Finds a first solution and then a bound, which can stop once it meets that cost. `tryProof` is called after each
 * cheap run.
 */
export function openWithMaxSum(search: Search, maxSum: MaxSum, budget: Budget, tryProof?: () => void): void {
  maxSum.run(budget.share(1 - BOUND_SHARE, OVERTIME), QUICK_SWEEPS);
  search.prove(budget, BOUND_SHARE / Math.max(BOUND_SHARE, 1 - budget.progress()));
  if (search.gap > NARROW_GAP) return;
  const runs = budget.share(CHEAP_SHARE);
  const pieces = search.index.start.length;
  const sweeps = Math.max(2 * QUICK_SWEEPS, Math.min(LONG_SWEEPS, CHEAP_RUN_WORK / pieces));
  const count = Math.max(CHEAP_RUNS.least, Math.min(CHEAP_RUNS.most, CHEAP_RUNS.work / pieces));
  for (let run = 1; run <= count && !runs.isSpent() && !search.isSolved; run++) {
    maxSum.run(runs, sweeps);
    if (run === SECOND_BOUND.afterRuns) search.prove(budget, SECOND_BOUND.share, SECOND_BOUND.steps);
    tryProof?.();
  }
}
