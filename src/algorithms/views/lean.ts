import { BOUND_STEPS } from "../bound/lagrangian.js";
import { LeanMaxSum } from "../maxsum/lean/lean.js";
import type { Budget } from "../search/budget.js";
import type { Method } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { middlesOf } from "./contract.js";

/**
 * The first run makes this many sweeps and brings most of the gain. Each later run is `growth` times as long as the
 * last.
 */
const SWEEPS = { first: 20, growth: 8 };
/**
 * The bound gets this share of the time, if that allows `leastSweeps` sweeps. With fewer, it would not beat the cover
 * bound.
 */
const BOUND = { share: 0.2, leastSweeps: 40 };

/**
 * Completing a run's solution takes about this many times as long as the layout did. That time is kept back, since a
 * late solution is lost.
 */
const FINISHING = 2.5;
/** A block that is longer than this does not arise by chance and is nearly always right, so it stays fixed. */
const LONGEST_OPEN = 32;

/** Makes ever longer runs of lean max-sum, and proves a bound. The long blocks of the best solution stay fixed. */
export function searchLean(subproblem: Subproblem, method: Method, budget: Budget): void {
  const { matches, best } = subproblem;
  const left = budget.secondsLeft();
  const maxSum = new LeanMaxSum(
    matches,
    middlesOf(best, { minLength: LONGEST_OPEN + 1, margin: 0 }),
    LONGEST_OPEN,
  );
  const reserve = FINISHING * (left - budget.secondsLeft()) || 0;
  // A run that is shorter than the last one would not find a better solution.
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
