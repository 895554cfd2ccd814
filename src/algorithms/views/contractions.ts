import type { Blocks } from "../../problem/pieces/blocks.js";
import { indexPieces } from "../../problem/pieces/pieces.js";
import type { Random } from "../../support/random.js";
import type { Budget } from "../search/budget.js";
import { type Method, Search } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { RUN_ALGORITHM } from "../table.js";
import { contract } from "./contract.js";

/** Of what is left, for one contraction. It gets at least this many times what it took to make. */
const ROUND = { share: 1 / 3, timesSetUp: 20, leastSeconds: 1 };
/** The chance that a block is left open in a later contraction. A longer one would have too many pieces. */
const OPEN = { chance: 0.3, longest: 150 };

/** For the algorithms that solve ILPs. One contraction would keep its blocks frozen, so each round makes another, around the best solution so far. */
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
    // A round that is solved at once must count too, or a counted run would never end.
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
