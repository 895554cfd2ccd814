import type { ParametersOf } from "../config/table.js";
import { range } from "../model/arrays.js";
import { type Random, shuffle } from "../model/random.js";
import type { Blocks } from "../pieces/blocks.js";
import { freePieces } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import type { Search } from "./state.js";

/** Algorithm 1 of the paper, from the best solution so far. An iteration is one neighbour. */
export async function rvns(
  search: Search,
  parameters: ParametersOf<"rvns">,
  allowance: Allowance,
): Promise<void> {
  let current = search.best;
  let k = 1;
  while (!allowance.isSpent() && !search.isSolved) {
    const { kept, removed } = destroy(current, destructionRate(k, parameters), search.random);
    const rebuilt = await search.solveIlp({
      pieces: freePieces(search.index, kept),
      start: removed,
      seconds: parameters.t_max,
      gap: parameters.ilp_gap,
      allowance,
      onSolution: (blocks) => search.offer(kept.plus(blocks)),
    });
    const neighbour = rebuilt ? kept.plus(rebuilt) : current;
    const gain = search.costOf(current) - search.costOf(neighbour);
    if (gain > 0 || (gain === 0 && parameters.accept_equal)) current = neighbour;
    k = gain > 0 || k === parameters.k_max ? 1 : k + 1;
    search.offer(current);
    allowance.countIteration();
  }
}

function destructionRate(k: number, { d_min, d_max, k_max }: ParametersOf<"rvns">): number {
  return k_max === 1 ? d_min : d_min + ((k - 1) * (d_max - d_min)) / (k_max - 1);
}

function destroy(blocks: Blocks, rate: number, random: Random): { kept: Blocks; removed: Blocks } {
  const order = shuffle(range(blocks.count), random);
  // The epsilon makes 100 × 0.29 come out as 29.
  const cut = Math.floor(order.length * rate + 1e-9);
  return { removed: blocks.select(order.subarray(0, cut)), kept: blocks.select(order.subarray(cut)) };
}
