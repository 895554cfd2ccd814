// The paper's ILP-based reduced variable neighbourhood search. Our additions to it are in operators/.

import type { Blocks, Split } from "../problem/pieces/blocks.js";
import { freePieces } from "../problem/pieces/pieces.js";
import type { IlpResult, IlpTask } from "./ilp/task.js";
import { RVNS_ADDITIONS, withAdditions } from "./operators/table.js";
import type { Context } from "./search/search.js";

export interface RvnsOperators {
  /** Gives the first solution. */
  readonly start: () => Blocks;
  /** Removes the share `rate` of the blocks. */
  readonly destroy: (current: Blocks, rate: number) => Split;
  /** Solves the ILP that fills the room which the removed blocks have left. `k` is the number of the neighbourhood. */
  readonly repair: (ilp: IlpTask, k: number) => Promise<IlpResult>;
  /** Says whether the search moves to a neighbour that has `gain` blocks fewer. */
  readonly accept: (gain: number) => boolean;
}

/** Algorithm 1 of the paper. */
export async function rvns(context: Context): Promise<void> {
  const { search, parameters, budget } = context;
  const { start, destroy, repair, accept } = withAdditions(paperOperators(context), RVNS_ADDITIONS, context);
  let current = start();
  let k = 1;
  while (!budget.isSpent() && !search.isSolved) {
    const { kept, removed } = destroy(current, destructionRate(k, context));
    const { solution } = await repair(ilpAround(kept, removed, context), k);
    const neighbour = solution ? kept.plus(solution) : current;
    const gain = search.costOf(current) - search.costOf(neighbour);
    if (accept(gain)) current = neighbour;
    k = gain > 0 || k === parameters.k_max ? 1 : k + 1;
    search.offer(current);
    budget.countIteration();
  }
}

function paperOperators({ search }: Context): RvnsOperators {
  return {
    // The best solution so far is greedy's, unless the user has given one.
    start: () => search.best,
    destroy: (current, rate) => current.removeAtRandom(rate, search.random),
    repair: (ilp) => search.solveIlp(ilp),
    accept: (gain) => gain > 0,
  };
}

/** The rate rises evenly with k. Configurators draw the two rates independently, so either may be the smaller. */
function destructionRate(k: number, { parameters: { d_min, d_max, k_max } }: Context): number {
  const [first, last] = [Math.min(d_min, d_max), Math.max(d_min, d_max)];
  return k_max === 1 ? first : first + ((k - 1) * (last - first)) / (k_max - 1);
}

/** The ILP over all pieces that do not overlap a kept block. */
function ilpAround(kept: Blocks, removed: Blocks, { search, parameters, budget }: Context): IlpTask {
  return {
    pieces: freePieces(search.index, kept),
    start: removed,
    kept,
    seconds: parameters.t_max,
    gap: parameters.ilp_gap,
    budget,
    onSolution: (blocks) => search.offer(kept.plus(blocks)),
  };
}
