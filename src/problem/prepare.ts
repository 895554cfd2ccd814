import { listOpenings, type Openings } from "./genomes/circles.js";
import { type Opening, open } from "./genomes/opening.js";
import { type Instance, isPlain } from "./instance.js";
import { completePartition } from "./pieces/complete.js";
import { findMatches, type Matches } from "./pieces/matches.js";

/** An instance as the algorithms need it: two strings, their matches, and the way back to a partition of the instance. */
export interface Prepared extends Opening {
  readonly matches: Matches;
  /** The ways to turn a genome into two strings, of which `strings` are the first. Two plain strings need none. */
  readonly openings?: Openings;
}

/** Finding the matches takes a while, and choosing a class may need them before the run does. */
const known = new WeakMap<Instance, Prepared>();

export function prepare(instance: Instance): Prepared {
  const prepared =
    known.get(instance) ?? (isPlain(instance) ? preparePlain(instance) : prepareGenome(instance));
  known.set(instance, prepared);
  return prepared;
}

function preparePlain(strings: Instance): Prepared {
  return { strings, matches: findMatches(strings), close: (blocks) => completePartition(strings, blocks) };
}

function prepareGenome(instance: Instance): Prepared {
  const openings = listOpenings(instance);
  const opening = open(instance, openings.list[0]);
  return { ...opening, openings, matches: findMatches(opening.strings) };
}
