import { freePieces } from "../problem/pieces.js";
import type { Budget } from "./budget.js";
import type { Search } from "./search.js";

/** The full ILP from the best solution so far, for `seconds` or what is left of the budget. */
export async function ilp(search: Search, budget: Budget, seconds = Infinity): Promise<void> {
  if (search.isSolved || budget.isSpent()) return;
  const result = await search.solveIlp({
    pieces: freePieces(search.index),
    start: search.best,
    seconds,
    budget,
    onSolution: (blocks) => search.offer(blocks),
    onLimit: (saving) => search.raiseBound(search.index.commonLength - saving),
  });
  if (result) search.offer(result);
}
