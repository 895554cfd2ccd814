// What `back_off` switches on: sub-instances shrink to fit their time, a stuck search widens, and RVNS accepts worse neighbours.

import { Blocks } from "../../problem/pieces/blocks.js";
import type { Random } from "../../support/random.js";
import { power } from "../../support/work.js";
import type { CmsaOperators } from "../cmsa.js";
import type { IlpResult, IlpTask } from "../ilp/task.js";
import type { RvnsOperators } from "../rvns.js";
import type { Budget } from "../search/budget.js";
import type { Context } from "../search/search.js";
import type { Wrapper } from "./table.js";

export const backOffInRvns: Wrapper<RvnsOperators> = ({ destroy, repair, accept }, context) => {
  const { size, diversification, solveInTime, endIteration } = createBackOff(context);
  const acceptsWorse = (): boolean => diversification.hasBeenStuck && context.parameters.accept_equal;
  return {
    destroy(current, rate) {
      const widened = rate + (1 - rate) * (1 - diversification.intensity);
      return destroy(current, size.scale * widened);
    },
    repair(ilp, k) {
      // An ILP hands back its start whenever its own solution is worse, so a search that may get worse gives it none.
      const start = acceptsWorse() ? Blocks.NONE : ilp.start;
      return solveInTime({ ...ilp, start }, (fitted) => repair(fitted, k));
    },
    accept(gain) {
      const isAccepted = acceptsWorse() ? metropolis(gain, context.search.random) : accept(gain);
      endIteration(gain);
      return isAccepted;
    },
  };
};

export const backOffInCmsa: Wrapper<CmsaOperators> = ({ construct, solve, adapt }, context) => {
  const { search, parameters } = context;
  const { size, solveInTime, endIteration } = createBackOff(context);
  let costBefore = search.cost;
  return {
    construct(sub, hints) {
      // A construction that rebuilds only a part of the current solution brings fewer new pieces.
      const isPartial = size.scale < 1 && parameters.construction === "greedy";
      const fixed = isPartial ? sub.current.removeAtRandom(size.scale, search.random).kept : undefined;
      return construct(sub, { ...hints, fixed });
    },
    solve: (ilp) => solveInTime(ilp, solve),
    adapt(sub, solution) {
      adapt(sub, solution);
      endIteration(costBefore - search.cost);
      costBefore = search.cost;
    },
  };
};

function createBackOff({ search, parameters, budget }: Context) {
  const size = new AdaptiveSize(parameters.back_off);
  const diversification = new Diversification(parameters.back_off);
  return {
    size,
    diversification,
    async solveInTime(ilp: IlpTask, solve: (fitted: IlpTask) => Promise<IlpResult>): Promise<IlpResult> {
      const result = await solve({ ...ilp, seconds: size.secondsFor(ilp.seconds, budget) });
      size.onTimeUsed(result.timeUsed);
      return result;
    },
    endIteration(gain: number): void {
      size.onIteration(gain);
      diversification.onIteration(gain <= 0 && !size.ranOutOfTime);
      search.intensity = diversification.intensity;
    },
  };
}

/** An ILP gets at most this share of the time left, so that a time-out leaves time for smaller ones. */
const LARGEST_SHARE = 1 / 2;
/** HiGHS needs this long for even a small ILP, until V8 has optimised it. */
const LEAST_SECONDS = 0.25;
/** Time grows steeply with size, so only an ILP within this share of its time lets the next one grow. */
const QUICK = 0.4;
/** A quick ILP lets the size grow by this share of `back_off`. A time-out wastes more than a small ILP, so after one it grows slowly. */
const GROWTH = { atFirst: 0.6, afterTimeOut: 0.25 };
/**
 * A time-out before any gain shows that the parameters were tuned for far easier instances. The size then drops to at
 * most this share.
 */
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
    return Math.min(tMax, Math.max(LEAST_SECONDS, LARGEST_SHARE * budget.secondsLeft()));
  }

  onTimeUsed(share: number): void {
    this.ranOutOfTime = share >= 1;
    if (this.ranOutOfTime) {
      this.scale *= 1 - this.rate;
      this.growth = GROWTH.afterTimeOut;
    } else if (share < QUICK) this.scale = Math.min(1, this.scale * (1 + this.growth * this.rate));
  }

  onIteration(gain: number): void {
    this.hasGained ||= gain > 0;
    if (this.ranOutOfTime && !this.hasGained) this.scale *= Math.min(1, UNFIT_SHARE / (1 - this.rate));
  }
}

/**
 * An iteration without gain lowers the intensity by `step` times the rate. A gain undoes seven such steps, so the
 * intensity settles where one iteration in eight gains.
 */
const INTENSITY = { step: 0.03, gainUndoes: 7, least: 0.35, stuckBelow: 0.6 };

/** Diversification. Values that were tuned for seconds are stuck long before minutes have passed, so it relaxes them. */
export class Diversification {
  /**
   * How closely the search follows the regrets, and how much of the current solution it keeps. It starts at 1 and
   * falls.
   */
  intensity = 1;
  /** Once the search has been stuck, this stays true, since later gains may only make up for losses. */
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
