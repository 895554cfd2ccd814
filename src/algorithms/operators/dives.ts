// The additions that fit RVNS and CMSA to PDLP's dive.

import type { CmsaOperators } from "../cmsa.js";
import { DIVE_SECONDS_PER_LETTER } from "../ilp/dive.js";
import type { Duals } from "../ilp/task.js";
import type { RvnsOperators } from "../rvns.js";
import type { Wrapper } from "./table.js";

/** The constructions of one iteration take at most this share of the time left. */
const CONSTRUCTION_SHARE = 0.4;

/** Later dives search near the current solution. They need the duals of all pieces, so the first dive keeps no block. */
export const diveNearSolution: Wrapper<RvnsOperators> = ({ destroy, repair }, { parameters }) => {
  let duals: Duals | undefined;
  return {
    destroy: (current, rate) => destroy(current, duals ? rate : 1),
    async repair(ilp, k) {
      const noise = parameters.dive_noise * (1 + (k - 1) / parameters.k_max);
      const result = await repair({ ...ilp, near: duals && { duals, noise } }, k);
      duals ??= result.duals;
      return result;
    },
  };
};

/** CMSA stops constructing once that has taken longer than the dive would. More and smaller iterations then gain more. */
export const leaveTimeForDive: Wrapper<CmsaOperators> = ({ construct, adapt }, { budget }) => {
  let leftAtFirst: number | undefined;
  return {
    construct(sub, hints) {
      const left = budget.secondsLeft();
      leftAtFirst ??= left;
      const allowed = Math.min(CONSTRUCTION_SHARE * leftAtFirst, DIVE_SECONDS_PER_LETTER * sub.letters);
      return leftAtFirst - left > allowed ? undefined : construct(sub, hints);
    },
    adapt(sub, solution) {
      adapt(sub, solution);
      leftAtFirst = undefined;
    },
  };
};
