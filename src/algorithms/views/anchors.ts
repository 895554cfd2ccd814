import { Blocks } from "../../problem/pieces/blocks.js";
import { invert, type Matches, unmirror } from "../../problem/pieces/matches.js";
import { charge } from "../../support/work.js";

/** A match may continue by chance beyond the true block, so an anchor leaves out this many letters at each end. */
const LOOSE_END = 12;
/** An anchor has at least this many letters. No match of that length arises by chance. */
const SHORTEST_ANCHOR = 30;

/**
 * Finds the anchors: the middles of long matches that occur once in each string, and that `current` keeps whole. A
 * good partition rarely cuts them.
 */
export function findAnchors(matches: Matches, current: Blocks): Blocks {
  const { order, lcp, reach, secondStart } = matches;
  const rank = invert(order);
  const found: [first: number, second: number, length: number][] = [];
  for (let at = secondStart; at < reach.length; at++) {
    const length = reach[at] - 2 * LOOSE_END;
    if (length < SHORTEST_ANCHOR || reach[at] < reach[at - 1]) continue;
    const place = rank[at + LOOSE_END];
    const low = lcp[place] >= length ? place - 1 : place;
    if (lcp[low] >= length || lcp[low + 2] >= length) continue;
    found.push([unmirror(matches, order[low === place ? low + 1 : low], length), at + LOOSE_END, length]);
  }
  const blockAt = new Int32Array(reach.length);
  current.each((first, second, length, number) => {
    for (const start of [first, second]) blockAt.fill(number + 1, start, start + length);
  });
  charge("scan", 3 * reach.length);
  return Blocks.collect((add) => {
    for (const [first, second, length] of found.sort((a, b) => b[2] - a[2])) {
      // The stretches that were taken earlier are at least as long, so any of them that overlaps this one covers one of
      // its ends.
      const owners = [first, second].flatMap((start) => [blockAt[start], blockAt[start + length - 1]]);
      if (owners.some((owner) => owner === 0 || owner !== owners[0])) continue;
      for (const start of [first, second]) blockAt.fill(0, start, start + length);
      add(first, second, length);
    }
  });
}
