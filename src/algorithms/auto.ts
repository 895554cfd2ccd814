import type { Parameters } from "../parameters/table.js";
import type { Budget } from "./budget.js";
import { ilp } from "./ilp.js";
import { LONG_SWEEPS, MaxSum, QUICK_SWEEPS } from "./maxsum/maxsum.js";
import type { Search } from "./search.js";

/** A gap between cost and bound, in blocks, that more care may close. */
const NARROW_GAP = 25;
/** With iterations counted, there is no clock to end the ILP; this is its work, as t_max is for RVNS. */
const COUNTED_ILP_SECONDS = 0.5;

/** A first run that is cut short loses most of its gain, so it gets this many seconds more than its share. */
const OVERTIME = 0.19;
/** Of the whole budget, at most. */
const BOUND_SHARE = 0.11;

/** A first answer and a bound. The answer comes first, so that the bound knows when it is enough. */
export function openWithMaxSum(search: Search, maxSum: MaxSum, budget: Budget): void {
  maxSum.run(budget.share(1 - BOUND_SHARE).withOvertime(OVERTIME), QUICK_SWEEPS);
  search.prove(budget.aside(BOUND_SHARE / Math.max(BOUND_SHARE, 1 - budget.progress()), 250));
  if (search.cost - search.bound > NARROW_GAP) return;
  // With so narrow a gap, recombining a few cheap runs often reaches the bound.
  const runs = budget.share(0.25);
  const sweeps = Math.max(2 * QUICK_SWEEPS, Math.min(LONG_SWEEPS, 1.2e6 / search.index.start.length));
  const count = Math.max(8, Math.min(50, 1e5 / search.index.start.length));
  for (let run = 1; run <= count && !runs.isSpent() && !search.isSolved; run++) {
    maxSum.run(runs, sweeps);
    if (run === 5) search.prove(budget.aside(0.1, 600));
  }
}

/** Whether HiGHS may close the gap. It gets further where there are fewer pieces than letters. */
function suitsIlp({ cost, bound, index }: Search): boolean {
  return cost - bound <= (index.start.length < index.firstPiece.length ? 6 : 2);
}

/** Max-sum and the bound, with the full ILP where they leave a gap small enough for it to close. */
export async function auto(search: Search, parameters: Parameters, budget: Budget): Promise<void> {
  const maxSum = new MaxSum(search, parameters);
  openWithMaxSum(search, maxSum, budget);
  if (suitsIlp(search)) {
    await ilp(search, budget.share(0.6), budget.counted ? COUNTED_ILP_SECONDS : Infinity);
  }
  maxSum.improve(budget);
}
