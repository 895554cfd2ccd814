import { HighsUnavailable } from "../ilp/task.js";
import { MaxSum } from "../maxsum/maxsum.js";
import type { Strategy } from "../search.js";
import { ilp } from "./ilp.js";
import { openWithMaxSum } from "./maxsum.js";

/** Without a time limit, this many work seconds end the ILP. */
const UNTIMED_ILP_SECONDS = 2;
/** The gaps that HiGHS may close. It gets further where there are fewer pieces than letters. */
const ILP_GAP = { sparse: 6, dense: 2 };
/** Of what is left; max-sum gets the rest, in case the ILP fails. */
const ILP_SHARE = 0.6;

/** Max-sum and the bound, with the full ILP where they leave a gap small enough for it to close. */
export const run: Strategy = async (search, parameters, allowance) => {
  const maxSum = new MaxSum(search, parameters);
  openWithMaxSum(search, maxSum, allowance);
  const isSparse = search.index.start.length < search.index.firstPiece.length;
  try {
    if (search.cost - search.bound <= (isSparse ? ILP_GAP.sparse : ILP_GAP.dense))
      await ilp(search, {
        allowance: allowance.share(ILP_SHARE),
        seconds: allowance.secondsLeft() < Infinity ? Infinity : UNTIMED_ILP_SECONDS,
        isForProof: true,
      });
  } catch (error) {
    if (!(error instanceof HighsUnavailable)) throw error;
  }
  maxSum.improve(allowance);
};
