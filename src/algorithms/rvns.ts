import { Blocks } from "../problem/pieces/blocks.js";
import type { Duals } from "./ilp/task.js";
import { MaxSum } from "./maxsum/maxsum.js";
import { AdaptiveSize, Diversification, metropolis } from "./operators/adaptation.js";
import { Guide } from "./operators/guide.js";
import type { ParametersOf } from "./parameters/table.js";
import type { Budget } from "./search/budget.js";
import type { Search, Strategy } from "./search/search.js";

type Parameters = ParametersOf<"rvns">;

export const run: Strategy = async (search, parameters, budget) => {
  if (parameters.start === "maxsum") new MaxSum(search, parameters).help(budget);
  search.prove(budget, parameters.bound_share);
  await rvns(search, parameters, budget);
};

/** Algorithm 1 of the paper, from the best solution so far. An iteration is one neighbour. */
export async function rvns(search: Search, parameters: Parameters, budget: Budget): Promise<void> {
  const { chooseRandomNeighbour, accept } = createMoves(search, parameters, budget);
  let current = search.best;
  let k = 1;
  while (!budget.isSpent() && !search.isSolved) {
    const neighbour = await chooseRandomNeighbour(current, k);
    const gain = search.costOf(current) - search.costOf(neighbour);
    if (accept(gain)) current = neighbour;
    k = gain > 0 || k === parameters.k_max ? 1 : k + 1;
    search.offer(current);
    budget.countIteration();
  }
}

/** Configurators draw the two rates apart from each other, so either may be the smaller. */
function destructionRate(k: number, { d_min, d_max, k_max }: Parameters): number {
  const [first, last] = [Math.min(d_min, d_max), Math.max(d_min, d_max)];
  return k_max === 1 ? first : first + ((k - 1) * (last - first)) / (k_max - 1);
}

function createMoves(search: Search, parameters: Parameters, budget: Budget) {
  const guide = new Guide(search, budget);
  const size = new AdaptiveSize(parameters.back_off);
  const diversification = new Diversification(parameters.back_off);
  const acceptsWorse = (): boolean => diversification.hasBeenStuck && parameters.accept_equal;
  // Only a dive over all pieces gives the duals, and the heuristic may leave no ILP to a dive.
  const divesNear =
    parameters.lp_solver === "pdlp" && parameters.dive_noise > 0 && parameters.ilp_heuristic === "none";
  let duals: Duals | undefined;

  /** Removes a share of the blocks, and lets the ILP rebuild the solution around the others. */
  const chooseRandomNeighbour = async (current: Blocks, k: number): Promise<Blocks> => {
    // Dives near a solution need a good one, and the duals of all pieces, so the first dive keeps no block.
    const rate = divesNear && !duals ? 1 : destructionRate(k, parameters);
    const { intensity } = diversification;
    const share = size.scale * (rate + (1 - rate) * (1 - intensity));
    const { kept, removed } = guide.destroy(current, share, intensity * parameters.removal_bias);
    const rebuilt = await search.solveIlp({
      pieces: guide.candidates(kept, removed, parameters.ilp_margin / intensity),
      // With a start, the ILP would hand it back whenever its own solution is worse.
      start: acceptsWorse() ? Blocks.NONE : removed,
      kept,
      near: duals && { duals, noise: parameters.dive_noise * (1 + (k - 1) / parameters.k_max) },
      onDuals: (found) => {
        if (divesNear) duals ??= found;
      },
      seconds: size.secondsFor(parameters.t_max, budget),
      gap: parameters.ilp_gap,
      budget,
      onSolution: (blocks) => search.offer(kept.plus(blocks)),
      onTimeUsed: size.onTimeUsed,
    });
    return rebuilt ? kept.plus(rebuilt) : current;
  };

  /** The paper accepts just a gain. */
  const accept = (gain: number): boolean => {
    const isAccepted = acceptsWorse()
      ? metropolis(gain, search.random)
      : gain > 0 || (gain === 0 && parameters.accept_equal);
    size.onIteration(gain);
    diversification.onIteration(gain <= 0 && !size.ranOutOfTime);
    return isAccepted;
  };
  return { chooseRandomNeighbour, accept };
}
