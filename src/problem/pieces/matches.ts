import { charge } from "../../support/work.js";
import { commonLength, type Strings } from "../instance.js";
import { type SortedSuffixes, sortByPrefix } from "./prefix-sort.js";
import { sortSuffixes } from "./suffix-array.js";

/**
 * All that the strings share, in linear space. A position counts along the joined text: the first string,
 * a separator, the second string, a terminator. With reversals, the suffixes are those of the text followed by
 * its own reverse, so a substring is found in the other string either way round.
 */
export interface Matches extends SortedSuffixes {
  /** The position of the second string's first letter. */
  readonly secondStart: number;
  /** The cost of the partition into single letters. */
  readonly commonLength: number;
  /** For each position, the length of the longest substring from there that the other string has too. */
  readonly reach: Int32Array;
  /** The reach of every suffix, including those of the reversed text. */
  readonly suffixReach: Int32Array;
  /** The largest reach. */
  readonly longest: number;
}

/** This many letters are enough to tell the places in a repeat apart, and seldom reach beyond the repeat. */
const SAME_TEXT = 5;

export function findMatches(strings: Strings): Matches {
  const { first, second, letters, opposite } = strings;
  const secondStart = first.length + 1;
  const size = secondStart + second.length + 1;
  const text = new Int32Array(opposite ? 2 * size : size);
  for (let i = 0; i < first.length; i++) text[i] = first[i] + 2;
  for (let i = 0; i < second.length; i++) text[secondStart + i] = second[i] + 2;
  text[secondStart - 1] = 1;
  let alphabetSize = letters.length + 2;
  if (opposite) {
    for (let at = 0; at < size - 1; at++)
      text[2 * size - 2 - at] = text[at] > 1 ? opposite[text[at] - 2] + 2 : alphabetSize++;
    text[size - 1] = alphabetSize++;
  }
  const sorted = sortByPrefix(text, alphabetSize) ?? sortByInduction(text, alphabetSize);
  const { reach, longest } = measureReach(sorted, secondStart, 2 * size - 1 - secondStart);
  charge("suffix", text.length);
  return {
    secondStart,
    commonLength: commonLength(strings),
    ...sorted,
    reach: reach.subarray(0, size),
    suffixReach: reach,
    longest,
  };
}

/** Where the stretch of `length` letters from `start` begins in the other half of a text with reversals. */
export function mirror({ reach }: Matches, start: number, length: number): number {
  return 2 * reach.length - 1 - start - length;
}

/** Where the stretch begins in the joined text, whichever half it is in. */
export function unmirror(matches: Matches, start: number, length: number): number {
  return start < matches.reach.length ? start : mirror(matches, start, length);
}

export function meanReach({ reach }: Matches): number {
  return Number((reach.reduce((sum, length) => sum + length, 0) / (reach.length - 2)).toFixed(4));
}

/** For each suffix, a drawn number, which is the same for all that begin with the same few letters. */
export function drawByText({ order, lcp }: Matches, draw: () => number): Float32Array {
  const drawn = new Float32Array(order.length);
  for (let i = 0, value = 0; i < order.length; i++) {
    if (lcp[i] < SAME_TEXT) value = draw();
    drawn[order[i]] = value;
  }
  charge("scan", order.length);
  return drawn;
}

function sortByInduction(text: Int32Array, alphabetSize: number): SortedSuffixes {
  const order = sortSuffixes(text, alphabetSize);
  return { order, lcp: measureLcp(text, order) };
}

export function invert(order: Int32Array, size = order.length): Int32Array {
  const rank = new Int32Array(size);
  for (let i = 0; i < order.length; i++) rank[order[i]] = i;
  return rank;
}

/** Kasai's algorithm: one position later, the LCP is at most one shorter. */
function measureLcp(text: Int32Array, order: Int32Array): Int32Array {
  const rank = invert(order);
  const lcp = new Int32Array(order.length);
  let length = 0;
  for (let at = 0; at < text.length - 1; at++) {
    const other = order[rank[at] - 1];
    while (text[at + length] === text[other + length]) length++;
    lcp[rank[at]] = length;
    if (length > 0) length--;
  }
  return lcp;
}

/** A suffix shares most with the nearest suffix of the other string, on one side of it or the other. */
function measureReach(
  { order, lcp }: SortedSuffixes,
  secondStart: number,
  secondEnd: number,
): Pick<Matches, "reach" | "longest"> {
  const isInFirst = (at: number): boolean => at < secondStart || at >= secondEnd;
  const reach = new Int32Array(order.length);
  let longest = 0;
  const pass = (from: number, to: number, step: number): void => {
    const offset = step > 0 ? 0 : 1;
    for (let i = from, shared = 0, wasInFirst = isInFirst(order[from - step]); i !== to; i += step) {
      const at = order[i];
      const withNeighbour = lcp[i + offset];
      if (isInFirst(at) !== wasInFirst || withNeighbour < shared) shared = withNeighbour;
      wasInFirst = isInFirst(at);
      if (shared > reach[at]) reach[at] = shared;
      if (shared > longest) longest = shared;
    }
  };
  pass(1, order.length, 1);
  pass(order.length - 2, -1, -1);
  return { reach, longest };
}
