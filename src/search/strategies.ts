import { type Algorithm, ownParameters, type Parameters } from "../config/table.js";
import { filter } from "../model/arrays.js";
import { Blocks } from "../pieces/blocks.js";
import { piecesOf } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import { auto, openWithMaxSum } from "./auto.js";
import { BOUND_STEPS } from "./bound/lagrangian.js";
import { cmsa } from "./cmsa.js";
import { ilp } from "./full-ilp.js";
import { construct } from "./greedy/construct.js";
import { MaxSum, MEDIUM_SWEEPS } from "./maxsum/maxsum.js";
import { rvns } from "./rvns.js";
import type { Search } from "./state.js";

export type Strategy = (search: Search, parameters: Parameters, allowance: Allowance) => Promise<void>;

/** The bound only lets these algorithms stop early, so it gets little of their time. */
const BOUND_SHARE = { ilp: 0.1, heuristics: 0.05 };
/** Max-sum as a helper leaves at least the rest to the algorithm that it serves. */
const HELPER_SHARE = 0.5;

/** A max-sum run that serves RVNS or CMSA. Its sweeps are not their iterations. */
function helpWith(maxSum: MaxSum, allowance: Allowance): Blocks {
  return maxSum.run(allowance.aside(HELPER_SHARE, 2 * MEDIUM_SWEEPS), MEDIUM_SWEEPS);
}

/** What each algorithm does after the greedy solution. */
export const STRATEGIES: Record<Exclude<Algorithm, "greedy">, Strategy> = {
  auto: (search, parameters, allowance) => auto(search, ownParameters("maxsum", parameters), allowance),

  async ilp(search, _, allowance) {
    search.prove(allowance.aside(BOUND_SHARE.ilp, BOUND_STEPS));
    await ilp(search, allowance);
    allowance.countIteration();
  },

  async rvns(search, parameters, allowance) {
    if (parameters.start === "maxsum") {
      helpWith(new MaxSum(search, ownParameters("maxsum", parameters)), allowance);
    }
    search.prove(allowance.aside(BOUND_SHARE.heuristics, BOUND_STEPS));
    await rvns(search, ownParameters("rvns", parameters), allowance);
  },

  async cmsa(search, parameters, allowance) {
    const { index, random } = search;
    const maxSum =
      parameters.construction === "maxsum"
        ? new MaxSum(search, ownParameters("maxsum", parameters))
        : undefined;
    const constructOne = (current: Blocks): Blocks =>
      maxSum
        ? helpWith(maxSum, allowance)
        : construct(index, Blocks.NONE, random, {
            determinism: parameters.d_rate,
            listSize: parameters.l_size,
            favoured: filter(piecesOf(index, current), () => random() < parameters.tie_bias),
          });
    search.prove(allowance.aside(BOUND_SHARE.heuristics, BOUND_STEPS));
    await cmsa(search, ownParameters("cmsa", parameters), allowance, constructOne);
  },

  async maxsum(search, parameters, allowance) {
    const maxSum = new MaxSum(search, ownParameters("maxsum", parameters));
    openWithMaxSum(search, maxSum, allowance);
    maxSum.improve(allowance);
  },
};
