import type { Allowance } from "../allowance.js";

/** An ILP gets at most this share of the time left, so that a time-out leaves time for smaller ones. */
const LARGEST_SHARE = 1 / 4;
/** HiGHS needs this long for even a small ILP, until V8 has optimised it. */
const LEAST_SECONDS = 0.25;
/** Time grows steeply with size, so only an ILP within this share of its time lets the next one grow. */
const QUICK = 0.4;
/** A time-out wastes far more than a needlessly small ILP does, so growing is this much slower than shrinking. */
const GROWTH = 1 / 4;

/** Fits the size of the sub-instances to the machine, since an LP that does not finish gives nothing. */
export class BackOff {
  /** The share of its usual size that the next sub-instance should have. */
  scale = 1;

  /** A `rate` of 0 switches it off. */
  constructor(private readonly rate: number) {}

  secondsFor(tMax: number, allowance: Allowance): number {
    if (this.rate === 0 || allowance.counted) return tMax;
    return Math.min(tMax, Math.max(LEAST_SECONDS, LARGEST_SHARE * allowance.secondsLeft()));
  }

  readonly onTimeUsed = (share: number): void => {
    if (share >= 1) this.scale *= 1 - this.rate;
    else if (share < QUICK) this.scale = Math.min(1, this.scale * (1 + GROWTH * this.rate));
  };
}
