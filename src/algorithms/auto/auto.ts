import { workClock } from "../../support/work.js";
import { HighsUnavailable } from "../ilp/task.js";
import { solveWholeIlp } from "../ilp/whole.js";
import { MaxSum } from "../maxsum/maxsum.js";
import type { Budget } from "../search/budget.js";
import type { Context, Search } from "../search/search.js";
import { openWithMaxSum } from "./maxsum.js";
import { createTree, fitsTree } from "./tree.js";

/** Without a time limit, this many work seconds end an attempt at a proof. */
const UNTIMED_PROOF_SECONDS = 2;
/**
 * HiGHS is tried on gaps of up to this many blocks. It gets further on sparse instances, which have fewer pieces than
 * letters.
 */
const ILP_GAP = { sparse: 6, dense: 2 };
/** The ILP gets this share of the remaining time. Max-sum gets the rest, in case the ILP fails. */
const ILP_SHARE = 0.6;
/**
 * The tree's first turn has these work seconds, and each later one twice as many. After each turn, max-sum gets this
 * share of that time.
 */
const TURN = { first: 0.5, ofMaxSum: 0.15 };
/**
 * With a gap this small, the tree often ends before max-sum's opening runs would. So it gets these work seconds
 * between them.
 */
const EARLY = { gap: 3, seconds: 0.5 };

/** Max-sum and the bound. Where they leave a small gap, the tree or the full ILP tries to close it. */
export async function auto({ search, parameters, budget }: Context): Promise<void> {
  const maxSum = new MaxSum(search, parameters);
  const isSparse = search.index.start.length < search.index.firstPiece.length;
  const tree =
    !isSparse && search.isWhole && fitsTree(search.index) ? scheduleTree(search, budget) : undefined;
  openWithMaxSum(search, maxSum, budget, () => tree?.tryEarly());
  if (tree) tree.takeTurns(maxSum);
  else if (search.gap <= (isSparse ? ILP_GAP.sparse : ILP_GAP.dense)) await proveByIlp(search, budget);
  maxSum.improve(budget);
}

function scheduleTree(search: Search, budget: Budget) {
  let tree: ReturnType<typeof createTree> | undefined;
  let early = EARLY.seconds;
  const isTimed = budget.secondsLeft() < Infinity;
  const mayClose = (
    gap: number,
    seconds = isTimed ? budget.secondsLeft() : UNTIMED_PROOF_SECONDS,
  ): boolean => {
    if (search.isSolved || budget.isSpent()) return false;
    tree ??= createTree(search);
    return tree.mayClose(gap, seconds);
  };
  return {
    tryEarly(): void {
      while (early > 0 && search.gap <= EARLY.gap && mayClose(1, early)) {
        const before = workClock.seconds;
        tree?.grow(budget, early);
        early -= workClock.seconds - before;
      }
    },
    /** Max-sum takes turns with the tree, since a partition that it finds saves the tree its largest round. */
    takeTurns(maxSum: MaxSum): void {
      for (let turn = isTimed ? TURN.first : UNTIMED_PROOF_SECONDS; mayClose(search.gap - 1); turn *= 2) {
        for (let bound = -1; bound < search.bound && mayClose(search.gap); tree?.grow(budget, turn))
          bound = search.bound;
        if (!isTimed) return;
        maxSum.improve(budget.share(Math.min(1, (TURN.ofMaxSum * turn) / budget.secondsLeft())));
      }
    },
  };
}

async function proveByIlp(search: Search, budget: Budget): Promise<void> {
  try {
    await solveWholeIlp(search, {
      budget: budget.share(ILP_SHARE),
      seconds: budget.secondsLeft() < Infinity ? Infinity : UNTIMED_PROOF_SECONDS,
      isForProof: true,
    });
  } catch (error) {
    if (!(error instanceof HighsUnavailable)) throw error;
  }
}
