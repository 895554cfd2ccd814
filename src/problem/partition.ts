import type { Instance } from "./instance.js";

/**
 * A solution as the algorithms see it: its blocks of two or more letters, as triples
 * (position in the first string, position in the second, length), in the positions of `Matches`.
 */
export type Blocks = Int32Array;

/** How many blocks fewer than the partition into single letters. */
export function savingOf(blocks: Blocks): number {
  let saving = 0;
  for (let i = 2; i < blocks.length; i += 3) saving += blocks[i] - 1;
  return saving;
}

/**
 * Pairs the letters that the blocks leave over, in order. Returns the whole partition as triples
 * (start1, start2, length), each string counted from 0, sorted by start1.
 */
export function completePartition({ first, second, letters }: Instance, blocks: Blocks): Int32Array {
  const split = first.length + 1;
  const blockAt = new Int32Array(first.length).fill(-1);
  const taken = new Uint8Array(second.length);
  for (let i = 0; i < blocks.length; i += 3) {
    blockAt[blocks[i]] = i;
    for (let k = 0; k < blocks[i + 2]; k++) taken[blocks[i + 1] - split + k] = 1;
  }
  const nextFree = new Int32Array(letters.length).fill(-1);
  const following = new Int32Array(second.length);
  for (let at = second.length - 1; at >= 0; at--) {
    if (taken[at]) continue;
    following[at] = nextFree[second[at]];
    nextFree[second[at]] = at;
  }
  const partition = new Int32Array(3 * first.length);
  let size = 0;
  for (let at = 0, length = 1; at < first.length; at += length) {
    const block = blockAt[at];
    length = block < 0 ? 1 : blocks[block + 2];
    const partner = block < 0 ? nextFree[first[at]] : blocks[block + 1] - split;
    if (partner < 0) continue;
    if (block < 0) nextFree[first[at]] = following[partner];
    partition[size++] = at;
    partition[size++] = partner;
    partition[size++] = length;
  }
  return partition.slice(0, size);
}
