// The additions that steer RVNS and CMSA by the pieces' regrets, and by the current solution.

import type { Blocks, Split } from "../../problem/pieces/blocks.js";
import { piecesOf } from "../../problem/pieces/pieces.js";
import { filter, range } from "../../support/arrays.js";
import { charge } from "../../support/work.js";
import type { CmsaOperators } from "../cmsa.js";
import { NO_MARGIN } from "../parameters/table.js";
import type { RvnsOperators } from "../rvns.js";
import type { Context } from "../search/search.js";
import type { Wrapper } from "./table.js";

/** Removes the share `rate` of the blocks: those with the largest U(0, 1) + removal_bias × regret. */
function removeMostRegretted(blocks: Blocks, rate: number, { search, parameters, budget }: Context): Split {
  const regret = search.regrets(budget);
  const bias = search.intensity * parameters.removal_bias;
  const pieces = piecesOf(search.index, blocks);
  const priority = Float64Array.from(
    { length: blocks.count },
    (_, i) => search.random() + bias * (regret[pieces[2 * i]] + regret[pieces[2 * i + 1]]),
  );
  const order = range(blocks.count).sort((a, b) => priority[b] - priority[a]);
  charge("sort", order.length);
  return blocks.removeFirst(order, rate);
}

export const removeByRegret: Wrapper<RvnsOperators> = (_, context) => ({
  destroy: (current, rate) => removeMostRegretted(current, rate, context),
});

/** Pieces with a regret above `ilp_margin` stay out of the ILP, except those of the blocks that were just removed. */
export const leaveOutByRegret: Wrapper<RvnsOperators> = ({ repair }, { search, parameters, budget }) => ({
  repair(ilp, k) {
    const margin = parameters.ilp_margin / search.intensity;
    if (margin >= NO_MARGIN) return repair(ilp, k);
    const regret = search.regrets(budget);
    const wasRemoved = new Uint8Array(regret.length);
    for (const piece of piecesOf(search.index, ilp.start)) wasRemoved[piece] = 1;
    const pieces = filter(ilp.pieces, (piece) => regret[piece] <= margin || wasRemoved[piece] === 1);
    return repair({ ...ilp, pieces }, k);
  },
});

/** Each piece of the current solution wins its ties with the chance `tie_bias`. With a `removal_bias`, the most regretted lose first. */
export const favourCurrentPieces: Wrapper<CmsaOperators> = ({ construct }, context) => ({
  construct(sub, hints) {
    const { search, parameters } = context;
    const chance = search.intensity * parameters.tie_bias;
    const favoured =
      parameters.removal_bias > 0
        ? piecesOf(search.index, removeMostRegretted(sub.current, 1 - chance, context).kept)
        : filter(piecesOf(search.index, sub.current), () => search.random() < chance);
    return construct(sub, { ...hints, favoured });
  },
});
