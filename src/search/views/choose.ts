// Which pieces an algorithm gets to see: all of them where that is affordable, else as many as it can take.
import { isListable } from "../../pieces/contract.js";
import type { Matches } from "../../pieces/matches.js";
import { countGroups, countPieces, indexPieces } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import { STRATEGIES } from "../strategies.js";
import type { Task } from "../task.js";
import { searchContractions } from "./contractions.js";
import { searchLean } from "./lean.js";
import { searchLikely } from "./likely.js";
import { isMaxSum, maxSumParameters, type Solver, searchOn } from "./solver.js";
import { Standing } from "./standing.js";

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

export async function solveTask(task: Task, solver: Solver, allowance: Allowance): Promise<void> {
  const { matches, start } = task;
  const standing = new Standing(task);
  const canList = isListable(matches);
  if (isMaxSum(solver)) {
    const lean = (longest: number): void =>
      searchLean(standing, longest, maxSumParameters(solver), solver.random, allowance);
    const hasLongBlocks = matches.commonLength >= LONG_BLOCKS * (matches.commonLength - start.saving);
    if (!hasLongBlocks && countPieces(matches, CHANCE_LENGTH) > mostIndexed(allowance))
      return lean(LONGEST_BY_CHANCE);
    if (hasLongBlocks && !canList && isPeriodic(matches)) return lean(PERIODIC.longest);
    if (hasLongBlocks && !canList) searchLikely(standing, solver, allowance);
  }
  if (!canList) return searchContractions(standing, solver, allowance);
  return STRATEGIES[solver.algorithm](
    searchOn(indexPieces(matches), standing, solver, {}),
    solver.parameters,
    allowance,
  );
}

function mostIndexed(allowance: Allowance): number {
  const affordable = allowance.counted ? Infinity : INDEXED.perSecond * allowance.secondsLeft();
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
