// The three things that `back_off` switches on. With a rate of 0, each leaves its algorithm as the paper has it.

import type { Random } from "../../support/random.js";
import { power } from "../../support/work.js";
import type { Budget } from "../search/budget.js";

/** An ILP gets at most this share of the time left, so that a time-out leaves time for smaller ones. */
const LARGEST_SHARE = 1 / 2;
/** HiGHS needs this long for even a small ILP, until V8 has optimised it. */
const LEAST_SECONDS = 0.25;
/** Time grows steeply with size, so only an ILP within this share of its time lets the next one grow. */
const QUICK = 0.4;
/** Of the rate. A time-out wastes far more than a needlessly small ILP does, so after one, growing is slow. */
const GROWTH = { atFirst: 0.6, afterTimeOut: 0.25 };
/** A time-out before any gain means values meant for far easier instances, so no more than this share of the size stays. */
const UNFIT_SHARE = 1 / 2;

/** Adaptive neighbourhood size. It fits the sub-instances to their time, since an LP that does not finish gives nothing. */
export class AdaptiveSize {
  /** The share of its usual size that the next sub-instance should have. */
  scale: number;
  ranOutOfTime = false;
  private hasGained = false;
  private growth = GROWTH.atFirst;

  constructor(private readonly rate: number) {
    // The first ILP meets a cold HiGHS and the worst solution, so it is as small as after two time-outs.
    this.scale = (1 - rate) ** 2;
  }

  secondsFor(tMax: number, budget: Budget): number {
    if (this.rate === 0) return tMax;
    return Math.min(tMax, Math.max(LEAST_SECONDS, LARGEST_SHARE * budget.secondsLeft()));
  }

  readonly onTimeUsed = (share: number): void => {
    this.ranOutOfTime = share >= 1;
    if (this.ranOutOfTime) {
      this.scale *= 1 - this.rate;
      this.growth = GROWTH.afterTimeOut;
    } else if (share < QUICK) this.scale = Math.min(1, this.scale * (1 + this.growth * this.rate));
  };

  onIteration(gain: number): void {
    this.hasGained ||= gain > 0;
    if (this.rate > 0 && this.ranOutOfTime && !this.hasGained)
      this.scale *= Math.min(1, UNFIT_SHARE / (1 - this.rate));
  }
}

/** An iteration without gain takes `step` times the rate off the intensity. A gain undoes several, so it settles where one in eight gains. */
const INTENSITY = { step: 0.03, gainUndoes: 7, least: 0.35, stuckBelow: 0.6 };

/** Diversification. Values that were tuned for seconds are stuck long before minutes have passed, so it relaxes them. */
export class Diversification {
  /** The share that still applies of the guidance by regrets, and of what an iteration keeps of the current solution. */
  intensity = 1;
  /** It stays true, since a gain from then on may only make up for a loss. */
  hasBeenStuck = false;

  constructor(private readonly rate: number) {}

  /** The search is stalled if it gained nothing, though its ILP had time enough. */
  onIteration(isStalled: boolean): void {
    const factor = power(1 - INTENSITY.step * this.rate, isStalled ? 1 : -INTENSITY.gainUndoes);
    this.intensity = Math.max(INTENSITY.least, Math.min(1, this.intensity * factor));
    this.hasBeenStuck ||= this.intensity < INTENSITY.stuckBelow;
  }
}

/** A neighbour that is this many blocks worse is accepted with a chance of 1/e. */
const TEMPERATURE = 3;

/** The Metropolis criterion: simulated annealing's acceptance of worse neighbours, at a fixed temperature. */
export function metropolis(gain: number, random: Random): boolean {
  return random() < Math.exp(gain / TEMPERATURE);
}
