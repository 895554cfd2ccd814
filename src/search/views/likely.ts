import { findAnchors } from "../../pieces/anchors.js";
import type { Blocks } from "../../pieces/blocks.js";
import { contractWhole } from "../../pieces/contract.js";
import { indexLikelyPieces } from "../../pieces/likely.js";
import { countPieces } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import { greedy } from "../greedy/greedy.js";
import { IDLE_RUNS, MaxSum } from "../maxsum/maxsum.js";
import { HASTY_PACE } from "../maxsum/schedule.js";
import { Search, type Solver } from "../search.js";
import type { Subproblem } from "../subproblem.js";

/** More would leave too few sweeps in the default time. */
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
/** Max-sum's weights are 32-bit, and a piece's length has 16. */
const LONGEST_LIKELY = 20_000;

/** Max-sum on the likely pieces, for as long as it gains. */
export function searchLikely(
  subproblem: Subproblem,
  solver: Solver,
  allowance: Allowance,
  anchorsFrom = ANCHORS_FROM,
): void {
  const anchored =
    countPieces(subproblem.matches) > anchorsFrom
      ? contractWhole(subproblem.strings, findAnchors(subproblem.matches))
      : undefined;
  const { strings, matches } = anchored ?? subproblem;
  if (matches.longest > LONGEST_LIKELY) return;
  const start = anchored ? greedy(matches) : subproblem.best;
  const expand = (blocks: Blocks): Blocks => {
    // Greedy fills the holes that the listed pieces could not.
    const filled = greedy(matches, blocks);
    return anchored?.expand(filled) ?? filled;
  };
  const index = indexLikelyPieces(matches, start, MOST_LIKELY);
  const search = new Search(
    subproblem,
    solver,
    index,
    subproblem.narrow({ strings, matches, blocks: start, expand }),
  );
  const own = solver.parameters;
  const maxSum = new MaxSum(search, { ...own, prune_margin: LIKELY_PRUNING * own.prune_margin }, HASTY_PACE);
  const before = subproblem.cost;
  subproblem.offer(expand(start));
  maxSum.run(allowance, FIRST_LIKELY_SWEEPS);
  if (allowance.progress() < 1 / 2) search.prove(allowance, LIKELY_BOUND_SHARE);
  if (subproblem.cost < (1 - LIKELY_GAIN) * before) maxSum.improve(allowance, IDLE_RUNS);
}
