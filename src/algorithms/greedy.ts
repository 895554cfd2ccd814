import { Blocks } from "../problem/pieces/blocks.js";
import type { Matches } from "../problem/pieces/matches.js";
import { charge } from "../support/work.js";
import { takeLongBlocks } from "./construction/long-blocks.js";
import { Packing, roomLeftBy } from "./construction/packing.js";

/** Up to this length, a scan of the strings for each length is faster than keeping heaps. */
const SCANNED = 14;

/**
 * Adds to `fixed` a longest free block until none is left; among equals, the leftmost in the first string,
 * then in the second. It lists no pieces, so long repeats cost nothing extra: O(n log n).
 */
export function greedy(matches: Matches, fixed = Blocks.NONE): Blocks {
  const room = roomLeftBy(matches, fixed);
  const added = Blocks.collect((add) => {
    const packing = new Packing(matches, room, add);
    if (matches.longest > SCANNED)
      takeLongBlocks(withRoomFor(matches, room, SCANNED + 1), packing, SCANNED + 1);
    takeShortBlocks(matches, packing);
  });
  charge(fixed.count > 0 ? "completion" : "greedy", room.length);
  return fixed.plus(added);
}

/** Keeps only the suffixes that have room for `length` letters. */
function withRoomFor(matches: Matches, room: Int32Array, length: number): Matches {
  const [order, lcp] = [new Int32Array(matches.order.length), new Int32Array(matches.order.length)];
  let [count, shared, longest] = [0, 0, 0];
  for (let i = 0; i < order.length; i++) {
    const at = matches.order[i];
    shared = Math.min(shared, matches.lcp[i]);
    if (room[at] < length) continue;
    order[count] = at;
    lcp[count++] = shared;
    shared = order.length;
    longest = Math.max(longest, room[at]);
  }
  return { ...matches, order: order.subarray(0, count), lcp: lcp.subarray(0, count), longest };
}

function takeShortBlocks(matches: Matches, packing: Packing): void {
  const { secondStart } = matches;
  const { room } = packing;
  /** For each suffix, the place in the order of the first one with the same next letters. */
  const bucketOf = new Int32Array(room.length);
  /** For each bucket, its positions in the second string as a linked list, which ends in 0. */
  const firstPartner = new Int32Array(room.length);
  const nextPartner = new Int32Array(room.length);
  /** The suffixes that had room when they were last looked at. Room only shrinks, so the others never come back. */
  let { order, lcp } = withRoomFor(matches, room, 2);
  let mostRoom = order.map((at) => room[at]);

  const fillBuckets = (length: number): void => {
    for (let i = 0, current = 0; i < order.length; i++) {
      if (lcp[i] < length) current = i;
      if (mostRoom[i] >= length) bucketOf[order[i]] = current;
    }
  };
  const listPartners = (length: number): void => {
    firstPartner.fill(0, 0, order.length);
    for (let at = room.length - 1; at >= secondStart; at--) {
      if (room[at] < length) continue;
      nextPartner[at] = firstPartner[bucketOf[at]];
      firstPartner[bucketOf[at]] = at;
    }
  };
  /** Takes all free blocks of this length, and returns how many letters they cover in each string. */
  const takeBlocks = (length: number): number => {
    let covered = 0;
    for (let at = 0; at < secondStart; at++) {
      if (room[at] < length) continue;
      let partner = firstPartner[bucketOf[at]];
      while (partner !== 0 && room[partner] < length) partner = nextPartner[partner];
      firstPartner[bucketOf[at]] = partner;
      if (partner === 0) continue;
      packing.take(at, partner, length);
      covered += length;
    }
    return covered;
  };
  for (let length = Math.min(matches.longest, SCANNED), covered = 0; length >= 2; length--) {
    // Dropping the covered suffixes costs a pass over all of them, which pays only once many are covered.
    if (4 * covered > order.length) {
      ({ order, lcp } = withRoomFor({ ...matches, order, lcp }, room, 2));
      mostRoom = order.map((at) => room[at]);
      covered = 0;
    }
    fillBuckets(length);
    listPartners(length);
    covered += takeBlocks(length);
  }
}
