import type { ParametersOf } from "../parameters/table.js";
import type { Budget } from "../search/budget.js";
import type { Rates } from "./groups.js";

/** A run that would use more than this share of the budget takes all of it. */
const LARGEST_SHARE = 1 / 6;
/**
 * Two points of a run, as shares of it. By the first, reinforcement is at full strength. By the second, all pieces
 * should be paired.
 */
const RAMP_END = 0.25;
const SETTLED_AT = 0.9;
/** The number of unpaired pieces in this first share of the run is the baseline, from which it should fall steadily. */
const BASELINE_END = 0.05;
/**
 * How strongly the reinforcement reacts when that number is off course. Over a whole run it changes by a factor of e¹²
 * at most.
 */
const FEEDBACK = 12;
/** With a reinforcement near 1, a belief would keep itself alive whatever the messages say. */
const MAX_REINFORCEMENT = 0.6;
/** An average over fewer than four sweeps follows the messages' oscillation. */
const MAX_AVERAGING = 0.25;
/** This floor keeps some reinforcement in very long runs, whose averaging is near 0. */
const LEAST_STRENGTH = 0.01;
/** The sweeps between two looks at the beliefs. A look costs part of a sweep, but a short run needs steering more often. */
const LOOK_EVERY = { short: 4, long: 10, shortBelow: 200 };

export interface Pace {
  /**
   * The most that the reinforcement may rise in one sweep. The first beliefs mean little, so this holds however short
   * the run is.
   */
  readonly maxRise: number;
  /** The strength that the reinforcement must reach within the run, even if it then rises faster than `maxRise`. */
  readonly mustReach?: number;
  /** What decoding costs, in sweeps over all pieces. */
  readonly decodingSweeps: number;
  /**
   * If decoding takes less than these seconds, it may happen after the deadline, as long as the run itself has not
   * ended.
   */
  readonly grace: number;
}
export const USUAL_PACE: Pace = { maxRise: 0.009, decodingSweeps: 4, grace: 0.3 };
/** The pace for so many pieces that there is time for only a few dozen sweeps. */
export const HASTY_PACE: Pace = { ...USUAL_PACE, maxRise: 0.025 };
/**
 * The pace of lean max-sum. Its caller keeps time back for decoding and may need the grace too, so no sweep may end
 * late.
 */
export const LEAN_PACE: Pace = { maxRise: 0.025, mustReach: 0.6, decodingSweeps: 1, grace: 0 };

/**
 * Paces one run. Messages are chaotic under weak reinforcement and freeze under strong, and quality is
 * won in between. Where that lies depends on the instance, so feedback steers the reinforcement
 * to make the number of unpaired pieces fall steadily to 0 over the run.
 */
export class Schedule {
  /** How far the run has come, from 0 to 1. */
  private progress = 0;
  private sweeps = 0;
  /** The work that the run has done, counted in sweeps over all pieces. */
  private work = 0;
  private planned: number;
  private readonly seconds: number;
  private gain = 1;
  private firstUnpaired = 0;
  private steeredAt = 0;

  constructor(
    private readonly parameters: ParametersOf<"maxsum">,
    private readonly budget: Budget,
    private readonly wantedSweeps: number,
    /** Whether this run may take the whole budget, if no longer run would fit after it. */
    private readonly mayStretch: boolean,
    private readonly pace = USUAL_PACE,
  ) {
    this.planned = wantedSweeps;
    this.seconds = budget.secondsLeft();
  }

  get rates(): Rates {
    const { damping, memory, reinforcement } = this.parameters;
    const { maxRise, mustReach = 0 } = this.pace;
    const averaging = Math.min(MAX_AVERAGING, 1 / (memory * this.planned));
    const strength =
      this.gain * reinforcement * (LEAST_STRENGTH + averaging) * Math.min(1, this.progress / RAMP_END);
    return {
      damping,
      averaging,
      reinforcement: Math.min(
        MAX_REINFORCEMENT,
        Math.max(maxRise, mustReach / this.planned) * this.sweeps,
        strength,
      ),
    };
  }

  get isUntimed(): boolean {
    return this.seconds === Infinity;
  }

  get isOver(): boolean {
    const left = this.budget.secondsLeft();
    // On long strings, time for the decoding has to be kept back.
    const decoding = (this.pace.decodingSweeps * (this.seconds - left)) / this.work;
    const grace = Math.min(this.pace.grace, this.budget.grace);
    return this.progress >= 1 || left === 0 || (decoding > grace && left < decoding);
  }

  /** Whether it is time to look at the beliefs. */
  get isDue(): boolean {
    return this.sweeps % (this.planned < LOOK_EVERY.shortBelow ? LOOK_EVERY.short : LOOK_EVERY.long) === 0;
  }

  countSweep(shareOfPieces: number): void {
    this.budget.countIteration();
    this.sweeps++;
    this.work += shareOfPieces;
    const spent = this.budget.progress();
    this.planned = Math.max(1, this.work / Math.max(spent, 1e-9));
    if (this.wantedSweeps < (this.mayStretch ? LARGEST_SHARE : 1) * this.planned)
      this.planned = this.wantedSweeps;
    this.progress = Math.max(this.progress, this.work / this.planned, spent);
  }

  steer(unpaired: number): void {
    const { progress } = this;
    this.firstUnpaired = progress < BASELINE_END || this.firstUnpaired === 0 ? unpaired : this.firstUnpaired;
    const target = this.firstUnpaired * Math.max(0, 1 - progress / SETTLED_AT) ** 2;
    const error = Math.max(-1, Math.min(1, Math.log((unpaired + 1) / (target + 1))));
    if (progress > RAMP_END / 2) this.gain *= Math.exp(FEEDBACK * (progress - this.steeredAt) * error);
    this.steeredAt = progress;
  }
}
