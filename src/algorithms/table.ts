import { indexPieces } from "../problem/pieces/pieces.js";
import { auto } from "./auto/auto.js";
import { maxsum } from "./auto/maxsum.js";
import { cmsa } from "./cmsa.js";
import { ilp } from "./ilp/whole.js";
import type { Algorithm } from "./parameters/algorithms.js";
import { rvns } from "./rvns.js";
import type { Budget } from "./search/budget.js";
import { type Context, type Method, Search } from "./search/search.js";
import type { Subproblem } from "./search/subproblem.js";

/** Every run begins with greedy's solution, and its algorithm goes on from there. */
export const RUN_ALGORITHM: Record<Algorithm, (context: Context) => Promise<void>> = {
  greedy: async () => {},
  rvns,
  cmsa,
  ilp,
  maxsum,
  auto,
};

export function searchAllPieces(subproblem: Subproblem, method: Method, budget: Budget): Promise<void> {
  const search = new Search(subproblem, method, indexPieces(subproblem.matches));
  return RUN_ALGORITHM[method.algorithm]({ search, parameters: method.parameters, budget });
}
