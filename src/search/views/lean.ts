import { Blocks } from "../../pieces/blocks.js";
import type { Allowance } from "../allowance.js";
import { BOUND_STEPS } from "../bound/lagrangian.js";
import { LeanMaxSum } from "../maxsum/lean/lean.js";
import type { Solver } from "../search.js";
import type { Subproblem } from "../subproblem.js";

/** The first run has most of the gain. Each later one is this much longer than the last. */
const SWEEPS = { first: 20, growth: 8 };
/** The bound gets this share of the time, if that is worth this many sweeps. Fewer would not pass the cover bound. */
const BOUND = { share: 0.2, leastSweeps: 40 };

/** Completing a run's solution takes up to this many times as long as the layout did. A late one would be lost whole. */
const FINISHING = 2.5;

/** Ever longer runs of lean max-sum, and the bound. Blocks of more than `longest` letters stay as the best solution has them. */
export function searchLean(
  longest: number,
  subproblem: Subproblem,
  { parameters, random }: Solver,
  allowance: Allowance,
): void {
  let maxSum: LeanMaxSum | undefined;
  let fixed = Blocks.NONE;
  let reserve = 0;
  // A run that is shorter than the last would not better it.
  for (
    let sweeps = SWEEPS.first, last = 0;
    allowance.progress() + last < 1 && !allowance.isSpent() && !subproblem.isSolved;
    sweeps *= SWEEPS.growth
  ) {
    const before = allowance.progress();
    const long = Blocks.collect((add) =>
      subproblem.best.each((first, second, length) => length > longest && add(first, second, length)),
    );
    if (!maxSum || long.saving !== fixed.saving) {
      const left = allowance.secondsLeft();
      maxSum = new LeanMaxSum(subproblem.matches, long, longest);
      reserve = FINISHING * (left - allowance.secondsLeft()) || 0;
    }
    fixed = long;
    subproblem.offer(maxSum.run(parameters, allowance.share(1, -reserve), sweeps, random));
    last = allowance.progress() - before;
    if (sweeps === SWEEPS.first && BOUND.share * SWEEPS.first >= BOUND.leastSweeps * last) {
      subproblem.windowProver.improve(
        allowance.forSideWork(BOUND.share, BOUND_STEPS),
        subproblem.cost,
        subproblem.raiseBound,
      );
    }
  }
}
