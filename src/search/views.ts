// Which pieces an algorithm gets to see: all of them where that is affordable, else as many as it can take.

import { type Algorithm, ownParameters, type Parameters } from "../config/table.js";
import type { Random } from "../model/random.js";
import { findAnchors } from "../pieces/anchors.js";
import type { Blocks } from "../pieces/blocks.js";
import { contract, contractWhole, isListable } from "../pieces/contract.js";
import { indexLikelyPieces } from "../pieces/likely.js";
import type { Matches } from "../pieces/matches.js";
import { countGroups, countPieces, indexPieces, type PieceIndex } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import { BOUND_STEPS } from "./bound/lagrangian.js";
import { greedy } from "./greedy/greedy.js";
import type { SolveIlp } from "./ilp/solve.js";
import { searchLean } from "./lean-search.js";
import { MaxSum } from "./maxsum/maxsum.js";
import { HASTY_PACE } from "./maxsum/schedule.js";
import { Standing } from "./standing.js";
import { Search, type SearchSetup } from "./state.js";
import { STRATEGIES } from "./strategies.js";
import type { Task } from "./task.js";

/** With more pieces, an index takes longer to build and to sweep than its pruning gives back. */
const MOST_INDEXED = 3_500_000;
/** Pieces up to this length come of chance, and no contraction removes them. */
const CHANCE_LENGTH = 12;
/** Longer blocks are no accident, and nearly always right. */
const LONGEST_BY_CHANCE = 32;
/** Where greedy's blocks are this long on average, the good ones are few enough to be guessed. */
const LONG_BLOCKS = 25;
const MOST_LIKELY = 4_500_000;
/** From so many pieces on, the anchors are contracted first, which leaves the ambiguous blocks far fewer places. */
const ANCHORS_FROM = 8_000_000;
/** Long blocks take this many sweeps to settle. The bound, which starts out close there, gets little time. */
const FIRST_LIKELY_SWEEPS = 120;
const LIKELY_BOUND_SHARE = 0.1;
/** With few ways to split a long piece, beliefs swing widely, and the usual margin would prune pieces that are needed. */
const LIKELY_PRUNING = 2.5;
/** If the first run gains less than this share, greedy's long blocks were right, and a contraction serves better. */
const LIKELY_GAIN = 0.03;
/** In groups this large a long block fits almost anywhere, so greedy's may stay, and lean max-sum places the others. */
const PERIODIC = { groupSize: 100, longest: 80, mostPieces: 20_000_000 };
/** After so many runs without gain, max-sum has got what a view has to give. */
const PATIENCE = 2;
/** Max-sum's weights are 32-bit, and a piece's length has 16. */
const LONGEST_LIKELY = 20_000;
/** Of what is left, for one contraction in an ILP-based algorithm. It gets at least this many times what it took to make. */
const ROUND = { share: 1 / 3, timesSetUp: 20, leastSeconds: 1 };
/** The chance that a block stays whole in a later contraction. A longer one would have too many pieces. */
const OPEN = { chance: 0.3, longest: 150 };

export interface Solver {
  readonly algorithm: Exclude<Algorithm, "greedy">;
  readonly parameters: Parameters;
  readonly random: Random;
  readonly ilpSolverFor: (index: PieceIndex) => SolveIlp;
}

