// What `--ilp-heuristic=maxsum` does. The ILPs of RVNS and CMSA are easy: max-sum finds a nearly optimal solution, and the
// Lagrangian bound proves that it is within the gap. HiGHS gets only the ILPs for which that proof fails.

import type { Blocks } from "../../problem/pieces/blocks.js";
import { type PieceIndex, pairUp } from "../../problem/pieces/pieces.js";
import { recombine } from "../../problem/pieces/recombine.js";
import { restrict } from "../../problem/pieces/restrict.js";
import type { Random } from "../../support/random.js";
import { createProver } from "../bound/lagrangian.js";
import { randomisedGreedy } from "../construction/randomised.js";
import { Messages } from "../maxsum/messages.js";
import { Schedule, USUAL_PACE } from "../maxsum/schedule.js";
import { settle } from "../maxsum/settle.js";
import { DEFAULTS } from "../parameters/table.js";
import type { Budget } from "../search/budget.js";
import type { SolveIlp } from "./task.js";

/** Each round runs max-sum and then the bound. The first proves nine ILPs in ten, and the last costs about as much as HiGHS. */
const ROUNDS = [
  { sweepFactor: 1, boundSteps: 40 },
  { sweepFactor: 3, boundSteps: 160 },
  { sweepFactor: 9, boundSteps: 640 },
];

/** The optimum of CMSA's sub-instance is only a few blocks better than its start, so CMSA needs more exact runs than RVNS. */
export const LEAST_SWEEPS = { rvns: 12, cmsa: 40 };
const MOST_SWEEPS = 100;
/** With these factors, runs grow longer once fewer than one ILP in seven gains. */
const SWEEPS_AFTER = { gain: 0.8, loss: 1.04 };

/** Runs as short as these must settle quickly. */
const SHORT_RUN = { ...DEFAULTS, damping: 0.1, noise: 0.02 };
const SHORT_PACE = { ...USUAL_PACE, maxRise: 0.03 };

interface Setup {
  readonly leastSweeps: number;
  readonly random: Random;
  /** Called for each ILP that is proven without HiGHS. */
  readonly onSolved?: () => void;
}

export function tryMaxSumFirst(solveByHighs: SolveIlp, { leastSweeps, random, onSolved }: Setup): SolveIlp {
  let sweeps = leastSweeps;

  /** A run that loses to the ILP's start has missed a known solution, so the next ILP gets a longer one. */
  const adaptSweeps = (start: Blocks, found: Blocks, recombined: Blocks): void => {
    if (recombined.saving > start.saving) sweeps = Math.max(leastSweeps, sweeps * SWEEPS_AFTER.gain);
    else if (found.saving < start.saving) sweeps = Math.min(MOST_SWEEPS, sweeps * SWEEPS_AFTER.loss);
  };

  return async (task, whole) => {
    const time = task.budget.atMost(task.seconds);
    const { index, narrow, expand } = restrict(whole, task.pieces);
    // An ILP without pieces is answered before HiGHS would start.
    if (index.start.length === 0) return solveByHighs(task, whole);

    const prover = createProver(index);
    let best = narrow(task.start);
    /** No solution of this ILP saves more. */
    let limit = index.commonLength;
    const acceptableLimit = (): number => Math.floor(best.saving * (1 + (task.gap ?? 0)));
    const isProven = (): boolean => limit <= acceptableLimit();
    /** If a fresh run merely equals the best solution, that is likely optimal, and only the bound is lacking. */
    let looksOptimal = false;

    for (const { sweepFactor, boundSteps } of ROUNDS) {
      if (!looksOptimal) {
        const found = runMaxSum(index, sweepFactor * sweeps, time, random);
        const recombined = recombine(index, found, best);
        if (sweepFactor === 1) adaptSweeps(best, found, recombined);
        looksOptimal = found.saving === best.saving && recombined.saving === best.saving;
        best = recombined;
      }
      if (!isProven())
        prover.improve(time.forSideWork(1, boundSteps), index.commonLength - acceptableLimit(), (bound) => {
          limit = Math.min(limit, index.commonLength - bound);
        });
      if (isProven() || time.isSpent()) break;
      task.onSolution?.(expand(best));
    }

    const solution = expand(best);
    task.onLimit?.(limit);
    if (isProven()) onSolved?.();
    if (isProven() || time.isSpent()) return { solution, timeUsed: time.progress() };
    const byHighs = await solveByHighs({ ...task, start: solution, seconds: time.secondsLeft() }, whole);
    return { ...byHighs, solution: byHighs.solution ?? solution };
  };
}

/** Greedy completes what max-sum leaves unpaired, with the pieces of `index` alone. */
function runMaxSum(index: PieceIndex, sweeps: number, time: Budget, random: Random): Blocks {
  const messages = new Messages(index);
  messages.restart(SHORT_RUN.noise, random, new Int32Array(0), 0);
  return settle(messages, new Schedule(SHORT_RUN, time.share(1), sweeps, false, SHORT_PACE), {
    decode: () => randomisedGreedy(index, random, { fixed: pairUp(index, messages.chosenPieces()) }),
  });
}
