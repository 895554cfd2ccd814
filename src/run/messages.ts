// What the main thread and the search thread tell each other.

import type { IlpRequest, Reply } from "../algorithms/ilp/attempt.js";
import type { Ending } from "../algorithms/ilp/task.js";
import type { Openings } from "../problem/genomes/circles.js";
import type { Instance } from "../problem/instance.js";
import type { Partition } from "../problem/partition.js";
import type { Matches } from "../problem/pieces/matches.js";
import type { Clock } from "./clock.js";
import type { RunSettings } from "./configurations/resolve.js";

export interface SearchOrder extends Pick<RunSettings, "algorithm" | "parameters" | "seed" | "iterations"> {
  readonly instance: Instance;
  readonly clock: Clock;
  /** Only a genome has openings. The matches and the start are then those of the first. */
  readonly openings?: Openings;
  readonly matches: Matches;
  /** The storage of the blocks that the search starts from. */
  readonly start: Int32Array;
  /** The time that the search plans to end at. */
  readonly deadline: number;
  /** The time after which nothing that the search hands in counts. */
  readonly end: number;
}

export const NO_COUNTS = { iterations: 0, ilpFailures: 0, ilpsInTime: 0 };
export type Counts = typeof NO_COUNTS;

/** A message from the search thread. Its ILPs go by way of the main thread, which must be able to end HiGHS at any moment. */
export interface SearchMessage {
  /** The work done and the counts so far. The main thread goes by these alone, so on the work clock nothing depends on its timing. */
  readonly work: number;
  readonly counts: Counts;
  readonly partition?: Partition;
  readonly bound?: number;
  readonly ilp?: IlpRequest;
  /** Why an ILP failed. */
  readonly failure?: string;
  readonly isDone?: true;
}

/** A message to the search thread. */
export type IlpMessage = { readonly reply: Reply } | { readonly ending: Ending };
