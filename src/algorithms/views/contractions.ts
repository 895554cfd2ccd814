import type { Blocks } from "../../problem/pieces/blocks.js";
import { indexPieces } from "../../problem/pieces/pieces.js";
import type { Random } from "../../support/random.js";
import type { Budget } from "../search/budget.js";
import { type Method, Search } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { RUN_ALGORITHM } from "../table.js";
import { contract } from "./contract.js";

/** Each contraction gets this share of the remaining time, and at least `timesSetUp` times what it took to build. */
const ROUND = { share: 1 / 3, timesSetUp: 20, leastSeconds: 1 };
/**
 * A later contraction leaves each block uncontracted with this chance, unless it is longer than `longest` and so has
 * too many pieces.
 */
const OPEN = { chance: 0.3, longest: 150 };

/**
 * Runs an ILP-based algorithm on contractions. A contraction freezes its long blocks, so each round builds a new one
 * around the best solution so far.
 */
export async function searchContractions(
  subproblem: Subproblem,
  method: Method,
  budget: Budget,
): Promise<void> {
  const { parameters, algorithm, random } = method;
  for (let round = 0; !budget.isSpent() && !subproblem.isSolved; round++) {
    const before = budget.secondsLeft();
    const open = round === 0 ? undefined : chooseOpen(subproblem.best, random);
    const part = subproblem.narrow(contract(subproblem.strings, subproblem.best, open));
    const search = new Search(subproblem, method, indexPieces(part.matches), part);
    const [left, spent] = [budget.secondsLeft(), budget.progress()];
    const least = Math.max(ROUND.leastSeconds, ROUND.timesSetUp * (before - left)) / left || 0;
    const share = Math.min(1, Math.max(ROUND.share, least));
    await RUN_ALGORITHM[algorithm]({ search, parameters, budget: budget.share(share) });
    // A round that is solved at once counts as an iteration too. Otherwise a run under --iterations would never end.
    if (budget.progress() === spent) budget.countIteration();
  }
}

function chooseOpen(blocks: Blocks, random: Random): Set<number> {
  const open = new Set<number>();
  blocks.each(
    (_first, _second, length, number) => length <= OPEN.longest && random() < OPEN.chance && open.add(number),
  );
  return open;
}
