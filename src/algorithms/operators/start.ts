// The additions that bring in max-sum and the lower bound.

import type { Blocks } from "../../problem/pieces/blocks.js";
import type { CmsaOperators } from "../cmsa.js";
import { MaxSum } from "../maxsum/maxsum.js";
import type { RvnsOperators } from "../rvns.js";
import type { Context } from "../search/search.js";
import type { Wrapper } from "./table.js";

/** The bound lets a run stop at the optimum, and its prices give the regrets. */
export function proveBoundFirst({ start }: { start: () => Blocks }, { search, parameters, budget }: Context) {
  return {
    start(): Blocks {
      const first = start();
      search.prove(budget, parameters.bound_share);
      return first;
    },
  };
}

export const startFromMaxSum: Wrapper<RvnsOperators> = (_, { search, parameters, budget }) => ({
  start() {
    new MaxSum(search, parameters).help(budget);
    return search.best;
  },
});

export const constructByMaxSum: Wrapper<CmsaOperators> = (_, { search, parameters, budget }) => {
  const maxSum = new MaxSum(search, parameters);
  return { construct: () => maxSum.help(budget) };
};
