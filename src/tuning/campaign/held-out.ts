import type { Contender } from "../bench/bench.js";
import type { RunRow } from "../bench/runs-file.js";
import { groupBy, mean } from "../bench/summary.js";
import type { Campaign } from "./campaign.js";
import { evaluateR } from "./irace.js";

const SIGNIFICANCE = 0.05;
export const WINNER = "winner";

export interface Comparison {
  readonly rival: string;
  /** Instances, each with one cost of the winner and one of the rival. */
  readonly pairs: number;
  readonly winnerMean: number;
  readonly rivalMean: number;
  readonly wins: number;
  readonly losses: number;
  /** Of the two-sided Wilcoxon signed-rank test. */
  readonly pValue: number;
  readonly verdict: "better" | "worse" | "no significant difference";
}

/** The winner, the defaults of its algorithm, and the paper's values where RVNS was in the race. */
export function contendersOf(
  campaign: Campaign,
  winner: Record<string, string> & { algorithm?: string },
): Contender[] {
  const shared = { ...campaign.fixed, time_limit: campaign.timeLimit, config: "defaults" };
  const paper = { name: "paper", flags: { ...shared, algorithm: "rvns", config: "paper" } };
  return [
    { name: WINNER, flags: { ...winner, ...shared } },
    { name: "defaults", flags: { ...shared, algorithm: winner.algorithm ?? campaign.algorithms[0] } },
    ...(campaign.algorithms.includes("rvns") ? [paper] : []),
  ];
}

/** `runs` lists each contender's instances in the same order. */
export async function compare(runs: readonly RunRow[]): Promise<Comparison[]> {
  const costs = new Map(
    [...groupBy(runs, (run) => run.contender)].map(([name, own]) => [name, own.map((run) => run.cost)]),
  );
  const winner = costs.get(WINNER) ?? [];
  const comparisons: Comparison[] = [];
  for (const [rival, theirs] of costs) {
    if (rival === WINNER) continue;
    // Relative, so that long instances do not outrank short ones.
    const gains = theirs.map((cost, i) => (cost - winner[i]) / Math.max(1, cost));
    const { pValue, isGain } = await signedRankTest(gains.filter((gain) => gain !== 0));
    comparisons.push({
      rival,
      pairs: gains.length,
      winnerMean: Number(mean(winner).toFixed(2)),
      rivalMean: Number(mean(theirs).toFixed(2)),
      wins: gains.filter((gain) => gain > 0).length,
      losses: gains.filter((gain) => gain < 0).length,
      pValue,
      verdict: pValue >= SIGNIFICANCE ? "no significant difference" : isGain ? "better" : "worse",
    });
  }
  return comparisons;
}

async function signedRankTest(gains: number[]): Promise<{ pValue: number; isGain: boolean }> {
  if (gains.length === 0) return { pValue: 1, isGain: false };
  const code = `
    gains <- as.numeric(strsplit(commandArgs(TRUE), " ")[[1]][-1]);
    test <- suppressWarnings(wilcox.test(gains));
    cat(test$p.value, test$statistic)`;
  const [pValue, positiveRanks] = (await evaluateR(code, [`gains ${gains.join(" ")}`]))
    .split(" ")
    .map(Number);
  return {
    pValue: Number(pValue.toPrecision(3)),
    isGain: positiveRanks > (gains.length * (gains.length + 1)) / 4,
  };
}

export function comparisonRows(comparisons: readonly Comparison[]): unknown[][] {
  return [
    ["against", "instances", "winner's mean", "its mean", "wins", "losses", "p", "verdict"],
    ...comparisons.map((one) => [
      one.rival,
      one.pairs,
      one.winnerMean,
      one.rivalMean,
      one.wins,
      one.losses,
      one.pValue,
      one.verdict,
    ]),
  ];
}
