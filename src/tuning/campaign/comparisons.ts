import { WINNER } from "../../experiments/bench/runs-file.js";
import { groupByInstance } from "../../experiments/compare/analyse.js";
import { runOfRow } from "../../experiments/compare/bench-rows.js";
import { leadOver, outcomeOf, testLeads } from "../../experiments/compare/leads.js";
import { listRows } from "../../experiments/compare/means.js";
import { holm } from "../../experiments/compare/wilcoxon.js";
import { percent } from "../../formats/text.js";
import { meanCost, type Objective, parseTrace, solverCourse } from "../../run/objective.js";
import { groupBy, mean } from "../../support/arrays.js";
import { DEFAULT_SOLVE, type HeldOutRun } from "./held-out.js";

const SIGNIFICANCE = 0.05;

interface Test {
  /** The p of the two-sided Wilcoxon signed-rank test. It is absent if one of the two never ran. */
  readonly pValue?: number;
  readonly verdict:
    | "better"
    | "worse"
    | "no significant difference"
    | "none: one never ran"
    | "none: it is the winner";
}

export interface Comparison extends Test {
  readonly rival: string;
  /** The number of instances. Each gives one mean of the winner and one of the rival. */
  readonly pairs: number;
  /** The two means and the gain leave out the failed runs. */
  readonly winnerMean: number;
  readonly rivalMean: number;
  /** The winner's mean lead, as a share of the rival's cost. */
  readonly gain: number;
  readonly wins: number;
  readonly losses: number;
  /** The p after Holm's correction, which the verdict goes by. Only the starts that differ from the winner have one. */
  readonly pHolm?: number;
  /** The numbers of failed runs of the winner and of the rival, if there are any. */
  readonly failedRuns?: readonly number[];
  /** If there are several seeds, this is a test over the seeds. It says nothing of other instances. */
  readonly onTheseInstances?: Test;
}

function scoreOf(run: HeldOutRun, objective: Objective): number | undefined {
  if (run.cost === null || objective !== "anytime") return run.cost ?? undefined;
  const isOfSolver = run.iterations === null;
  return meanCost(
    isOfSolver ? solverCourse(parseTrace(run.trace), run.length) : parseTrace(run.trace),
    run.timeLimit,
  );
}

/** The means of compare, with the campaign's objective as the cost. They are in the order of `contenders`. */
export function meanScores(
  runs: readonly HeldOutRun[],
  objective: Objective,
  contenders: readonly string[],
): number[] {
  const scored = runs.map((run) => ({
    ...runOfRow(run, "", 0),
    cost: scoreOf(run, objective),
    class: "all",
  }));
  const [{ cells }] = listRows(groupByInstance(scored, contenders), "class").rows;
  return cells.map((cell) => cell?.mean ?? Number.NaN);
}

/**
 * Compares the winner with each other contender. Holm's correction covers the starts that differ from the winner.
 * `sameAsWinner` names those that do not.
 */
export function compare(
  runs: readonly HeldOutRun[],
  objective: Objective,
  sameAsWinner: readonly string[] = [],
): Comparison[] {
  const byContender = groupBy(runs, (run) => run.contender);
  const runsOf = (name: string): HeldOutRun[] => byContender.get(name) ?? [];
  const hasRun = (name: string): boolean => runsOf(name).some(({ cost }) => cost !== null);
  const others = [...byContender.keys()].filter((name) => name !== WINNER);
  const family = others.filter(
    (name) => name !== DEFAULT_SOLVE && !sameAsWinner.includes(name) && hasRun(name),
  );
  const adjusted = holm(family.map((rival) => testAgainst(rival, runs, objective, "instance").pValue));
  const hasSeeds = runs.some(({ seed }) => seed !== runs[0].seed);

  return others.map((rival): Comparison => {
    const { wins, ties, losses, lead, pValue, isPositive } = testAgainst(rival, runs, objective, "instance");
    const pair = [WINNER, rival].map(runsOf);
    const [winnerMean, rivalMean] = meanScores(pair.flat(), objective, [WINNER, rival]).map((mean) =>
      Number(mean.toFixed(2)),
    );
    const failedRuns = pair.map((some) => some.filter(({ cost }) => cost === null).length);
    const figures = {
      ...{
        rival,
        pairs: wins + ties + losses,
        winnerMean,
        rivalMean,
        gain: Number(lead.toPrecision(4)),
        wins,
        losses,
      },
      ...(failedRuns.some(Boolean) && { failedRuns }),
    };
    if (!hasRun(rival) || !hasRun(WINNER))
      return { ...figures, wins: 0, losses: 0, verdict: "none: one never ran" };
    if (sameAsWinner.includes(rival))
      return { ...figures, pValue: rounded(pValue), verdict: "none: it is the winner" };
    const pHolm = family.includes(rival) ? adjusted[family.indexOf(rival)] : undefined;
    const bySeed = hasSeeds ? testAgainst(rival, runs, objective, "seed") : undefined;
    return {
      ...figures,
      pValue: rounded(pValue),
      pHolm: pHolm && rounded(pHolm),
      verdict: verdictOf(pHolm ?? pValue, isPositive),
      onTheseInstances: bySeed && {
        pValue: rounded(bySeed.pValue),
        verdict: verdictOf(bySeed.pValue, bySeed.isPositive),
      },
    };
  });
}

/** Tests the winner's leads, with one lead for each instance or for each seed. Each is a mean over the time limits. */
function testAgainst(
  rival: string,
  runs: readonly HeldOutRun[],
  objective: Objective,
  unit: "instance" | "seed",
) {
  const leadIn = (cell: readonly HeldOutRun[]): number => {
    const [ours, theirs] = [WINNER, rival].map((name) =>
      outcomeOf(cell.filter((run) => run.contender === name).map((run) => scoreOf(run, objective))),
    );
    return leadOver(ours, theirs);
  };
  const meanLeadIn = (group: readonly HeldOutRun[]): number =>
    mean([...groupBy(group, (run) => `${run.instance} ${run.timeLimit}`).values()].map(leadIn));
  return testLeads([...groupBy(runs, (run) => String(run[unit])).values()].map(meanLeadIn));
}

const rounded = (p: number): number => Number(p.toPrecision(3));

function verdictOf(p: number, isPositive: boolean): Test["verdict"] {
  return p >= SIGNIFICANCE ? "no significant difference" : isPositive ? "better" : "worse";
}

export function comparisonRows(comparisons: readonly Comparison[]): unknown[][] {
  const figure = (value: number, failed = 0): string =>
    `${Number.isFinite(value) ? value : "-"}${failed ? ` (${failed} failed)` : ""}`;
  const hasSeeds = comparisons.some(({ onTheseInstances }) => onTheseInstances);
  const rows = comparisons.map((one) => ({
    against: one.rival === DEFAULT_SOLVE ? `${one.rival} (reference)` : one.rival,
    instances: one.pairs,
    "winner's mean": figure(one.winnerMean, one.failedRuns?.[0]),
    "its mean": figure(one.rivalMean, one.failedRuns?.[1]),
    lead: Number.isFinite(one.gain) ? percent(one.gain) : "-",
    wins: one.wins,
    losses: one.losses,
    p: one.pValue ?? "-",
    "p after Holm": one.pHolm ?? "-",
    verdict: one.verdict,
    ...(hasSeeds && { "on just these instances": one.onTheseInstances?.verdict ?? "-" }),
  }));
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
}
