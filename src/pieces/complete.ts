import type { Instance } from "../model/instance.js";
import type { Partition } from "../model/partition.js";
import type { Blocks } from "./blocks.js";

/** Pairs the letters that the blocks leave over, in order. */
export function completePartition({ first, second, letters }: Instance, blocks: Blocks): Partition {
  const secondStart = first.length + 1;
  const covered = blocks.covered(secondStart + second.length);
  const [start1, start2, length] = [0, 1, 2].map(() => new Int32Array(first.length));
  // Indexed by position at first, and then packed to the front.
  blocks.each((one, other, size) => {
    start2[one] = other - secondStart;
    length[one] = size;
  });
  const nextFree = new Int32Array(letters.length).fill(-1);
  const following = new Int32Array(second.length);
  for (let at = second.length - 1; at >= 0; at--) {
    if (covered[secondStart + at]) continue;
    following[at] = nextFree[second[at]];
    nextFree[second[at]] = at;
  }
  let count = 0;
  for (let at = 0, size = 1; at < first.length; at += size) {
    size = length[at] || 1;
    const partner = size === 1 ? nextFree[first[at]] : start2[at];
    if (partner < 0) continue;
    if (size === 1) nextFree[first[at]] = following[partner];
    start1[count] = at;
    start2[count] = partner;
    length[count++] = size;
  }
  return { start1: start1.slice(0, count), start2: start2.slice(0, count), length: length.slice(0, count) };
}
