import { freePieces } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import type { Search } from "./state.js";

/** The full ILP from the best solution so far, for `seconds` or what is left of the allowance. */
export async function ilp(search: Search, allowance: Allowance, seconds = Infinity): Promise<void> {
  if (search.isSolved || allowance.isSpent()) return;
  const result = await search.solveIlp({
    pieces: freePieces(search.index),
    start: search.best,
    seconds,
    allowance,
    onSolution: (blocks) => search.offer(blocks),
    onLimit: (saving) => search.raiseBound(search.index.commonLength - saving),
  });
  if (result) search.offer(result);
}
