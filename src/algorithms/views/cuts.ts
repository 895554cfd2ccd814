// Guesses at where a good partition cuts strings that have long repeats.

import { drawByText, type Matches } from "../../problem/pieces/matches.js";
import type { Random } from "../../support/random.js";
import { charge } from "../../support/work.js";

export interface CutGuess {
  /** Lists of ascending positions in one string. The first has the likeliest cuts, and each later list has more. */
  readonly levels: Iterable<number[]>;
  /** For each position of both strings, whether a piece may begin or end there. */
  readonly mayCut: Uint8Array;
}

/** How far from a cut of a shortest spelling a piece may begin or end, from most to least likely. */
const SLACKS = [0, 1, 2, 3, 5, 8];
/**
 * In a repeat, the possible cuts form a run of neighbouring positions. This many at each end of the run are the
 * likeliest.
 */
const ENDS = 2;
/** At first, about this many other cuts are sampled for each block. */
const SAMPLED = 2;

/**
 * Spell a string with as few substrings of the other as possible. With long repeats, a good partition has hardly more
 * blocks than that in the string that needs more, so it cuts where such a spelling does, or close by.
 */
export function guessBySpelling(matches: Matches, random: Random): CutGuess {
  const { reach, secondStart } = matches;
  const spellings = [spell(reach, 0, secondStart - 1), spell(reach, secondStart, reach.length - 1)];
  const [{ cuts, count }] = spellings.sort((a, b) => b.count - a.count);
  const mayCut = new Uint8Array(reach.length).fill(1).fill(0, cuts[0], cuts.at(-1));
  for (const at of widen(cuts, SLACKS[SLACKS.length - 1], reach.length)) mayCut[at] = 1;
  const isSampled = sample(matches, cuts, SAMPLED * count, random);
  const isEnd = (at: number, i: number, row: number[]): boolean =>
    row[i - ENDS] !== at - ENDS || row[i + ENDS] !== at + ENDS;
  function* levels(): Iterable<number[]> {
    yield cuts.filter(isEnd);
    for (const slack of SLACKS)
      yield widen(cuts, slack, reach.length).filter((...place) => isEnd(...place) || isSampled(place[0]));
    for (const slack of SLACKS) yield widen(cuts, slack, reach.length);
  }
  return { levels: levels(), mayCut };
}

/**
 * Guesses cuts by their text. Inside a repeat any place will do as a cut, as long as every copy is cut at the same
 * place.
 */
export function guessByText(matches: Matches, random: Random): CutGuess {
  const { reach, secondStart } = matches;
  const { count } = spell(reach, 0, secondStart - 1);
  const positions = Array.from({ length: secondStart }, (_, at) => at);
  const isSampled = sample(matches, positions, SAMPLED * count, random);
  return {
    levels: [positions.filter(isSampled)],
    mayCut: Uint8Array.from(reach, (_, at) => Number(isSampled(at))),
  };
}

/** Picks about `count` of the positions by their text, so that each copy of a repeat has the same ones. */
function sample(
  matches: Matches,
  positions: readonly number[],
  count: number,
  random: Random,
): (at: number) => boolean {
  const lot = drawByText(matches, random);
  const highest = Float32Array.from(positions, (at) => lot[at]).sort()[count] ?? 1;
  charge("likely", 3 * lot.length);
  return (at) => lot[at] <= highest;
}

/**
 * Counts the fewest substrings of the other string that spell this stretch, and finds every position where such a
 * spelling cuts.
 */
function spell(reach: Int32Array, begin: number, end: number): { count: number; cuts: number[] } {
  const stepFrom = (at: number): number => at + (reach[at] || 1);
  const after = new Int32Array(end + 1);
  for (let at = end - 1; at >= begin; at--) after[at] = 1 + after[stepFrom(at)];
  const cuts = [begin];
  // Always taking the longest step from the start reaches each position in the fewest steps.
  for (let at = begin + 1, before = 0, frontier = begin; at <= end; at++) {
    if (at > frontier) [before, frontier] = [before + 1, stepFrom(frontier)];
    if (before + after[at] === after[begin]) cuts.push(at);
  }
  return { count: after[begin], cuts };
}

function widen(cuts: readonly number[], slack: number, size: number): number[] {
  const wider: number[] = [];
  for (const cut of cuts) {
    for (let at = Math.max(cut - slack, (wider.at(-1) ?? -1) + 1); at <= cut + slack && at < size; at++)
      wider.push(at);
  }
  return wider;
}
