import type { Parameters } from "../parameters/table.js";
import type { Budget } from "./budget.js";
import { ilp } from "./ilp.js";
import { MaxSum, QUICK_SWEEPS } from "./maxsum/maxsum.js";
import type { Search } from "./search.js";

/** Gaps between cost and bound, in blocks: one that more care may close, and one that HiGHS may. */
const NARROW_GAP = 25;
const ILP_GAP = 6;
/** With iterations counted, there is no clock to end the ILP; this is its work, as t_max is for RVNS. */
const COUNTED_ILP_SECONDS = 5;

/** A first answer and a bound. The answer comes first, so that the bound knows when it is enough. */
export function openWithMaxSum(search: Search, maxSum: MaxSum, budget: Budget): void {
  maxSum.run(budget.share(0.97), QUICK_SWEEPS);
  search.prove(budget.aside(0.12, 250));
  if (search.cost - search.bound > NARROW_GAP) return;
  // Short runs differ in small clusters here, so recombining several beats one long run.
  const runs = budget.share(0.2);
  for (let run = 1; run <= 8 && !runs.isSpent() && !search.isSolved; run++) {
    maxSum.run(runs, 2 * QUICK_SWEEPS);
    if (run === 3) search.prove(budget.aside(0.1, 1000));
  }
}

/** Max-sum and the bound, with the full ILP where they leave a gap small enough for it to close. */
export async function auto(search: Search, parameters: Parameters, budget: Budget): Promise<void> {
  const maxSum = new MaxSum(search, parameters);
  openWithMaxSum(search, maxSum, budget);
  if (search.cost - search.bound <= ILP_GAP) {
    await ilp(search, budget.share(0.6), budget.counted ? COUNTED_ILP_SECONDS : Infinity);
  }
  maxSum.improve(budget);
}
