// Chooses the pieces that an algorithm gets to see, where all of them may be too many for the memory or the time.

import { countPieces, isListable } from "../../problem/pieces/pieces.js";
import { alternateTextNoise } from "../maxsum/text-noise.js";
import { TRAITS } from "../parameters/algorithms.js";
import type { Budget } from "../search/budget.js";
import type { Method } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { searchAllPieces } from "../table.js";
import { searchContractions } from "./contractions.js";
import { searchLean } from "./lean.js";
import { takeTurns } from "./turns.js";

/**
 * Max-sum indexes at most this many pieces for each second of its limit. A larger index costs more time than its
 * pruning saves.
 */
const INDEXED = { perSecond: 350_000, least: 500_000, most: 3_500_000 };
/** The strings count as repetitive if their longest match is this many times what random strings would have. */
const REPEAT = 1.75;

export async function searchViews(subproblem: Subproblem, method: Method, budget: Budget): Promise<void> {
  const { matches, strings } = subproblem;
  if (!TRAITS[method.algorithm].isMaxSum) return searchContractions(subproblem, method, budget);
  const affordable = Math.min(
    INDEXED.most,
    Math.max(INDEXED.least, INDEXED.perSecond * budget.secondsLeft()),
  );
  const longestByChance =
    (2 * Math.log(matches.commonLength)) / Math.log(Math.max(2, strings.letters.length));
  const hasRepeats = matches.longest > REPEAT * longestByChance;
  const isExact = isListable(matches) && countPieces(matches) <= affordable;
  // The other views may have time for only one run, so they begin with the run that has text noise.
  const nextTextNoise = hasRepeats ? alternateTextNoise(method.random, isExact ? 1 : 0) : undefined;
  const own = { ...method, nextTextNoise };
  if (isExact) return searchAllPieces(subproblem, own, budget);
  // Long random strings have many short pieces by chance. The views for repeats would keep them all, so only lean max-sum helps.
  const isMostlyChance = matches.commonLength < longestByChance * subproblem.cost;
  const isTooLong = isMostlyChance && countPieces(matches, longestByChance) > affordable;
  (isTooLong || !hasRepeats ? searchLean : takeTurns)(subproblem, own, budget);
}
