import type { Strings } from "../model/instance.js";
import type { Blocks } from "../pieces/blocks.js";
import type { Matches } from "../pieces/matches.js";

/** Two plain strings to search, and where its findings go. */
export interface Task {
  readonly strings: Strings;
  readonly matches: Matches;
  readonly start: Blocks;
  readonly bound: number;
  /** The search may end once no solution can cost less than this. */
  readonly ceiling: number;
  readonly onImprovement: (blocks: Blocks) => void;
  readonly onBound: (bound: number) => void;
}
