import { createBudget } from "../dist/algorithms/budget.js";
import { greedy } from "../dist/algorithms/greedy.js";
import { Search } from "../dist/algorithms/search.js";
import { createIlpSolver } from "../dist/ilp/solve.js";
import { DEFAULTS } from "../dist/parameters/table.js";
import { findMatches } from "../dist/problem/matches.js";
import { completePartition } from "../dist/problem/partition.js";
import { indexPieces } from "../dist/problem/pieces.js";
import { createRandom } from "../dist/problem/random.js";
import { findFault } from "../dist/problem/verify.js";

export const counted = (iterations) => createBudget({ now: () => 0, deadline: Infinity, iterations });

export function checkedCost(instance, blocks) {
  const partition = completePartition(instance, blocks);
  const fault = findFault(instance, partition);
  if (fault) throw new Error(fault);
  return partition.length / 3;
}

/** A search in this thread, from greedy's solution unless `start` is given. Every improvement is checked. */
export function searchOn(instance, { highs, parameters = DEFAULTS, onFailure, ...setup } = {}) {
  const matches = findMatches(instance);
  const index = indexPieces(matches);
  const random = createRandom(1);
  return new Search({
    index,
    random,
    start: greedy(matches),
    solveIlp: createIlpSolver({ index, parameters, random, highs, onFailure }),
    onImprovement: (blocks) => checkedCost(instance, blocks),
    ...setup,
  });
}
