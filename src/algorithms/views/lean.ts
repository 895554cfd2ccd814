import { BOUND_STEPS } from "../bound/lagrangian.js";
import { LeanMaxSum } from "../maxsum/lean/lean.js";
import type { Budget } from "../search/budget.js";
import type { Method } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { middlesOf } from "./contract.js";

/** The first run has most of the gain. Each later one is this much longer than the last. */
const SWEEPS = { first: 20, growth: 8 };
/** The bound gets this share of the time, if that is worth this many sweeps. Fewer would not pass the cover bound. */
const BOUND = { share: 0.2, leastSweeps: 40 };

/** Completing a run's solution takes about this many times as long as the layout did. A late one would be lost whole. */
const FINISHING = 2.5;
/** Longer blocks are no accident, and nearly always right. */
const LONGEST_OPEN = 32;

/** Ever longer runs of lean max-sum, and the bound. The long blocks stay as the best solution has them. */
export function searchLean(subproblem: Subproblem, method: Method, budget: Budget): void {
  const { matches, best } = subproblem;
  const left = budget.secondsLeft();
  const maxSum = new LeanMaxSum(
    matches,
    middlesOf(best, { minLength: LONGEST_OPEN + 1, margin: 0 }),
    LONGEST_OPEN,
  );
  const reserve = FINISHING * (left - budget.secondsLeft()) || 0;
  // A run that is shorter than the last would not better it.
  for (
    let sweeps = SWEEPS.first, last = 0;
    budget.progress() + last < 1 && !budget.isSpent() && !subproblem.isSolved;
    sweeps *= SWEEPS.growth
  ) {
    const before = budget.progress();
    const noise = method.nextTextNoise?.(matches);
    subproblem.offer(maxSum.run(method.parameters, budget.share(1, -reserve), sweeps, method.random, noise));
    last = budget.progress() - before;
    if (sweeps === SWEEPS.first && BOUND.share * SWEEPS.first >= BOUND.leastSweeps * last)
      subproblem.prove(budget.forSideWork(BOUND.share, BOUND_STEPS));
  }
}
