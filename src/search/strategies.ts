import { type Algorithm, ownParameters, type Parameters } from "../config/table.js";
import type { Blocks } from "../pieces/blocks.js";
import type { Allowance } from "./allowance.js";
import { auto, openWithMaxSum } from "./auto.js";
import { BOUND_STEPS } from "./bound/lagrangian.js";
import { cmsa } from "./cmsa.js";
import { ilp } from "./full-ilp.js";
import { MaxSum, MEDIUM_SWEEPS } from "./maxsum/maxsum.js";
import { rvns } from "./rvns.js";
import type { Search } from "./state.js";

/** Max-sum ends after `patience` runs in a row without gain. */
export type Strategy = (
  search: Search,
  parameters: Parameters,
  allowance: Allowance,
  patience?: number,
) => Promise<void>;

/** The bound only lets the ILP stop early, so it gets little of its time. */
const ILP_BOUND_SHARE = 0.1;
/** Max-sum as a helper leaves at least the rest to the algorithm that it serves. */
const HELPER_SHARE = 0.5;

/** A max-sum run that serves RVNS or CMSA. Its sweeps are not their iterations. */
function helpWith(maxSum: MaxSum, allowance: Allowance): Blocks {
  return maxSum.run(allowance.aside(HELPER_SHARE, 2 * MEDIUM_SWEEPS), MEDIUM_SWEEPS);
}

function proveBriefly(search: Search, share: number, allowance: Allowance): void {
  if (share > 0) search.prove(allowance.aside(share, BOUND_STEPS));
}

/** What each algorithm does after the greedy solution. */
export const STRATEGIES: Record<Exclude<Algorithm, "greedy">, Strategy> = {
  auto: (search, parameters, allowance, patience) =>
    auto(search, ownParameters("maxsum", parameters), allowance, patience),

  async ilp(search, _, allowance) {
    proveBriefly(search, ILP_BOUND_SHARE, allowance);
    await ilp(search, allowance);
    allowance.countIteration();
  },

  async rvns(search, parameters, allowance) {
    if (parameters.start === "maxsum") {
      helpWith(new MaxSum(search, ownParameters("maxsum", parameters)), allowance);
    }
    proveBriefly(search, parameters.bound_share, allowance);
    await rvns(search, ownParameters("rvns", parameters), allowance);
  },

  async cmsa(search, parameters, allowance) {
    const maxSum =
      parameters.construction === "maxsum"
        ? new MaxSum(search, ownParameters("maxsum", parameters))
        : undefined;
    proveBriefly(search, parameters.bound_share, allowance);
    await cmsa(
      search,
      ownParameters("cmsa", parameters),
      allowance,
      maxSum && (() => helpWith(maxSum, allowance)),
    );
  },

  async maxsum(search, parameters, allowance, patience) {
    const maxSum = new MaxSum(search, ownParameters("maxsum", parameters));
    openWithMaxSum(search, maxSum, allowance);
    maxSum.improve(allowance, patience);
  },
};
