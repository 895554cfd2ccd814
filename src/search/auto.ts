import type { ParametersOf } from "../config/table.js";
import type { Allowance } from "./allowance.js";
import { BOUND_STEPS } from "./bound/lagrangian.js";
import { ilp } from "./full-ilp.js";
import { HighsUnavailable } from "./ilp/highs.js";
import { LONG_SWEEPS, MaxSum, QUICK_SWEEPS } from "./maxsum/maxsum.js";
import type { Search } from "./state.js";

/** A gap between cost and bound, in blocks, that more care may close. */
const NARROW_GAP = 25;
/** With iterations counted, there is no clock to end the ILP; this is its work, as t_max is for RVNS. */
const COUNTED_ILP_SECONDS = 0.5;

/** A first run that is cut short loses most of its gain, so it gets this many seconds more than its share. */
const OVERTIME = 0.19;
/** Of the whole allowance, at most. */
const BOUND_SHARE = 0.11;
/** Across a narrow gap, recombining cheap runs often reaches the bound. They get this share of what is left. */
const CHEAP_SHARE = 0.25;
/** The fewer the pieces, the more and the longer the cheap runs: these are pieces times sweeps, and times runs. */
const CHEAP_RUN_WORK = 1.2e6;
const CHEAP_RUNS = { least: 8, most: 50, work: 1e5 };
/** If that many cheap runs have not met the bound, it may be the bound that is short. */
const SECOND_BOUND = { afterRuns: 5, share: 0.1, steps: 600 };
/** The gaps that HiGHS may close. It gets further where there are fewer pieces than letters. */
const ILP_GAP = { sparse: 6, dense: 2 };
/** Of what is left; max-sum gets the rest, in case the ILP fails. */
const ILP_SHARE = 0.6;

/** A first answer and a bound. The answer comes first, so that the bound knows when it is enough. */
export function openWithMaxSum(search: Search, maxSum: MaxSum, allowance: Allowance): void {
  maxSum.run(allowance.share(1 - BOUND_SHARE).withOvertime(OVERTIME), QUICK_SWEEPS);
  search.prove(allowance.aside(BOUND_SHARE / Math.max(BOUND_SHARE, 1 - allowance.progress()), BOUND_STEPS));
  if (search.cost - search.bound > NARROW_GAP) return;
  const runs = allowance.share(CHEAP_SHARE);
  const sweeps = Math.max(
    2 * QUICK_SWEEPS,
    Math.min(LONG_SWEEPS, CHEAP_RUN_WORK / search.index.start.length),
  );
  const count = Math.max(
    CHEAP_RUNS.least,
    Math.min(CHEAP_RUNS.most, CHEAP_RUNS.work / search.index.start.length),
  );
  for (let run = 1; run <= count && !runs.isSpent() && !search.isSolved; run++) {
    maxSum.run(runs, sweeps);
    if (run === SECOND_BOUND.afterRuns) search.prove(allowance.aside(SECOND_BOUND.share, SECOND_BOUND.steps));
  }
}

function suitsIlp({ cost, bound, index }: Search): boolean {
  return cost - bound <= (index.start.length < index.firstPiece.length ? ILP_GAP.sparse : ILP_GAP.dense);
}

/** Max-sum and the bound, with the full ILP where they leave a gap small enough for it to close. */
export async function auto(
  search: Search,
  parameters: ParametersOf<"maxsum">,
  allowance: Allowance,
  patience?: number,
): Promise<void> {
  const maxSum = new MaxSum(search, parameters);
  openWithMaxSum(search, maxSum, allowance);
  if (suitsIlp(search)) {
    await ilp(search, allowance.share(ILP_SHARE), allowance.counted ? COUNTED_ILP_SECONDS : Infinity).catch(
      (error) => {
        if (!(error instanceof HighsUnavailable)) throw error;
      },
    );
  }
  maxSum.improve(allowance, patience);
}
