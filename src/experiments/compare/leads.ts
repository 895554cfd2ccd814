// The one test of the product: Wilcoxon's signed-rank test, on each instance's relative difference.

import { mean } from "../../support/arrays.js";
import { signedRankTest } from "./wilcoxon.js";

/** One contender's runs on one instance at one limit. */
export interface Outcome {
  /** The mean of the runs that have a cost. */
  readonly mean: number;
  readonly failedShare: number;
}

/** Failing more often outweighs any difference in cost. */
const FAILURE = 1e9;

/** A failed run has no cost. */
export function outcomeOf(costs: readonly (number | undefined)[]): Outcome {
  const whole = costs.filter((cost) => cost !== undefined);
  return { mean: mean(whole), failedShare: 1 - whole.length / costs.length };
}

/** Gives the lead as a share of the rival's cost. It is relative, so that long instances do not outrank short ones. */
export function leadOver(ours: Outcome, theirs: Outcome): number {
  if (ours.failedShare !== theirs.failedShare) return FAILURE * (theirs.failedShare - ours.failedShare);
  return ours.failedShare === 1 ? 0 : withoutNoise((theirs.mean - ours.mean) / Math.max(1, theirs.mean));
}

/** Leads that cancel must come out as a tie. */
const withoutNoise = (lead: number): number => Math.round(lead * 1e12) / 1e12;

/** Takes a lead for each instance. The mean is of those that no failure decided. */
export function testLeads(unrounded: readonly number[]) {
  const leads = new Float64Array(unrounded.length);
  let [wins, losses, total, counted] = [0, 0, 0, 0];
  // This takes a single pass, since 50 contenders make over a thousand pairs.
  for (let i = 0; i < leads.length; i++) {
    leads[i] = withoutNoise(unrounded[i]);
    if (leads[i] > 0) wins++;
    if (leads[i] < 0) losses++;
    if (Math.abs(leads[i]) >= Math.sqrt(FAILURE)) continue;
    total += leads[i];
    counted++;
  }
  return {
    wins,
    ties: leads.length - wins - losses,
    losses,
    lead: total / counted,
    ...signedRankTest(leads),
  };
}
