import type { Instance } from "../model/instance.js";
import { listOpenings, type Openings } from "./circles.js";
import { findMatches, type Matches } from "./matches.js";
import { type Opening, open } from "./opening.js";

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
