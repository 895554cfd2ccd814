import { WINNER } from "../../experiments/bench/runs-file.js";
import { percent } from "../../formats/text.js";
import { type Comparison, compare } from "./comparisons.js";
import { DEFAULT_SOLVE, ENOUGH_FOR_VERDICT, type HeldOutRun } from "./held-out.js";
import { type Plan, type Start, subjectOf } from "./plan.js";
import type { RaceLog } from "./race-log.js";
import { findStartAt } from "./starts.js";

export interface Evidence {
  readonly plan: Plan;
  readonly log: RaceLog;
  readonly rivals: readonly Start[];
  readonly runs: readonly HeldOutRun[];
  readonly comparisons: readonly Comparison[];
}

const GO_ON = "A larger --budget goes on from here.";

/** Each instance can at most halve p, and Holm's correction multiplies it by the number of rivals. */
export function noVerdict({ heldOut, starts }: Plan): string | undefined {
  const needed = Math.max(
    ENOUGH_FOR_VERDICT,
    Math.floor(Math.log2(40 * (Math.max(1, starts.length) + 1))) + 1,
  );
  if (heldOut.length >= needed) return undefined;
  return `No verdict on the class is possible: that takes ${needed} held-out instances, not ${heldOut.length}. Give at least ${Math.floor((needed - 1) / 0.3) + 1} instances, or --test-instances.`;
}

/** The result, which is the race's winner or one of its starts, and what the user must know of it. */
export function judge(evidence: Evidence): { result: Start; remarks: string[] } {
  const { plan, log, runs, comparisons } = evidence;
  const { result, remark } = chooseResult(evidence);
  const remarks = [remark];
  if (log.isTied || comparisons.every((one) => one.rival === DEFAULT_SOLVE || one.wins + one.losses === 0)) {
    const forSpeed =
      plan.objective === "anytime" || plan.solver ? "" : " To tune for speed, use --objective=anytime.";
    const remedy = runs.every((run) => run.optimal || run.contender === DEFAULT_SOLVE)
      ? "Every run is optimal, so only harder instances leave something to tune."
      : "Try a longer --time-limit if the runs stay at greedy's cost, else a shorter one or harder instances.";
    remarks.push(
      `All ${log.isTied ? "runs of the race" : "held-out runs"} tied, so tuning has found nothing. ${remedy}${forSpeed}`,
    );
  }
  const failed = runs.filter((run) => run.contender === result.name && run.cost === null);
  if (failed.length > 0)
    remarks.push(`On the held-out instances, ${failed.length} runs of the result ${failed[0].note}.`);
  const plain = compare(runs, plan.objective, result.name).find((one) => one.rival === DEFAULT_SOLVE);
  if (plain && plain.gain < 0 && !plan.isPaperProtocol) {
    const other = `Use that unless you need ${subjectOf(plan)}. To tune it, add --algorithm=auto to this command.`;
    const advice =
      plain.verdict !== "worse" || plan.solver
        ? ""
        : plan.algorithms.includes("auto")
          ? "Use that, without --config."
          : other;
    remarks.push(`This result ${describeLag(plain)}. ${advice}`.trim());
  }
  return { result, remarks: [...remarks, noVerdict(plan) ?? []].flat() };
}

function describeLag({ rival, gain, verdict, pValue, failedRuns = [0, 0] }: Comparison): string {
  const lag = failedRuns[0] > failedRuns[1] ? "fails more often" : `needs ${percent(-gain)} more blocks`;
  return `${lag} than "${rival}" on the held-out instances, which is ${verdict === "worse" ? "" : "not "}significant (p = ${pValue})`;
}

function chooseResult({ plan, log, rivals, comparisons }: Evidence): { result: Start; remark: string } {
  const winner = { name: WINNER, values: log.elites[0].values };
  const same = plan.solver ? undefined : findStartAt(plan.space, rivals, winner.values);
  const others = comparisons.filter(({ rival }) => rival !== DEFAULT_SOLVE && rival !== same?.name);
  // Failures count before costs.
  const marginOf = ({ gain, failedRuns = [0, 0] }: Comparison): number =>
    failedRuns[1] - failedRuns[0] || gain || 0;
  const [closest] = others.toSorted((a, b) => marginOf(a) - marginOf(b));
  if (closest && marginOf(closest) < 0) {
    const lag = `The race's winner ${describeLag(closest)}`;
    const result = rivals.find(({ name }) => name === closest.rival) as Start;
    if (!plan.isPaperProtocol)
      return { result, remark: `${lag}, so the result is "${result.name}". ${GO_ON}` };
    return {
      result: same ?? winner,
      remark: `${lag}. It is the result all the same, as in the paper's protocol.`,
    };
  }
  if (same)
    return {
      result: same,
      remark: `The winner is just "${same.name}", which the race started from. ${GO_ON}`,
    };
  const starts = plan.solver ? "the solver without flags" : "the configurations that it started from";
  const lead =
    others.length > 0 && others.every((one) => one.verdict === "better")
      ? `significantly better than ${starts}`
      : `on average no worse than ${starts}, but not significantly better${others.length > 1 ? " than each" : ""}`;
  return {
    result: winner,
    remark: `The result is the race's winner. On the held-out instances it is ${lead}.`,
  };
}
