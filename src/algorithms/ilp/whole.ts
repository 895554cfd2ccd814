import { freePieces } from "../../problem/pieces/pieces.js";
import type { Search, Strategy } from "../search/search.js";
import type { IlpTask } from "./task.js";

/** The bound only lets the ILP stop early, so it gets little of its time. */
const BOUND_SHARE = 0.1;

export const run: Strategy = async (search, _, budget) => {
  search.prove(budget, BOUND_SHARE);
  await ilp(search, { budget, seconds: Infinity });
  budget.countIteration();
};

/** The full ILP from the best solution so far, within the budget and the seconds. */
export async function ilp(
  search: Search,
  limits: Pick<IlpTask, "budget" | "seconds" | "isForProof">,
): Promise<void> {
  if (search.isSolved || limits.budget.isSpent()) return;
  const result = await search.solveIlp({
    pieces: freePieces(search.index),
    start: search.best,
    ...limits,
    onSolution: (blocks) => search.offer(blocks),
    onLimit: (saving) => search.raiseBound(search.index.commonLength - saving),
  });
  if (result) search.offer(result);
}
