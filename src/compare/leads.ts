// The one test of the product: Wilcoxon's signed-rank test, on each instance's relative difference.

import { mean } from "../model/arrays.js";
import { signedRankTest } from "./wilcoxon.js";

/** One contender's runs on one instance at one limit. A failed run has no cost. */
export type Costs = readonly (number | undefined)[];

/** Failing more often outweighs any difference in cost. */
const FAILURE = 1e9;

/** The lead as a share of the rival's cost, with the seeds averaged first. Relative, so that long instances do not outrank short ones. */
export function leadOver(ours: Costs, theirs: Costs): number {
  const [own, other] = [ours, theirs].map((costs) => costs.filter((cost) => cost !== undefined));
  const failures = own.length / ours.length - other.length / theirs.length;
  if (failures !== 0) return FAILURE * failures;
  return own.length === 0 ? 0 : (mean(other) - mean(own)) / Math.max(1, mean(other));
}

/** Takes a lead for each instance. The mean is of those that no failure decided. */
export function testLeads(unrounded: readonly number[]) {
  // Leads that cancel must come out as a tie.
  const leads = unrounded.map((lead) => Math.round(lead * 1e12) / 1e12);
  const count = (sign: number): number => leads.filter((lead) => Math.sign(lead) === sign).length;
  const lead = mean(leads.filter((one) => Math.abs(one) < Math.sqrt(FAILURE))) + 0;
  return { wins: count(1), ties: count(0), losses: count(-1), lead, ...signedRankTest(leads) };
}
