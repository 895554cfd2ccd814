import type { RvnsOperators } from "../rvns.js";
import type { Wrapper } from "./table.js";

/** RVNS moves to neighbours of equal cost too, which lets it cross plateaus. */
export const acceptEqualCost: Wrapper<RvnsOperators> = ({ accept }) => ({
  accept: (gain) => accept(gain) || gain === 0,
});
