import type { ParametersOf } from "../config/table.js";
import { filter, range } from "../model/arrays.js";
import type { Blocks } from "../pieces/blocks.js";
import { piecesOf } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import type { Search } from "./state.js";

const ABSENT = -1;

/**
 * Construct, merge, solve and adapt, with pieces as the components. The first sub-instance holds the
 * best solution so far. An iteration is one ILP.
 */
export async function cmsa(
  search: Search,
  parameters: ParametersOf<"cmsa">,
  allowance: Allowance,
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

  while (!allowance.isSpent() && !search.isSolved) {
    for (let i = 0; i < parameters.n_a && !allowance.isSpent(); i++) merge(construct(start));
    const pieces = filter(range(age.length), (piece) => age[piece] !== ABSENT);
    const onSolution = (blocks: Blocks): void => search.offer(blocks);
    const solution = await search.solveIlp({
      pieces,
      start,
      seconds: parameters.t_max,
      gap: parameters.ilp_gap,
      allowance,
      onSolution,
    });
    if (solution) {
      for (const piece of pieces) age[piece]++;
      for (const piece of piecesOf(index, solution)) age[piece] = 0;
      for (const piece of pieces) if (age[piece] >= parameters.age_max) age[piece] = ABSENT;
      start = solution;
      search.offer(solution);
    }
    allowance.countIteration();
  }
}
