// The views of strings with long repeats. Each lists as many pieces as suit its share of the budget, and runs max-sum on them.

import type { Blocks } from "../../problem/pieces/blocks.js";
import { countPieces, indexPieces } from "../../problem/pieces/pieces.js";
import { charge } from "../../support/work.js";
import { roomLeftBy } from "../construction/packing.js";
import { greedy } from "../greedy.js";
import { IDLE_RUNS, MaxSum } from "../maxsum/maxsum.js";
import { HASTY_PACE } from "../maxsum/schedule.js";
import type { Budget } from "../search/budget.js";
import { type Method, Search } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { findAnchors } from "./anchors.js";
import { contractMiddles, middlesOf } from "./contract.js";
import { guessBySpelling, guessByText } from "./cuts.js";
import { searchLean } from "./lean.js";
import { indexLikelyPieces } from "./likely.js";

type RepeatView = (whole: Subproblem, method: Method, budget: Budget, share: number) => void;

/**
 * A view lists this many pieces for each second, which leaves time for a few dozen sweeps. `most` is what fits in
 * memory.
 */
const PIECES = { likely: 450_000, contracted: 600_000, most: 3_000_000 };
/**
 * A view of likely pieces is useless without its first level, so that level may have this many times the usual number
 * of pieces.
 */
const STRETCH = 2.5;
/** Where sampled cuts help at all, they give few pieces. So their view gets only this share of the usual number. */
const SAMPLED_SHARE = 0.1;
/** No listed piece is longer than this, since max-sum's weights have 32 bits and a piece's length has 16. */
const LONGEST_LIKELY = 20_000;
/** Long blocks take this many sweeps to settle. */
const FIRST_SWEEPS = 120;
/** With few ways to split a long piece, beliefs swing widely, and the usual margin would prune pieces that are needed. */
const PRUNING = 2.5;
/** Blocks from one of these lengths up are contracted: the largest that leaves few enough pieces. */
const CONTRACTED = { from: [255, 180, 128, 90, 64, 45, 32], margin: 10 };

const affordable = (perSecond: number, budget: Budget): number =>
  Math.min(PIECES.most, perSecond * budget.secondsLeft());

/** This view has the pieces between cuts that are sampled by their text. */
export const searchSampled: RepeatView = (whole, method, budget, share) =>
  searchLikely(whole, method, budget.share(Math.min(share, SAMPLED_SHARE)), 1, guessByText);

/**
 * This view has the pieces between the cuts of the shortest spellings. The anchors are contracted first, which leaves
 * far fewer such pieces.
 */
export const searchAnchored: RepeatView = (whole, method, budget, share) => {
  const { strings, matches, best } = whole;
  const part = whole.narrow(contractMiddles(strings, best, findAnchors(matches, best)));
  const most = Math.min(1, STRETCH * share);
  searchLikely(part, method, budget.share(most), share / most, guessBySpelling);
};

/** This view has every piece, except that the middles of the longest blocks stay whole. */
export const searchTips: RepeatView = (whole, method, budget, share) => {
  const { strings, matches, best } = whole;
  const turn = budget.share(share);
  const most = affordable(PIECES.contracted, turn);
  for (const minLength of CONTRACTED.from) {
    // The number of pieces is estimated first, since contracting takes far longer.
    const room = roomLeftBy(matches, middlesOf(best, { minLength, margin: 0 }));
    charge("scan", room.length);
    if (room.reduce((pieces, own) => pieces + Math.min(own, minLength), 0) > most) continue;
    const part = whole.narrow(
      contractMiddles(strings, best, middlesOf(best, { minLength, margin: CONTRACTED.margin })),
    );
    if (countPieces(part.matches) > PIECES.most) continue;
    runMaxSum(new Search(whole, method, indexPieces(part.matches), part), method.parameters, turn);
    return;
  }
  searchLean(whole, method, turn);
};

function searchLikely(
  whole: Subproblem,
  method: Method,
  budget: Budget,
  share: number,
  guess: typeof guessByText,
): void {
  const { strings, matches, best } = whole;
  if (matches.longest > LONGEST_LIKELY) return;
  const [wanted, most] = [share, 1].map((part) => affordable(part * PIECES.likely, budget));
  const index = indexLikelyPieces(matches, best, guess(matches, method.random), wanted, most);
  if (!index) return;
  // Greedy fills the holes that the listed pieces could not.
  const expand = (blocks: Blocks): Blocks => greedy(matches, blocks);
  const search = new Search(whole, method, index, whole.narrow({ strings, matches, blocks: best, expand }));
  const turn = budget.share(Math.min(1, share * Math.max(1, index.start.length / wanted)));
  const prune_margin = PRUNING * method.parameters.prune_margin;
  whole.offer(expand(runMaxSum(search, { ...method.parameters, prune_margin }, turn)));
}

/** Runs max-sum, and returns the solution of its first run. That one may turn out best once greedy has filled its holes. */
function runMaxSum(search: Search, parameters: Method["parameters"], budget: Budget): Blocks {
  const maxSum = new MaxSum(search, parameters, HASTY_PACE, search.best);
  const first = maxSum.run(budget, FIRST_SWEEPS);
  // Setting up a run takes too long to begin one late.
  if (budget.progress() < 0.6) maxSum.improve(budget, IDLE_RUNS);
  return first;
}
