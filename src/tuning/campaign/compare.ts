import { groupBy } from "../../model/arrays.js";
import { meanCost, type Objective } from "../../run/objective.js";
import { traceOf } from "../bench/runs-file.js";
import { mean, percent } from "../bench/summary.js";
import { signedRankTest } from "../compare/wilcoxon.js";
import { type HeldOutRun, WINNER } from "./held-out.js";

const SIGNIFICANCE = 0.05;

export interface Test {
  /** Of the two-sided Wilcoxon signed-rank test. */
  readonly pValue: number;
  readonly verdict: "better" | "worse" | "no significant difference";
}

export interface Comparison extends Test {
  readonly rival: string;
  /** Instances, each with one mean of the winner and one of the rival. */
  readonly pairs: number;
  readonly winnerMean: number;
  readonly rivalMean: number;
  /** The winner's mean lead, as a share of the rival's cost. */
  readonly gain: number;
  readonly wins: number;
  readonly losses: number;
  /** With several seeds: a test over the seeds, which says nothing of other instances. */
  readonly onTheseInstances?: Test;
}

export function scoreOf(run: HeldOutRun, objective: Objective): number {
  return objective === "anytime" ? meanCost(traceOf(run), run.timeLimit) : run.cost;
}

/** For each instance or seed, the lead of one contender over another. Relative, so that long instances do not outrank short ones. */
function gainsBy(
  key: "instance" | "seed",
  runs: readonly HeldOutRun[],
  objective: Objective,
  [one, rival]: readonly string[],
): number[] {
  return [...groupBy(runs, (run) => String(run[key])).values()].map((group) => {
    const [ours, theirs] = [one, rival].map((name) =>
      group.filter((run) => run.contender === name).map((run) => scoreOf(run, objective)),
    );
    const gain = mean(theirs.map((score, i) => (score - ours[i]) / Math.max(1, score)));
    // Leads that cancel must come out as a tie.
    return Number(gain.toFixed(9)) + 0;
  });
}

/** `runs` lists each contender's runs in the same order. */
export function compare(runs: readonly HeldOutRun[], objective: Objective, own = WINNER): Comparison[] {
  const byContender = groupBy(runs, (run) => run.contender);
  const meanOf = (name: string): number =>
    Number(mean((byContender.get(name) ?? []).map((run) => scoreOf(run, objective))).toFixed(2));
  const comparisons: Comparison[] = [];
  for (const rival of [...byContender.keys()].filter((name) => name !== own)) {
    const gains = gainsBy("instance", runs, objective, [own, rival]);
    const bySeed = gainsBy("seed", runs, objective, [own, rival]);
    comparisons.push({
      rival,
      pairs: gains.length,
      winnerMean: meanOf(own),
      rivalMean: meanOf(rival),
      gain: Number(mean(gains).toPrecision(4)),
      wins: gains.filter((gain) => gain > 0).length,
      losses: gains.filter((gain) => gain < 0).length,
      ...test(gains),
      ...(bySeed.length > 1 && { onTheseInstances: test(bySeed) }),
    });
  }
  return comparisons;
}

function test(gains: readonly number[]): Test {
  const { pValue: exact, isPositive } = signedRankTest(gains);
  const pValue = Number(exact.toPrecision(3));
  return {
    pValue,
    verdict: pValue >= SIGNIFICANCE ? "no significant difference" : isPositive ? "better" : "worse",
  };
}

export function comparisonRows(comparisons: readonly Comparison[]): unknown[][] {
  const rows = comparisons.map((one) => ({
    against: one.rival,
    instances: one.pairs,
    "winner's mean": one.winnerMean,
    "its mean": one.rivalMean,
    lead: percent(one.gain),
    wins: one.wins,
    losses: one.losses,
    p: one.pValue,
    verdict: one.verdict,
    ...(one.onTheseInstances && { "on just these instances": one.onTheseInstances.verdict }),
  }));
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
}
