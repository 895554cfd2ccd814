import type { Matches } from "../../pieces/matches.js";

/**
 * A bound in linear time. A string whose shared letters must all be covered needs at least as many blocks as it
 * takes to spell it with substrings of the other, each used freely; longest first spells it in the fewest.
 */
export function coverBound({ secondStart, commonLength, reach }: Matches): number {
  let bound = Math.min(1, commonLength);
  for (const [begin, end] of [
    [0, secondStart - 1],
    [secondStart, reach.length - 1],
  ]) {
    let shared = 0;
    for (let at = begin; at < end; at++) shared += Math.min(1, reach[at]);
    if (shared > commonLength) continue;
    let count = 0;
    for (let at = begin; at < end; at += reach[at] || 1) count += Math.min(1, reach[at]);
    bound = Math.max(bound, count);
  }
  return bound;
}
