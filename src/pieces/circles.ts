import { chromosomesOf, SIDES } from "../model/chromosomes.js";
import type { Instance } from "../model/instance.js";
import { findMatches, type Matches } from "./matches.js";
import { type Cuts, type Opening, open, spellOut } from "./opening.js";

/** A substring that the other genome lacks is looked for up to this length. */
const LOOK_AHEAD = 32;
/** In longer genomes the look would delay the first answer, to tighten the bound by a block a circle. */
const MOST_LETTERS_TO_LOOK = 200_000;
/** All openings are tried while their letters are no more than these together. */
const MOST_LETTERS_TO_TRY = 60_000;

/** The ways to cut a genome's circles open that a search tries. */
export interface Openings {
  readonly list: readonly Cuts[];
  /** Whether every partition of the genome is one of some opening in the list. */
  readonly isComplete: boolean;
  /** How many blocks more than the genome's optimum an opening may need: one for each cut that is not certain. */
  readonly slack: number;
}

function listOpenings(instance: Instance): Openings {
  const chromosomes = SIDES.flatMap((side) => chromosomesOf(instance, side));
  const circles = chromosomes.filter(({ circular }) => circular).length;
  const letters = instance.first.length + instance.second.length;
  if (circles === 0 || letters > MOST_LETTERS_TO_LOOK)
    return { list: [[]], isComplete: circles === 0, slack: circles };
  const choices = findCertainCuts(instance);
  const slack = choices.filter((offsets) => offsets.length > 1).length;
  const count = choices.reduce((product, offsets) => product * offsets.length, 1);
  if (count * letters > MOST_LETTERS_TO_TRY)
    return { list: [choices.map(([offset]) => offset)], isComplete: count === 1, slack };
  const list = choices.reduce<Cuts[]>(
    (all, offsets) => all.flatMap((cuts) => offsets.map((offset) => [...cuts, offset])),
    [[]],
  );
  return { list, isComplete: true, slack };
}

/** A bound for the genome, from those of the openings that were searched. */
export function boundOfGenome({ list, isComplete, slack }: Openings, bounds: readonly number[]): number {
  const ofAny = Math.max(...bounds);
  const ofAll = isComplete && bounds.length === list.length ? Math.min(...bounds) : 0;
  return Math.max(Math.min(1, ofAny), ofAny - slack, ofAll);
}

/** Per chromosome, offsets of which every partition cuts one: those inside its shortest substring that the other genome lacks. */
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

/** An instance made ready for the algorithms, in its first opening. */
export interface Problem extends Opening {
  readonly openings: Openings;
  readonly matches: Matches;
}

export function prepare(instance: Instance): Problem {
  const openings = listOpenings(instance);
  const opening = open(instance, openings.list[0]);
  return { ...opening, openings, matches: findMatches(opening.strings) };
}
