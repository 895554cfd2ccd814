import type { Random } from "../../model/random.js";
import type { Blocks } from "../../pieces/blocks.js";
import { contract } from "../../pieces/contract.js";
import { indexPieces } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import { MaxSum } from "../maxsum/maxsum.js";
import { STRATEGIES } from "../strategies.js";
import { isMaxSum, maxSumParameters, PATIENCE, type Solver, searchOn } from "./solver.js";
import type { Standing } from "./standing.js";

/** Of what is left, for one contraction in an ILP-based algorithm. It gets at least this many times what it took to make. */
const ROUND = { share: 1 / 3, timesSetUp: 20, leastSeconds: 1 };
/** The chance that a block is left open in a later contraction. A longer one would have too many pieces. */
const OPEN = { chance: 0.3, longest: 150 };

/** One contraction would keep its blocks frozen, so each round makes another, around the best solution so far. */
export async function searchContractions(
  standing: Standing,
  solver: Solver,
  allowance: Allowance,
): Promise<void> {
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
      const maxSum = new MaxSum(search, maxSumParameters(solver));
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
