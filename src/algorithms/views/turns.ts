// Max-sum on strings with long repeats. No view wins everywhere, and a short try shows which one gains.

import { priceOf } from "../../support/work.js";
import { BOUND_STEPS } from "../bound/lagrangian.js";
import type { Budget } from "../search/budget.js";
import type { Method } from "../search/search.js";
import type { Subproblem } from "../search/subproblem.js";
import { searchAnchored, searchSampled, searchTips } from "./repeats.js";

/** The views, in the order in which they are first tried. */
export const VIEWS = { sampled: searchSampled, anchored: searchAnchored, tips: searchTips };

/** The shares of the remaining time for a view's first turn, for a later turn, and for the bound. */
const SHARE = { trial: 0.08, later: 0.8, bound: 0.1 };
/** A turn lasts at least this many times as long as sorting the suffixes did. A shorter one would be all set-up. */
const SHORTEST_TURN = 24;
/**
 * If the shortest turn needs more than this share of the remaining time, no other turn can follow, so it gets all the
 * time.
 */
const LAST_TURN = 0.4;

/** Each view gets a short turn. After that, the next turn goes to the view that gained fastest in its last. */
export function takeTurns(subproblem: Subproblem, method: Method, budget: Budget): void {
  const views = Object.values(VIEWS).map((search) => ({ search, promise: Infinity }));
  const shortest = SHORTEST_TURN * priceOf("suffix", subproblem.matches.order.length);
  for (let turn = 0; !budget.isSpent() && !subproblem.isSolved; turn++) {
    const next = views.reduce((one, other) => (other.promise > one.promise ? other : one));
    const [spent, before, least] = [budget.progress(), subproblem.cost, shortest / budget.secondsLeft()];
    const usual = turn < views.length ? SHARE.trial : SHARE.later;
    next.search(subproblem, method, budget, least > LAST_TURN ? 1 : Math.max(usual, least));
    // Among the views that gained nothing, the one that has waited longest comes first.
    next.promise = (before - subproblem.cost) / (budget.progress() - spent) || -turn;
    // A turn that does nothing counts as an iteration too. Otherwise a run under --iterations would never end.
    if (budget.progress() === spent) budget.countIteration();
    if (turn === views.length - 1 && least < SHARE.bound * 2)
      subproblem.prove(budget.forSideWork(SHARE.bound, BOUND_STEPS));
  }
}
