import { freePieces } from "../../problem/pieces/pieces.js";
import type { Context, Search } from "../search/search.js";
import type { IlpTask } from "./task.js";

/** The bound only lets the ILP stop early, so it gets little of its time. */
const BOUND_SHARE = 0.1;

export async function ilp({ search, budget }: Context): Promise<void> {
  search.prove(budget, BOUND_SHARE);
  await solveWholeIlp(search, { budget, seconds: Infinity });
  budget.countIteration();
}

/** The full ILP from the best solution so far, within the budget and the seconds. */
export async function solveWholeIlp(
  search: Search,
  limits: Pick<IlpTask, "budget" | "seconds" | "isForProof">,
): Promise<void> {
  if (search.isSolved || limits.budget.isSpent()) return;
  const { solution } = await search.solveIlp({
    pieces: freePieces(search.index),
    start: search.best,
    ...limits,
    onSolution: (blocks) => search.offer(blocks),
    onLimit: (saving) => search.raiseBound(search.index.commonLength - saving),
  });
  if (solution) search.offer(solution);
}
