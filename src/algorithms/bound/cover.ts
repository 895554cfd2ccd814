import { boundOfGenome } from "../../problem/genomes/circles.js";
import type { Matches } from "../../problem/pieces/matches.js";
import type { Prepared } from "../../problem/prepare.js";

/** What an uncovered letter may be charged, in blocks. Every charge gives a bound, and powers of two keep it exact. */
const CHARGES = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16];

/**
 * A bound in linear time. A string needs at least as many blocks as it takes to spell it with substrings of the
 * other, each used freely; longest first spells it in the fewest. Where some of its letters may stay uncovered,
 * each that does is charged for, and all that may are credited.
 */
export function coverBound({ secondStart, commonLength, reach }: Matches): number {
  let bound = Math.min(1, commonLength);
  for (const own of [reach.subarray(0, secondStart), reach.subarray(secondStart)]) {
    let spare = -commonLength;
    for (let at = 0; at < own.length; at++) spare += Math.min(1, own[at]);
    if (spare === 0) bound = Math.max(bound, countSteps(own));
    else
      for (const charge of CHARGES)
        bound = Math.max(bound, Math.ceil(cheapestSpelling(own, charge) - charge * spare));
  }
  return bound;
}

/** The same bound for a whole instance, which may be a genome. */
export function coverBoundOf({ matches, openings }: Prepared): number {
  const bound = coverBound(matches);
  return openings ? boundOfGenome(openings, [bound]) : bound;
}

function countSteps(reach: Int32Array): number {
  let count = 0;
  for (let at = 0; at < reach.length; at += reach[at] || 1) count += Math.min(1, reach[at]);
  return count;
}

function cheapestSpelling(reach: Int32Array, charge: number): number {
  const cost = new Float64Array(reach.length + 1);
  for (let at = reach.length - 1; at >= 0; at--) {
    cost[at] = reach[at] === 0 ? cost[at + 1] : Math.min(charge + cost[at + 1], 1 + cost[at + reach[at]]);
  }
  return cost[0];
}
