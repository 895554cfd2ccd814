import type { ParametersOf } from "../config/table.js";
import { Blocks } from "../pieces/blocks.js";
import type { Allowance } from "./allowance.js";
import { Guide } from "./guide.js";
import { BackOff } from "./ilp/back-off.js";
import type { Search } from "./state.js";

type Parameters = ParametersOf<"rvns">;

/** A wandering search takes a neighbour that is this many blocks worse with a chance of 1/e. */
const TEMPERATURE = 3;

/** Algorithm 1 of the paper, from the best solution so far. An iteration is one neighbour. */
export async function rvns(search: Search, parameters: Parameters, allowance: Allowance): Promise<void> {
  const backOff = new BackOff(parameters.back_off);
  const chooseRandomNeighbour = createShaking(search, parameters, allowance, backOff);
  let current = search.best;
  let k = 1;
  while (!allowance.isSpent() && !search.isSolved) {
    const wanders = backOff.hasBeenStuck && parameters.accept_equal;
    const neighbour = await chooseRandomNeighbour(current, destructionRate(k, parameters), wanders);
    const gain = search.costOf(current) - search.costOf(neighbour);
    const isTolerated = wanders
      ? search.random() < Math.exp(gain / TEMPERATURE)
      : gain === 0 && parameters.accept_equal;
    if (gain > 0 || isTolerated) current = neighbour;
    k = gain > 0 || k === parameters.k_max ? 1 : k + 1;
    backOff.onIteration(gain);
    search.offer(current);
    allowance.countIteration();
  }
}

function destructionRate(k: number, { d_min, d_max, k_max }: Parameters): number {
  return k_max === 1 ? d_min : d_min + ((k - 1) * (d_max - d_min)) / (k_max - 1);
}

/** Removes a share of the blocks, and lets the ILP rebuild the solution around the others. */
function createShaking(search: Search, parameters: Parameters, allowance: Allowance, backOff: BackOff) {
  const guide = new Guide(search, allowance);
  return async (current: Blocks, rate: number, wanders: boolean): Promise<Blocks> => {
    const { scale, grip } = backOff;
    const widened = rate + (1 - rate) * (1 - grip);
    const { kept, removed } = guide.destroy(current, scale * widened, grip * parameters.removal_bias);
    const rebuilt = await search.solveIlp({
      pieces: guide.candidates(kept, removed, parameters.ilp_margin / grip),
      // With a start, the ILP would hand it back whenever its own solution is worse.
      start: wanders ? Blocks.NONE : removed,
      seconds: backOff.secondsFor(parameters.t_max, allowance),
      gap: parameters.ilp_gap,
      allowance,
      onSolution: (blocks) => search.offer(kept.plus(blocks)),
      onTimeUsed: backOff.onTimeUsed,
    });
    return rebuilt ? kept.plus(rebuilt) : current;
  };
}
