import { percent } from "../bench/summary.js";
import type { Dimension } from "../spaces/space.js";
import type { Campaign, Start } from "./campaign.js";
import { type Comparison, compare } from "./compare.js";
import { DEFAULT_SOLVE, ENOUGH_FOR_VERDICT, type HeldOutRun, WINNER } from "./held-out.js";
import type { RaceLog } from "./race-log.js";
import { findStartAt } from "./starts.js";

export interface Evidence {
  readonly campaign: Campaign;
  readonly space: readonly Dimension[];
  readonly log: RaceLog;
  readonly rivals: readonly Start[];
  readonly runs: readonly HeldOutRun[];
  readonly comparisons: readonly Comparison[];
  readonly keepsWinner: boolean;
}

const GO_ON = "A larger --budget goes on from here.";

export function noVerdict({ heldOut }: Campaign): string | undefined {
  if (heldOut.length >= ENOUGH_FOR_VERDICT) return undefined;
  return `No verdict on the class is possible: that takes ${ENOUGH_FOR_VERDICT} held-out instances, not ${heldOut.length}. Give at least 17 instances, or --test-instances.`;
}

/**
 * The result, which is the race's winner or one of its starts, and what the user must know of it.
 * `tuneAuto` is the command that tunes what plain `mcsp solve` runs.
 */
export function judge(evidence: Evidence, tuneAuto: string): { result: Start; remarks: string[] } {
  const { campaign, log, runs, comparisons } = evidence;
  const { result, remark } = chooseResult(evidence);
  const remarks = [remark];
  if (log.isTied || comparisons.every((one) => one.rival === DEFAULT_SOLVE || one.wins + one.losses === 0)) {
    const forSpeed = campaign.objective === "anytime" ? "" : " To tune for speed, use --objective=anytime.";
    const remedy = runs.every((run) => run.optimal || run.contender === DEFAULT_SOLVE)
      ? "Every run is optimal, so only harder instances leave something to tune."
      : "Try a longer --time-limit if the runs stay at greedy's cost, else a shorter one or harder instances.";
    remarks.push(
      `All ${log.isTied ? "runs of the race" : "held-out runs"} tied, so tuning has found nothing. ${remedy}${forSpeed}`,
    );
  }
  const plain = compare(runs, campaign.objective, result.name).find((one) => one.rival === DEFAULT_SOLVE);
  if (plain?.verdict === "worse") {
    const advice = campaign.algorithms.includes("auto")
      ? "Use it without --config."
      : `Use it unless you need ${campaign.algorithms.join(" or ")}. To tune it: ${tuneAuto}`;
    remarks.push(`Plain "mcsp solve" is better than this result, which is ${describeLag(plain)}. ${advice}`);
  } else if (plain && plain.gain < 0)
    remarks.push(`Against plain "mcsp solve", this result is ${describeLag(plain)}.`);
  return { result, remarks: [...remarks, noVerdict(campaign) ?? []].flat() };
}

function describeLag({ gain, verdict, pValue }: Comparison): string {
  const significance = verdict === "worse" ? "a significant difference" : "which is not significant";
  return `${percent(-gain)} above it on the held-out instances, ${significance} (p = ${pValue})`;
}

function chooseResult({ space, log, rivals, comparisons, keepsWinner }: Evidence): {
  result: Start;
  remark: string;
} {
  const winner = { name: WINNER, values: log.elites[0].values };
  const same = findStartAt(space, rivals, winner.values);
  const others = comparisons.filter(({ rival }) => rival !== DEFAULT_SOLVE && rival !== same?.name);
  const [closest] = others.toSorted((a, b) => a.gain - b.gain);
  if (closest?.gain < 0) {
    const lag = `The race's winner has a higher mean than "${closest.rival}": it is ${describeLag(closest)}`;
    const result = rivals.find(({ name }) => name === closest.rival) as Start;
    if (!keepsWinner) return { result, remark: `${lag}, so the result is "${result.name}". ${GO_ON}` };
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
  const lead =
    others.length > 0 && others.every((one) => one.verdict === "better")
      ? "significantly better than every configuration that it started from"
      : "on average no worse than any configuration that it started from, but not significantly better than all";
  return {
    result: winner,
    remark: `The result is the race's winner. On the held-out instances it is ${lead}.`,
  };
}