export async function solveTask(task: Task, solver: Solver, allowance: Allowance): Promise<void> {
  const { matches, start } = task;
  const standing = new Standing(task);
  const canList = isListable(matches);
  if (isMaxSum(solver)) {
    const lean = (longest: number): void =>
      searchLean(standing, longest, ownParameters("maxsum", solver.parameters), solver.random, allowance);
    const hasLongBlocks = matches.commonLength >= LONG_BLOCKS * (matches.commonLength - start.saving);
    if (!hasLongBlocks && countPieces(matches, CHANCE_LENGTH) > MOST_INDEXED) return lean(LONGEST_BY_CHANCE);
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

function isMaxSum({ algorithm }: Solver): boolean {
  return algorithm === "auto" || algorithm === "maxsum";
}

function isPeriodic(matches: Matches): boolean {
  const pieces = countPieces(matches);
  return (
    pieces > MOST_INDEXED &&
    countPieces(matches, PERIODIC.longest) <= PERIODIC.mostPieces &&
    pieces > PERIODIC.groupSize * countGroups(matches)
  );
}

function searchOn(
  index: PieceIndex,
  standing: Standing,
  { random, ilpSolverFor }: Solver,
  setup: Partial<SearchSetup>,
): Search {
  const { best: start, offer: onImprovement, raiseBound: onBound } = standing;
  const search = new Search({
    ...standing.task,
    index,
    start,
    random,
    solveIlp: ilpSolverFor(index),
    onImprovement,
    onBound,
    ...setup,
  });
  search.raiseBound(standing.bound);
  return search;
}

function searchLikely(standing: Standing, solver: Solver, allowance: Allowance): void {
  const { task, wholeProver } = standing;
  const anchored =
    countPieces(task.matches) > ANCHORS_FROM
      ? contractWhole(task.strings, findAnchors(task.matches))
      : undefined;
  const { matches } = anchored ?? task;
  if (matches.longest > LONGEST_LIKELY) return;
  const start = anchored ? greedy(matches) : standing.best;
  const onImprovement = (blocks: Blocks): void => {
    // Greedy fills the holes that the listed pieces could not.
    const filled = greedy(matches, blocks);
    standing.offer(anchored?.expand(filled) ?? filled);
  };
  const search = searchOn(indexLikelyPieces(matches, start, MOST_LIKELY), standing, solver, {
    start,
    wholeProver,
    onImprovement,
  });
  const own = ownParameters("maxsum", solver.parameters);
  const maxSum = new MaxSum(search, { ...own, prune_margin: LIKELY_PRUNING * own.prune_margin }, HASTY_PACE);
  const before = standing.cost;
  onImprovement(start);
  maxSum.run(allowance, FIRST_LIKELY_SWEEPS);
  if (allowance.progress() < 1 / 2) search.prove(allowance.aside(LIKELY_BOUND_SHARE, BOUND_STEPS));
  if (standing.cost < (1 - LIKELY_GAIN) * before) maxSum.improve(allowance, PATIENCE);
}

/** One contraction would keep its blocks frozen, so each round makes another, around the best solution so far. */
async function searchContractions(standing: Standing, solver: Solver, allowance: Allowance): Promise<void> {
  for (let round = 0; !allowance.isSpent() && !standing.isSolved; round++) {
    const before = allowance.secondsLeft();
    const { best, task, wholeProver } = standing;
    const { strings, matches, blocks, expand } = contract(
      task.strings,
      best,
      round === 0 ? undefined : chooseOpen(best, solver.random),
    );
    const onImprovement = (found: Blocks): void => standing.offer(expand(found));
    const search = searchOn(indexPieces(matches), standing, solver, {
      strings,
      start: blocks,
      wholeProver,
      onImprovement,
    });
    const [left, spent] = [allowance.secondsLeft(), allowance.progress()];
    const least =
      allowance.counted || left === Infinity
        ? 0
        : Math.max(ROUND.leastSeconds, ROUND.timesSetUp * (before - left)) / left;
    const share = isMaxSum(solver) ? 1 : Math.min(1, Math.max(ROUND.share, least));
    if (isMaxSum(solver) && round > 0) {
      const maxSum = new MaxSum(search, ownParameters("maxsum", solver.parameters));
      maxSum.adoptBest();
      maxSum.improve(allowance, PATIENCE + round);
    } else {
      await STRATEGIES[solver.algorithm](search, solver.parameters, allowance.share(share), PATIENCE);
    }
    // A round that is solved at once must count too, or a counted run would never end.
    if (allowance.counted && allowance.progress() === spent) allowance.countIteration();
  }
}

function chooseOpen(blocks: Blocks, random: Random): Set<number> {
  const open = new Set<number>();
  blocks.each(
    (_first, _second, length, number) => length <= OPEN.longest && random() < OPEN.chance && open.add(number),
  );
  return open;
}
