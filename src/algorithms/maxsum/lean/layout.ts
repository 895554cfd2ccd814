import type { Matches } from "../../../problem/pieces/matches.js";
import { grown } from "../../../support/arrays.js";

/** A piece's place in `state` is a multiple of this; its weight is there, and its other fields follow. */
export const FIELDS = 4;
export const [BELIEF, MESSAGE, AVERAGE] = [1, 2, 3];
/** One block, in 16 bits. */
export const LEAN_UNIT = 1 << 11;

/**
 * The pieces of a long instance in eight bytes each, and without an index.
 *
 * The pieces from one position are a chunk of `state`, by length, and the chunks lie in the order of their suffixes,
 * the first string's before the second's. So a walk along the strings misses the cache once for each position
 * and not for each piece, and a group is the same place in a run of neighbouring chunks.
 *
 * With reversals, the second string's reverse has chunks too. Their pieces share an end, not a start.
 */
export interface Layout {
  /** Shorter pieces have no state: their groups are so large that a partner is taken for granted. */
  readonly shortest: number;
  /** For each suffix, the longest piece from there. */
  readonly room: Int32Array;
  /** For each suffix, where its chunk begins. */
  readonly chunkOf: Int32Array;
  /** For each chunk, where it begins, and its suffix; one more start holds the total. */
  readonly chunkStart: Int32Array;
  readonly suffixOf: Int32Array;
  /** Five numbers for each group: its chunks from and to in the first string, the same in the second, and its place in them. */
  readonly groups: Int32Array;
  readonly state: Int16Array;
}

export function layOutLean({ order, lcp, secondStart }: Matches, room: Int32Array, shortest: number): Layout {
  const sizes = [0, 0];
  for (let at = 0; at < room.length; at++) if (room[at] >= shortest) sizes[at < secondStart ? 0 : 1]++;
  const suffixOf = new Int32Array(sizes[0] + sizes[1]);
  const chunkStart = new Int32Array(suffixOf.length + 1);
  let groups = new Int32Array(5 * 1024);
  let end = 0;
  /** For each length, the chunks at which its open group began. */
  const begins: number[] = [];
  let [inFirst, inSecond, open] = [0, sizes[0], shortest - 1];
  const closeAbove = (length: number): void => {
    for (; open > length && open >= shortest; open--) {
      if (end === groups.length) groups = grown(groups);
      groups[end++] = begins[2 * open];
      groups[end++] = inFirst;
      groups[end++] = begins[2 * open + 1];
      groups[end++] = inSecond;
      groups[end++] = FIELDS * (open - shortest);
    }
  };
  const roomByRank = order.map((at) => room[at]);
  for (let i = 0; i < order.length; i++) {
    closeAbove(lcp[i]);
    const longest = roomByRank[i];
    if (longest < shortest) continue;
    for (; open < longest; open++) {
      begins[2 * open + 2] = inFirst;
      begins[2 * open + 3] = inSecond;
    }
    const chunk = order[i] < secondStart ? inFirst++ : inSecond++;
    suffixOf[chunk] = order[i];
    chunkStart[chunk + 1] = FIELDS * (longest - shortest + 1);
  }
  closeAbove(0);
  const chunkOf = roomByRank.fill(0);
  for (let chunk = 0; chunk < suffixOf.length; chunk++) {
    chunkOf[suffixOf[chunk]] = chunkStart[chunk];
    chunkStart[chunk + 1] += chunkStart[chunk];
  }
  const state = new Int16Array(chunkStart[suffixOf.length]);
  return { shortest, room, chunkOf, chunkStart, suffixOf, groups: groups.subarray(0, end), state };
}
