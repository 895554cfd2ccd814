import { after } from "node:test";
import { DEFAULTS } from "../../dist/config/table.js";
import { createRandom } from "../../dist/model/random.js";
import { findFault } from "../../dist/model/verify.js";
import { Blocks } from "../../dist/pieces/blocks.js";
import { completePartition } from "../../dist/pieces/complete.js";
import { findMatches } from "../../dist/pieces/matches.js";
import { indexPieces } from "../../dist/pieces/pieces.js";
import { createClock } from "../../dist/run/clock.js";
import { HighsProcess } from "../../dist/run/highs/process.js";
import { createAllowance } from "../../dist/search/allowance.js";
import { greedy } from "../../dist/search/greedy/greedy.js";
import { createIlpSolver } from "../../dist/search/ilp/solve.js";
import { Search } from "../../dist/search/state.js";

/** Real HiGHS for the tests of one file. `script` stands in for its thread. */
export function openHighs(script) {
  const highs = new HighsProcess(createClock("wall", 0), script);
  after(() => highs.close());
  return highs;
}

export const counted = (iterations) => createAllowance({ now: () => 0, deadline: Infinity, iterations });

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

/** A search in this thread, from greedy's solution unless `start` is given. Every improvement is checked. */
export function searchOn(instance, { highs, parameters = DEFAULTS, onFailure, ...setup } = {}) {
  const matches = findMatches(instance);
  const index = indexPieces(matches);
  const random = createRandom(1);
  return new Search({
    index,
    random,
    start: greedy(matches),
    solveIlp: createIlpSolver({ index, parameters, random, runHighs: highs?.run.bind(highs), onFailure }),
    onImprovement: (blocks) => checkedCost(instance, blocks),
    ...setup,
  });
}
