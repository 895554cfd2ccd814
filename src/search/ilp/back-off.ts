import type { Allowance } from "../allowance.js";

/** An ILP gets at most this share of the time left, so that a time-out leaves time for smaller ones. */
const LARGEST_SHARE = 1 / 2;
/** HiGHS needs this long for even a small ILP, until V8 has optimised it. */
const LEAST_SECONDS = 0.25;
/** Time grows steeply with size, so only an ILP within this share of its time lets the next one grow. */
const QUICK = 0.4;
/** The first ILP meets a cold HiGHS and the worst solution, so it is as small as after this many time-outs. */
const HEAD_START = 2;
/** Of the rate. A time-out wastes far more than a needlessly small ILP does, so after one, growing is slow. */
const GROWTH = { atFirst: 0.6, afterTimeOut: 0.25 };
/** Of the rate: how much the grip loosens in an iteration without gain. */
const LOOSENING = 0.03;
/** A gain undoes this many such iterations, so the grip settles where one in eight gains. */
const GAIN_UNDOES = 7;
const LEAST_GRIP = 0.35;
/** With a grip below this, the search counts as stuck. */
const STUCK_GRIP = 0.6;
/** A time-out before any gain means values meant for far easier instances, so no more than this share of the size stays. */
const UNFIT_SHARE = 1 / 2;

/**
 * Fits the sub-instances to the machine, since an LP that does not finish gives nothing, and to the length of the
 * run, since values that were tuned for seconds are stuck long before minutes have passed.
 */
export class BackOff {
  /** The share of its usual size that the next sub-instance should have. */
  scale: number;
  /** The share that still applies of the guidance, and of what an iteration keeps of the current solution. */
  grip = 1;
  /** It stays true, since a gain from then on may only make up for a loss. */
  hasBeenStuck = false;
  private hasGained = false;
  private growth = GROWTH.atFirst;
  private ranOut = false;

  /** A `rate` of 0 switches it off. */
  constructor(private readonly rate: number) {
    this.scale = (1 - rate) ** HEAD_START;
  }

  secondsFor(tMax: number, allowance: Allowance): number {
    if (this.rate === 0 || allowance.counted) return tMax;
    return Math.min(tMax, Math.max(LEAST_SECONDS, LARGEST_SHARE * allowance.secondsLeft()));
  }

  readonly onTimeUsed = (share: number): void => {
    this.ranOut = share >= 1;
    if (this.ranOut) {
      this.scale *= 1 - this.rate;
      this.growth = GROWTH.afterTimeOut;
    } else if (share < QUICK) this.scale = Math.min(1, this.scale * (1 + this.growth * this.rate));
  };

  onIteration(gain: number): void {
    this.hasGained ||= gain > 0;
    if (this.rate > 0 && this.ranOut && !this.hasGained)
      this.scale *= Math.min(1, UNFIT_SHARE / (1 - this.rate));
    const steps = gain > 0 || this.ranOut ? -GAIN_UNDOES : 1;
    this.grip = Math.max(LEAST_GRIP, Math.min(1, this.grip * (1 - LOOSENING * this.rate) ** steps));
    this.hasBeenStuck ||= this.grip < STUCK_GRIP;
  }
}
