import { Blocks } from "../../pieces/blocks.js";
import type { Matches } from "../../pieces/matches.js";
import { takeLongBlocks } from "./long-blocks.js";
import { Packing } from "./packing.js";

/** Up to this length, a scan of the strings for each length is faster than keeping heaps. */
const SCANNED = 14;

/**
 * Takes a longest free block until none is left; among equals, the leftmost in the first string,
 * then in the second. It lists no pieces, so long repeats cost nothing extra: O(n log n).
 */
export function greedy(matches: Matches): Blocks {
  return Blocks.collect((add) => {
    const packing = new Packing(matches, add);
    if (matches.longest > SCANNED) takeLongBlocks(matches, packing, SCANNED + 1);
    takeShortBlocks(matches, packing);
  });
}

function takeShortBlocks({ secondStart, order, overlap, longest }: Matches, packing: Packing): void {
  const { room } = packing;
  /** Per position, the first place in `order` with the same next letters: its bucket. */
  const bucketOf = new Int32Array(order.length);
  /** Per bucket, its positions in the second string as a linked list, which ends in 0. */
  const firstPartner = new Int32Array(order.length);
  const nextPartner = new Int32Array(order.length);

  const fillBuckets = (length: number): void => {
    for (let i = 0, current = 0; i < order.length; i++) {
      if (overlap[i] < length) current = i;
      bucketOf[order[i]] = current;
    }
  };
  const listPartners = (length: number): void => {
    firstPartner.fill(0);
    for (let at = order.length - 1; at >= secondStart; at--) {
      if (room[at] < length) continue;
      nextPartner[at] = firstPartner[bucketOf[at]];
      firstPartner[bucketOf[at]] = at;
    }
  };
  const takeBlocks = (length: number): void => {
    for (let at = 0; at < secondStart; at++) {
      if (room[at] < length) continue;
      let partner = firstPartner[bucketOf[at]];
      while (partner !== 0 && room[partner] < length) partner = nextPartner[partner];
      firstPartner[bucketOf[at]] = partner;
      if (partner !== 0) packing.take(at, partner, length);
    }
  };
  for (let length = Math.min(longest, SCANNED); length >= 2; length--) {
    fillBuckets(length);
    listPartners(length);
    takeBlocks(length);
  }
}
