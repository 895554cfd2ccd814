import type { Instance } from "../model/instance.js";
import type { Partition } from "../model/partition.js";
import type { Openings } from "../pieces/circles.js";
import type { Matches } from "../pieces/matches.js";
import type { Job, Reply } from "../search/ilp/attempt.js";
import type { Ending } from "../search/ilp/task.js";
import type { RunPlan } from "./run.js";

/** Places in the memory that the search thread shares with the main one. */
export const COUNTER = { iterations: 0, ilpFailures: 1, ilpSolutions: 2 } as const;

export function createCounters(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * Object.keys(COUNTER).length));
}

export interface SearchJob
  extends Pick<RunPlan, "algorithm" | "parameters" | "seed" | "clock" | "iterations"> {
  readonly instance: Instance;
  readonly openings: Openings;
  /** Of the first opening, as is the next. */
  readonly matches: Matches;
  /** The storage of greedy's blocks. */
  readonly start: Int32Array;
  /** Whether it plans by its iterations alone, so that a deadline on a real clock only cuts it off. */
  readonly isCounted: boolean;
  readonly deadline: number;
  readonly counters: Float64Array;
}

/** From the search thread. Its ILPs go by way of the main thread, which must be able to end HiGHS at any moment. */
export type SearchNews =
  | { readonly partition: Partition }
  | { readonly bound: number }
  | { readonly ilp: Job }
  | { readonly done: true };

/** Where the search stood when it sent its news. On the work clock, that is all that the main thread goes by. */
export interface Stamp {
  readonly work: number;
  readonly counters: Float64Array;
}

/** To the search thread. */
export type IlpNews = { readonly reply: Reply } | { readonly ending: Ending };

/** Whether a run's warning means that its cost says nothing about its parameters, so that no campaign may use it. */
export function isFault(warning: string): boolean {
  return warning.startsWith("HiGHS keeps dying");
}
