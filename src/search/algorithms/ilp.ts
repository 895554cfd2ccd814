import { freePieces } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import type { Search, Strategy } from "../search.js";

/** The bound only lets the ILP stop early, so it gets little of its time. */
const BOUND_SHARE = 0.1;

export const run: Strategy = async (search, _, allowance) => {
  search.prove(allowance, BOUND_SHARE);
  await ilp(search, allowance);
  allowance.countIteration();
};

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
