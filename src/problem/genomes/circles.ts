import { familyOf, type Instance, letterCounts, orient } from "../instance.js";
import { findMatches } from "../pieces/matches.js";
import { chromosomesOf, isOnePiece, SIDES, type Side } from "./chromosomes.js";
import { type Cuts, spellOut } from "./opening.js";

/** A substring that the other genome lacks is looked for up to this length. */
const LOOK_AHEAD = 32;
/**
 * Certain cuts are looked for only in genomes up to this size. The search would delay the first answer, and gains one
 * block of bound for each circle.
 */
const MOST_LETTERS_TO_LOOK = 200_000;
/** All openings are tried if together they have at most this many letters. */
const MOST_LETTERS_TO_TRY = 60_000;

/** The ways to cut a genome's circles open that a search tries. */
export interface Openings {
  readonly list: readonly Cuts[];
  /** Whether every partition of the genome is one of some opening in the list. */
  readonly isComplete: boolean;
  /** The numbers of the circles that have no certain cut. Each may cost an opening one block more than the genome's optimum. */
  readonly uncertain: readonly number[];
  /** The most chromosomes of one genome that must each hold a block. */
  readonly leastBlocks: number;
}

export function listOpenings(instance: Instance): Openings {
  const chromosomes = SIDES.flatMap((side) => chromosomesOf(instance, side));
  const circles = chromosomes.flatMap(({ circular }, number) => (circular ? number : []));
  const letters = instance.first.length + instance.second.length;
  const leastBlocks = isOnePiece(instance)
    ? 0
    : Math.max(...SIDES.map((side) => countOccupied(instance, side)));
  if (circles.length === 0 || letters > MOST_LETTERS_TO_LOOK)
    return { list: [[]], isComplete: circles.length === 0, uncertain: circles, leastBlocks };
  const choices = findCertainCuts(instance);
  const uncertain = circles.filter((number) => choices[number].length > 1);
  const count = choices.reduce((product, offsets) => product * offsets.length, 1);
  const isComplete = count === 1 || count * letters <= MOST_LETTERS_TO_TRY;
  // Otherwise the search begins with the circles as they are written, which is the linear reading.
  const list = isComplete
    ? choices.reduce<Cuts[]>(
        (all, offsets) => all.flatMap((cuts) => offsets.map((offset) => [...cuts, offset])),
        [[]],
      )
    : [choices.map((offsets) => (offsets.length > 1 ? 0 : offsets[0]))];
  return { list, isComplete, uncertain, leastBlocks };
}

/** The chromosomes that have more of some letter than a partition leaves over. */
function countOccupied(instance: Instance, side: Side): number {
  const strings = orient(instance);
  const counts = letterCounts(strings);
  const [own, other] = side === "first" ? counts : counts.toReversed();
  const seen = new Int32Array(own.length);
  return chromosomesOf(instance, side).filter(({ start, length }) => {
    const families = strings[side].subarray(start, start + length).map((code) => familyOf(strings, code));
    const isOccupied = families.some((family) => ++seen[family] > Math.max(0, own[family] - other[family]));
    for (const family of families) seen[family] = 0;
    return isOccupied;
  }).length;
}

/** A bound for the genome, from those of the openings that were searched. */
export function boundOfGenome(
  { list, isComplete, uncertain, leastBlocks }: Openings,
  bounds: readonly number[],
): number {
  const ofAny = Math.max(...bounds);
  const ofAll = isComplete && bounds.length === list.length ? Math.min(...bounds) : 0;
  return Math.max(Math.min(1, ofAny), ofAny - uncertain.length, ofAll, leastBlocks);
}

/** For each chromosome, offsets of which every partition cuts one: those inside its shortest substring that the other genome lacks. */
function findCertainCuts(instance: Instance): number[][] {
  const extraOf = ({ length, circular }: { length: number; circular: boolean }): number =>
    circular ? Math.min(LOOK_AHEAD, length - 1) : 0;
  const { reach, secondStart } = findMatches(
    spellOut(instance, (_, chromosome) => ({ offset: 0, extra: extraOf(chromosome) })).strings,
  );
  return SIDES.flatMap((side, i) => {
    let next = i === 0 ? 0 : secondStart;
    return chromosomesOf(instance, side).map((chromosome) => {
      const { length, circular } = chromosome;
      const own = reach.subarray(next, next + length);
      next += length + extraOf(chromosome) + 1;
      if (!circular) return [0];
      const least = own.reduce((a, b) => Math.min(a, b));
      // Any other circle has a cut too, since even a block that goes all the way round begins somewhere.
      const count = least <= extraOf(chromosome) ? Math.max(1, least) : length;
      const from = own.indexOf(least) + 1;
      return Array.from({ length: count }, (_, k) => (from + k) % length);
    });
  });
}
