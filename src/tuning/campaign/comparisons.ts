import { WINNER } from "../../experiments/bench/runs-file.js";
import { leadOver, outcomeOf, testLeads } from "../../experiments/compare/leads.js";
import { holm } from "../../experiments/compare/wilcoxon.js";
import { percent } from "../../formats/text.js";
import { meanCost, type Objective, parseTrace } from "../../run/objective.js";
import { groupBy, mean } from "../../support/arrays.js";
import type { HeldOutRun } from "./held-out.js";

const SIGNIFICANCE = 0.05;

interface Test {
  /** Of the two-sided Wilcoxon signed-rank test. */
  readonly pValue: number;
  readonly verdict: "better" | "worse" | "no significant difference";
}

export interface Comparison extends Test {
  readonly rival: string;
  /** Instances, each with one mean of the winner and one of the rival. */
  readonly pairs: number;
  /** These three leave out the failed runs. */
  readonly winnerMean: number;
  readonly rivalMean: number;
  /** The winner's mean lead, as a share of the rival's cost. */
  readonly gain: number;
  readonly wins: number;
  readonly losses: number;
  /** After Holm's correction over the rivals, which the verdict goes by. Results before 2.0 have none. */
  readonly pHolm?: number;
  /** Of the winner and of the rival, if there are any. */
  readonly failedRuns?: readonly number[];
  /** With several seeds: a test over the seeds, which says nothing of other instances. */
  readonly onTheseInstances?: Test;
}

function scoreOf(run: HeldOutRun, objective: Objective): number | undefined {
  return objective === "anytime" ? meanCost(parseTrace(run.trace), run.timeLimit) : (run.cost ?? undefined);
}

export function meanScore(runs: readonly HeldOutRun[], objective: Objective): number {
  return mean(runs.flatMap((run) => scoreOf(run, objective) ?? []));
}

export function compare(runs: readonly HeldOutRun[], objective: Objective, own = WINNER): Comparison[] {
  const byContender = groupBy(runs, (run) => run.contender);
  const testBy = (key: "instance" | "seed", rival: string) => {
    const leadIn = (cell: readonly HeldOutRun[]): number => {
      const [ours, theirs] = [own, rival].map((name) =>
        outcomeOf(cell.filter((run) => run.contender === name).map((run) => scoreOf(run, objective))),
      );
      return leadOver(ours, theirs);
    };
    const groups = [...groupBy(runs, (run) => String(run[key])).values()];
    return testLeads(
      groups.map((group) =>
        mean([...groupBy(group, (run) => `${run.instance} ${run.timeLimit}`).values()].map(leadIn)),
      ),
    );
  };
  const rivals = [...byContender.keys()].filter((name) => name !== own);
  const tests = rivals.map((rival) => testBy("instance", rival));
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  return rivals.map((rival, i) => {
    const { wins, ties, losses, lead, pValue, isPositive } = tests[i];
    const pair = [own, rival].map((name) => byContender.get(name) ?? []);
    const [winnerMean, rivalMean] = pair.map((some) => Number(meanScore(some, objective).toFixed(2)));
    const failedRuns = pair.map((some) => some.filter(({ cost }) => cost === null).length);
    const bySeed = runs.some(({ seed }) => seed !== runs[0].seed) && testBy("seed", rival);
    return {
      rival,
      pairs: wins + ties + losses,
      winnerMean,
      rivalMean,
      gain: Number(lead.toPrecision(4)),
      wins,
      losses,
      pValue: rounded(pValue),
      pHolm: rounded(adjusted[i]),
      verdict: verdictOf(adjusted[i], isPositive),
      ...(failedRuns.some(Boolean) && { failedRuns }),
      ...(bySeed && {
        onTheseInstances: {
          pValue: rounded(bySeed.pValue),
          verdict: verdictOf(bySeed.pValue, bySeed.isPositive),
        },
      }),
    };
  });
}

const rounded = (p: number): number => Number(p.toPrecision(3));

function verdictOf(p: number, isPositive: boolean): Test["verdict"] {
  return p >= SIGNIFICANCE ? "no significant difference" : isPositive ? "better" : "worse";
}

export function comparisonRows(comparisons: readonly Comparison[]): unknown[][] {
  const figure = (value: number, failed = 0): string =>
    `${Number.isFinite(value) ? value : "-"}${failed ? ` (${failed} failed)` : ""}`;
  const rows = comparisons.map((one) => ({
    against: one.rival,
    instances: one.pairs,
    "winner's mean": figure(one.winnerMean, one.failedRuns?.[0]),
    "its mean": figure(one.rivalMean, one.failedRuns?.[1]),
    lead: Number.isFinite(one.gain) ? percent(one.gain) : "-",
    wins: one.wins,
    losses: one.losses,
    p: one.pValue,
    ...(one.pHolm !== undefined && { "p after Holm": one.pHolm }),
    verdict: one.verdict,
    ...(one.onTheseInstances && { "on just these instances": one.onTheseInstances.verdict }),
  }));
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
}
