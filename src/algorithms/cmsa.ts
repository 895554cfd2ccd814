import type { Parameters } from "../parameters/table.js";
import { filter, range } from "../problem/arrays.js";
import type { Blocks } from "../problem/partition.js";
import { piecesOf } from "../problem/pieces.js";
import type { Budget } from "./budget.js";
import type { Search } from "./search.js";

const ABSENT = -1;

/**
 * Construct, merge, solve and adapt, with pieces as the components. The first sub-instance holds the
 * best solution so far. An iteration is one ILP.
 */
export async function cmsa(
  search: Search,
  parameters: Parameters,
  budget: Budget,
  construct: (current: Blocks) => Blocks,
): Promise<void> {
  const { index } = search;
  const age = new Int32Array(index.start.length).fill(ABSENT);
  let start = search.best;
  const merge = (blocks: Blocks): void => {
    for (const piece of piecesOf(index, blocks)) if (age[piece] === ABSENT) age[piece] = 0;
    if (search.costOf(blocks) < search.costOf(start)) start = blocks;
    search.offer(blocks);
  };
  merge(start);

  while (!budget.isSpent() && !search.isSolved) {
    for (let i = 0; i < parameters.n_a && !budget.isSpent(); i++) merge(construct(start));
    const pieces = filter(range(age.length), (piece) => age[piece] !== ABSENT);
    const onSolution = (blocks: Blocks): void => search.offer(blocks);
    const solution = await search.solveIlp({
      pieces,
      start,
      seconds: parameters.t_max,
      gap: parameters.ilp_gap,
      budget,
      onSolution,
    });
    if (solution) {
      for (const piece of pieces) age[piece]++;
      for (const piece of piecesOf(index, solution)) age[piece] = 0;
      for (const piece of pieces) if (age[piece] >= parameters.age_max) age[piece] = ABSENT;
      start = solution;
      search.offer(solution);
    }
    budget.countIteration();
  }
}
