import { charge } from "../../support/work.js";
import { familyOf, type Strings } from "../instance.js";
import type { Partition } from "../partition.js";
import type { Blocks } from "./blocks.js";

/** Pairs the letters that the blocks leave over, in order. */
export function completePartition(strings: Strings, blocks: Blocks): Partition {
  const { first, second } = strings;
  const secondStart = first.length + 1;
  const covered = blocks.covered(secondStart + second.length);
  const [start1, start2, length] = [0, 1, 2].map(() => new Int32Array(first.length));
  // The columns are indexed by position at first, and then packed to the front.
  blocks.each((one, other, size) => {
    start2[one] = other - secondStart;
    length[one] = size;
  });
  const takePartner = createPairing(strings, covered.subarray(secondStart));
  let count = 0;
  for (let at = 0, size = 1; at < first.length; at += size) {
    size = length[at] || 1;
    const partner = size === 1 ? takePartner(at) : start2[at];
    if (partner < 0) continue;
    start1[count] = at;
    start2[count] = partner;
    length[count++] = size;
  }
  const partition = {
    start1: start1.slice(0, count),
    start2: start2.slice(0, count),
    length: length.slice(0, count),
  };
  charge("partition", covered.length);
  if (!strings.opposite) return partition;
  return {
    ...partition,
    reversed: Uint8Array.from(partition.start1, (at, i) =>
      Number(isReversed(strings, at, start2[i], length[i])),
    ),
  };
}

/**
 * Pairs single letters. The function that it gives takes a position of the first string. It answers with the leftmost
 * position of the second that has this letter and is neither covered nor taken yet, or with -1.
 */
export function createPairing(strings: Strings, coveredInSecond: Uint8Array): (position: number) => number {
  const { first, second, letters } = strings;
  const nextFree = new Int32Array(letters.length).fill(-1);
  const following = new Int32Array(second.length);
  for (let at = second.length - 1; at >= 0; at--) {
    if (coveredInSecond[at]) continue;
    const family = familyOf(strings, second[at]);
    following[at] = nextFree[family];
    nextFree[family] = at;
  }
  return (position) => {
    const family = familyOf(strings, first[position]);
    const partner = nextFree[family];
    if (partner >= 0) nextFree[family] = following[partner];
    return partner;
  };
}

/** Whether a block, which matches one way or the other, matches backwards. Positions count in each string. */
export function isReversed(
  { first, second }: Strings,
  start1: number,
  start2: number,
  length: number,
): boolean {
  for (let k = 0; k < length; k++) if (first[start1 + k] !== second[start2 + k]) return true;
  return false;
}
