import type { Parameters } from "../parameters/table.js";
import { concat, range } from "../problem/arrays.js";
import type { Blocks } from "../problem/partition.js";
import { freePieces } from "../problem/pieces.js";
import { type Random, shuffle } from "../problem/random.js";
import type { Budget } from "./budget.js";
import type { Search } from "./search.js";

/** Algorithm 1 of the paper, from the best solution so far. An iteration is one neighbour. */
export async function rvns(search: Search, parameters: Parameters, budget: Budget): Promise<void> {
  let current = search.best;
  let k = 1;
  while (!budget.isSpent() && !search.isSolved) {
    const { kept, removed } = destroy(current, destructionRate(k, parameters), search.random);
    const rebuilt = await search.solveIlp({
      pieces: freePieces(search.index, kept),
      start: removed,
      seconds: parameters.t_max,
      gap: parameters.ilp_gap,
      budget,
      onSolution: (blocks) => search.offer(concat(kept, blocks)),
    });
    const neighbour = rebuilt ? concat(kept, rebuilt) : current;
    const gain = search.costOf(current) - search.costOf(neighbour);
    if (gain > 0 || (gain === 0 && parameters.accept_equal)) current = neighbour;
    k = gain > 0 || k === parameters.k_max ? 1 : k + 1;
    search.offer(current);
    budget.countIteration();
  }
}

function destructionRate(k: number, { d_min, d_max, k_max }: Parameters): number {
  return k_max === 1 ? d_min : d_min + ((k - 1) * (d_max - d_min)) / (k_max - 1);
}

function destroy(blocks: Blocks, rate: number, random: Random): { kept: Blocks; removed: Blocks } {
  const order = shuffle(range(blocks.length / 3), random);
  const shuffled = blocks.map((_, i) => blocks[3 * order[Math.floor(i / 3)] + (i % 3)]);
  // The epsilon makes 100 × 0.29 come out as 29.
  const cut = 3 * Math.floor(order.length * rate + 1e-9);
  return { removed: shuffled.subarray(0, cut), kept: shuffled.subarray(cut) };
}
