import { after } from "node:test";
import { greedy } from "../../dist/algorithms/greedy.js";
import { createIlpSolver } from "../../dist/algorithms/ilp/solve.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";
import { Search } from "../../dist/algorithms/search/search.js";
import { Subproblem } from "../../dist/algorithms/search/subproblem.js";
import { RUN_ALGORITHM } from "../../dist/algorithms/table.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { completePartition } from "../../dist/problem/pieces/complete.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces } from "../../dist/problem/pieces/pieces.js";
import { findFault } from "../../dist/problem/verify.js";
import { Clock } from "../../dist/run/clock.js";
import { HighsProcess } from "../../dist/run/highs/process.js";
import { createRandom } from "../../dist/support/random.js";

/** Real HiGHS for the tests of one file. `script` stands in for its thread. */
export function openHighs(script, kind = script ? "wall" : "work") {
  const highs = new HighsProcess(Object.assign(new Clock("wall"), { pace: kind }), script);
  after(() => highs.close());
  return highs;
}

export const counted = (iterations) => createBudget({ now: () => 0, deadline: Infinity, iterations });

export const blocksOf = (triples) => new Blocks(Int32Array.from(triples.flat()));

export function triplesOf(blocks) {
  const triples = [];
  blocks.each((first, second, length) => triples.push([first, second, length]));
  return triples;
}

export function checkedCost(instance, blocks) {
  const partition = completePartition(instance, blocks);
  const fault = findFault(instance, partition);
  if (fault) throw new Error(fault);
  return partition.start1.length;
}

/** From greedy's solution unless `start` is given. Every improvement is checked. */
export function subproblemOf(strings, start) {
  const matches = findMatches(strings);
  return new Subproblem(strings, matches, start ?? greedy(matches), (better) => checkedCost(strings, better));
}

/** A stand-in for the ILP may give just its solution. */
const asResult =
  (solveIlp) =>
  async (...task) => {
    const result = await solveIlp(...task);
    return !result || result instanceof Blocks ? { solution: result, timeUsed: 0 } : result;
  };

export function solverOf({ highs, algorithm, parameters = DEFAULTS, onFailure, solveIlp, exactBelow } = {}) {
  const random = createRandom(1);
  const runHighs = highs?.run.bind(highs);
  return {
    algorithm,
    parameters,
    random,
    solveIlp: solveIlp
      ? asResult(solveIlp)
      : createIlpSolver({ algorithm, parameters, random, runHighs, onFailure }, exactBelow),
  };
}

/** A search of the exact view, in this thread. */
export function searchOn(strings, { start, subproblem = subproblemOf(strings, start), ...tools } = {}) {
  return new Search(subproblem, solverOf(tools), indexPieces(subproblem.matches));
}

export const runAlgorithm = (name, search, parameters, budget) =>
  RUN_ALGORITHM[name]({ search, parameters, budget });
