import { commonLength, type Instance } from "./instance.js";
import { sortSuffixes } from "./suffix-array.js";

/**
 * All that the strings share, in linear space. A position counts along the joined text:
 * the first string, a separator, the second string, a terminator.
 */
export interface Matches {
  /** The position of the second string's first letter. */
  readonly split: number;
  /** The cost of the partition into single letters. */
  readonly commonLength: number;
  /** The positions, sorted by the suffix that starts there. */
  readonly order: Int32Array;
  /** Per place in `order`, the length of the prefix shared with the suffix before it. */
  readonly overlap: Int32Array;
  /** Per position, the length of the longest substring from there that the other string has too. */
  readonly reach: Int32Array;
}

export function findMatches(instance: Instance): Matches {
  const { first, second, letters } = instance;
  const split = first.length + 1;
  const text = new Int32Array(split + second.length + 1);
  for (let i = 0; i < first.length; i++) text[i] = first[i] + 2;
  for (let i = 0; i < second.length; i++) text[split + i] = second[i] + 2;
  text[split - 1] = 1;
  const order = sortSuffixes(text, letters.length + 2);
  const overlap = measureOverlaps(text, order);
  const reach = new Int32Array(text.length);
  extendReach(reach, order, overlap, split, 1);
  extendReach(reach, order, overlap, split, -1);
  return { split, commonLength: commonLength(instance), order, overlap, reach };
}

export function invert(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) rank[order[i]] = i;
  return rank;
}

/** Kasai's algorithm: one position later, the overlap is at most one shorter. */
function measureOverlaps(text: Int32Array, order: Int32Array): Int32Array {
  const rank = invert(order);
  const overlap = new Int32Array(order.length + 1);
  let length = 0;
  for (let at = 0; at < text.length - 1; at++) {
    const other = order[rank[at] - 1];
    while (text[at + length] === text[other + length]) length++;
    overlap[rank[at]] = length;
    if (length > 0) length--;
  }
  return overlap;
}

/** A suffix shares most with the nearest suffix of the other string, on one side of it or the other. */
function extendReach(reach: Int32Array, order: Int32Array, overlap: Int32Array, split: number, step: number): void {
  let shared = 0;
  for (let i = step > 0 ? 1 : order.length - 2; i >= 0 && i < order.length; i += step) {
    const withNeighbour = overlap[step > 0 ? i : i + 1];
    const sameString = order[i] < split === order[i - step] < split;
    if (!sameString || withNeighbour < shared) shared = withNeighbour;
    if (shared > reach[order[i]]) reach[order[i]] = shared;
  }
}
