import type { Algorithm, Parameters } from "../parameters/table.js";
import { filter } from "../problem/arrays.js";
import type { Blocks } from "../problem/partition.js";
import { piecesOf } from "../problem/pieces.js";
import { auto, openWithMaxSum } from "./auto.js";
import type { Budget } from "./budget.js";
import { cmsa } from "./cmsa.js";
import { construct } from "./construct.js";
import { ilp } from "./ilp.js";
import { MaxSum, MEDIUM_SWEEPS } from "./maxsum/maxsum.js";
import { rvns } from "./rvns.js";
import type { Search } from "./search.js";

export type Strategy = (search: Search, parameters: Parameters, budget: Budget) => Promise<void>;

/** A max-sum run that serves RVNS or CMSA. Its sweeps are not their iterations. */
function helpWith(maxSum: MaxSum, budget: Budget): Blocks {
  return maxSum.run(budget.aside(0.5, 2 * MEDIUM_SWEEPS), MEDIUM_SWEEPS);
}

/** What each algorithm does after the greedy solution. The bound only lets it stop early. */
export const STRATEGIES: Record<Exclude<Algorithm, "greedy">, Strategy> = {
  auto,

  async ilp(search, _, budget) {
    search.prove(budget.aside(0.1, 250));
    await ilp(search, budget);
    budget.countIteration();
  },

  async rvns(search, parameters, budget) {
    if (parameters.start === "maxsum") {
      helpWith(new MaxSum(search, parameters), budget);
    }
    search.prove(budget.aside(0.05, 250));
    await rvns(search, parameters, budget);
  },

  async cmsa(search, parameters, budget) {
    const { index, random } = search;
    const maxSum = parameters.construction === "maxsum" ? new MaxSum(search, parameters) : undefined;
    const constructOne = (current: Blocks): Blocks =>
      maxSum
        ? helpWith(maxSum, budget)
        : construct(index, new Int32Array(0), random, {
            determinism: parameters.d_rate,
            listSize: parameters.l_size,
            favoured: filter(piecesOf(index, current), () => random() < parameters.tie_bias),
          });
    search.prove(budget.aside(0.05, 250));
    await cmsa(search, parameters, budget, constructOne);
  },

  async maxsum(search, parameters, budget) {
    const maxSum = new MaxSum(search, parameters);
    openWithMaxSum(search, maxSum, budget);
    maxSum.improve(budget);
  },
};
