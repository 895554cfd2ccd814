// Which pieces an algorithm gets to see: all of them where that is affordable, else as many as it can take.

import { countPieces, indexPieces } from "../../problem/pieces/pieces.js";
import { alternateTextNoise } from "../maxsum/text-noise.js";
import { TRAITS } from "../parameters/algorithms.js";
import type { Budget } from "../search/budget.js";
import { Search, type Solver } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { loadStrategy } from "../table.js";
import { isListable } from "./contract.js";
import { searchContractions } from "./contractions.js";
import { searchLean } from "./lean.js";
import { takeTurns } from "./turns.js";

/** With more pieces, an index takes longer to build and to sweep than its pruning gives back. */
const INDEXED = { perSecond: 350_000, least: 500_000, most: 3_500_000 };
/** No random strings have a match this many times as long as their longest is expected to be. */
const REPEAT = 1.75;

export async function searchViews(subproblem: Subproblem, solver: Solver, budget: Budget): Promise<void> {
  const { matches, strings } = subproblem;
  if (!TRAITS[solver.algorithm].isMaxSum)
    return (isListable(matches) ? searchExact : searchContractions)(subproblem, solver, budget);
  const affordable = Math.min(
    INDEXED.most,
    Math.max(INDEXED.least, INDEXED.perSecond * budget.secondsLeft()),
  );
  const longestByChance =
    (2 * Math.log(matches.commonLength)) / Math.log(Math.max(2, strings.letters.length));
  const hasRepeats = matches.longest > REPEAT * longestByChance;
  const isExact = isListable(matches) && countPieces(matches) <= affordable;
  // The other views may have time for one run only, which should then have the noise.
  const nextTextNoise = hasRepeats ? alternateTextNoise(solver.random, isExact ? 1 : 0) : undefined;
  const own = { ...solver, nextTextNoise };
  if (isExact) return searchExact(subproblem, own, budget);
  // No guess and no contraction removes the pieces that come of chance.
  const isMostlyChance = matches.commonLength < longestByChance * subproblem.cost;
  const isTooLong = isMostlyChance && countPieces(matches, longestByChance) > affordable;
  (isTooLong || !hasRepeats ? searchLean : takeTurns)(subproblem, own, budget);
}

export async function searchExact(subproblem: Subproblem, solver: Solver, budget: Budget): Promise<void> {
  const run = await loadStrategy(solver.algorithm);
  await run(new Search(subproblem, solver, indexPieces(subproblem.matches)), solver.parameters, budget);
}
