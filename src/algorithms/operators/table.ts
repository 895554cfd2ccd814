// Our additions to RVNS and CMSA. Each takes the algorithm's operators, and replaces those that it changes.

import type { CmsaOperators } from "../cmsa.js";
import { NO_MARGIN, type Parameters } from "../parameters/table.js";
import type { RvnsOperators } from "../rvns.js";
import type { Context } from "../search/search.js";
import { acceptEqualCost } from "./accept-equal.js";
import { backOffInCmsa, backOffInRvns } from "./back-off.js";
import { diveNearSolution, leaveTimeForDive } from "./dives.js";
import { favourCurrentPieces, leaveOutByRegret, removeByRegret } from "./guidance.js";
import { constructByMaxSum, proveBoundFirst, startFromMaxSum } from "./start.js";

/** `inner` are the operators so far. The result has the operators that take their place. */
export type Wrapper<Operators> = (inner: Operators, context: Context) => Partial<Operators>;

interface Addition<Operators> {
  readonly isOn: (parameters: Parameters) => boolean;
  readonly wrap: Wrapper<Operators>;
}

/** A later addition wraps the earlier ones, so one that replaces an operator altogether belongs at the top. */
export const RVNS_ADDITIONS: readonly Addition<RvnsOperators>[] = [
  { isOn: ({ removal_bias }) => removal_bias > 0, wrap: removeByRegret },
  { isOn: ({ start }) => start === "maxsum", wrap: startFromMaxSum },
  { isOn: ({ bound_share }) => bound_share > 0, wrap: proveBoundFirst },
  { isOn: ({ accept_equal }) => accept_equal, wrap: acceptEqualCost },
  { isOn: ({ back_off }) => back_off > 0, wrap: backOffInRvns },
  { isOn: ({ ilp_margin }) => ilp_margin < NO_MARGIN, wrap: leaveOutByRegret },
  {
    // Only a dive over all pieces gives the duals that the later dives need, and the heuristic may leave no ILP to a dive.
    isOn: ({ lp_solver, dive_noise, ilp_heuristic }) =>
      lp_solver === "pdlp" && dive_noise > 0 && ilp_heuristic === "none",
    wrap: diveNearSolution,
  },
];

export const CMSA_ADDITIONS: readonly Addition<CmsaOperators>[] = [
  { isOn: ({ construction }) => construction === "maxsum", wrap: constructByMaxSum },
  { isOn: ({ bound_share }) => bound_share > 0, wrap: proveBoundFirst },
  // With a tie_bias of 0 this favours nothing, but its random draws are part of every seeded run.
  { isOn: ({ construction }) => construction === "greedy", wrap: favourCurrentPieces },
  { isOn: ({ back_off }) => back_off > 0, wrap: backOffInCmsa },
  { isOn: ({ lp_solver }) => lp_solver === "pdlp", wrap: leaveTimeForDive },
];

export function withAdditions<Operators>(
  paper: Operators,
  additions: readonly Addition<Operators>[],
  context: Context,
): Operators {
  let operators = paper;
  for (const { isOn, wrap } of additions)
    if (isOn(context.parameters)) operators = { ...operators, ...wrap(operators, context) };
  return operators;
}
