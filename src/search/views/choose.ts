// Which pieces an algorithm gets to see: all of them where that is affordable, else as many as it can take.

import { type Algorithm, TRAITS } from "../../config/algorithms.js";
import type { Blocks } from "../../pieces/blocks.js";
import { isListable } from "../../pieces/contract.js";
import type { Matches } from "../../pieces/matches.js";
import { countGroups, countPieces, indexPieces } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import { loadStrategy, Search, type Solver } from "../search.js";
import type { Subproblem } from "../subproblem.js";
import { searchContractions } from "./contractions.js";
import { searchLean } from "./lean.js";
import { searchLikely } from "./likely.js";

/** With more pieces, an index takes longer to build and to sweep than its pruning gives back. */
const MOST_INDEXED = 3_500_000;
/** In a short run that holds sooner, though never below `least`. */
const INDEXED = { perSecond: 350_000, least: 500_000 };
/** Pieces up to this length come of chance, and no contraction removes them. */
const CHANCE_LENGTH = 12;
/** Longer blocks are no accident, and nearly always right. */
const LONGEST_BY_CHANCE = 32;
/** Where greedy's blocks are this long on average, the good ones are few enough to be guessed. */
const LONG_BLOCKS = 25;
/** In groups this large a long block fits almost anywhere, so greedy's may stay, and lean max-sum places the others. */
const PERIODIC = { groupSize: 100, longest: 80, mostPieces: 20_000_000 };

/** The views by name. Each searches until it has nothing more to give, or the allowance is spent. */
export const VIEWS = {
  exact: searchExact,
  lean: (...task) => searchLean(LONGEST_BY_CHANCE, ...task),
  periodic: (...task) => searchLean(PERIODIC.longest, ...task),
  likely: searchLikely,
  contractions: searchContractions,
} satisfies Record<string, (subproblem: Subproblem, solver: Solver, allowance: Allowance) => unknown>;

/** The views to search, one after the other. `affordable` is the number of pieces that there is time to index. */
export function chooseViews(
  matches: Matches,
  start: Blocks,
  algorithm: Algorithm,
  affordable: number,
): (keyof typeof VIEWS)[] {
  const { isMaxSum } = TRAITS[algorithm];
  const hasLongBlocks = matches.commonLength >= LONG_BLOCKS * (matches.commonLength - start.saving);
  if (isMaxSum && !hasLongBlocks && countPieces(matches, CHANCE_LENGTH) > affordable) return ["lean"];
  if (isListable(matches)) return ["exact"];
  if (!isMaxSum || !hasLongBlocks) return ["contractions"];
  // The likely pieces are a guess, so contractions around the result get the time that is left.
  return isPeriodic(matches) ? ["periodic"] : ["likely", "contractions"];
}

export async function searchViews(
  subproblem: Subproblem,
  solver: Solver,
  allowance: Allowance,
): Promise<void> {
  for (const name of chooseViews(
    subproblem.matches,
    subproblem.best,
    solver.algorithm,
    mostIndexed(allowance),
  ))
    await VIEWS[name](subproblem, solver, allowance);
}

async function searchExact(subproblem: Subproblem, solver: Solver, allowance: Allowance): Promise<void> {
  const run = await loadStrategy(solver.algorithm);
  await run(new Search(subproblem, solver, indexPieces(subproblem.matches)), solver.parameters, allowance);
}

function mostIndexed(allowance: Allowance): number {
  const affordable = INDEXED.perSecond * allowance.secondsLeft();
  return Math.min(MOST_INDEXED, Math.max(INDEXED.least, affordable));
}

function isPeriodic(matches: Matches): boolean {
  const pieces = countPieces(matches);
  return (
    pieces > MOST_INDEXED &&
    countPieces(matches, PERIODIC.longest) <= PERIODIC.mostPieces &&
    pieces > PERIODIC.groupSize * countGroups(matches)
  );
}
