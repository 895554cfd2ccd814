import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import type { Parameters } from "../../algorithms/parameters/table.js";
import type { ClockKind } from "../clock.js";

export const DEFAULT_SECONDS = 10;

/** What may be asked of a run. */
export interface RunOptions {
  /** "auto" unless `config` or `parameters` select another. */
  readonly algorithm?: Algorithm;
  /** In seconds. 10 by default, or none where `iterations` is given. */
  readonly timeLimit?: number;
  /** What the time limit counts: "wall" (the default), "cpu", or "work", which gives the same run on any machine. */
  readonly clock?: ClockKind;
  readonly iterations?: number;
  /** 1 by default. */
  readonly seed?: number;
  /**
   * "tuned", "defaults", "paper", or the path of a configuration file or of a tuned set. Without it, `parameters`
   * start from the defaults, and a run without any has the tuned values.
   */
  readonly config?: string;
  /** Values that override the configuration's. */
  readonly parameters?: Partial<Parameters>;
}

/** A run with every choice made. An absent limit is Infinity. */
export interface Run extends Required<RunOptions> {
  readonly parameters: Parameters;
  /** Whether the iterations end it, and not the time. */
  readonly isCounted: boolean;
  /** The clock that the user's configuration was tuned on, if it says. */
  readonly tunedOn?: ClockKind;
  readonly advice: readonly string[];
}
