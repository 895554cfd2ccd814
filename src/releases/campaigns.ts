// What the campaign folders of earlier releases need in order to resume as they were.
import { CLASSES } from "../config/paper.js";
import type { Campaign } from "../tuning/campaign/campaign.js";
import { completeValues, usualStarts } from "../tuning/campaign/starts.js";

export type Format1 = Omit<Campaign, "timeLimits" | "budgets" | "objective" | "starts"> & {
  timeLimit: number;
  budget: number;
};

export function migrate({ timeLimit, budget, ...stored }: Format1): Campaign {
  const defaults = usualStarts(stored).filter(({ name }) => name.endsWith("defaults"));
  // Its "paper" had the rates, but kept our gap, cap and bound.
  const papers = (
    stored.algorithms.includes("rvns") && stored.classes.length === 1 ? stored.classes : []
  ).map((name) => ({
    name: "paper",
    values: completeValues(stored, "rvns", { ...CLASSES[name], k_max: 10, accept_equal: false }),
  }));
  return {
    ...stored,
    timeLimits: [timeLimit],
    budgets: [budget],
    objective: "cost",
    starts: [...defaults, ...papers],
    beganInFormat1: true,
  };
}

/** The scenarios of release 1.1 wrap a function of irace, which must be told how many configurations a race starts from. */
export function startsSetting(scenario: string, count: number): string {
  return scenario.includes("\n.starts =") ? `.starts = ${count}\n` : "";
}
