import { mean, percent } from "../bench/summary.js";
import type { Dimension } from "../spaces/space.js";
import type { Campaign, Start } from "./campaign.js";
import { type Comparison, gainsBy } from "./compare.js";
import { ENOUGH_FOR_VERDICT, type HeldOutRun, PLAIN, WINNER } from "./held-out.js";
import type { RaceLog } from "./race-log.js";
import { findTwin } from "./starts.js";

export interface Evidence {
  readonly campaign: Campaign;
  readonly space: readonly Dimension[];
  readonly log: RaceLog;
  readonly rivals: readonly Start[];
  readonly runs: readonly HeldOutRun[];
  readonly comparisons: readonly Comparison[];
}

export interface Judgement {
  /** The race's winner, or a configuration that the race started from. */
  readonly result: Start;
  /** What the user must know, as sentences. */
  readonly remarks: readonly string[];
}

export function noVerdict({ heldOut }: Campaign): string | undefined {
  if (heldOut.length >= ENOUGH_FOR_VERDICT) return undefined;
  return `No verdict on the class is possible: that takes ${ENOUGH_FOR_VERDICT} held-out instances, not ${heldOut.length}. Give at least 17 instances, or --test-instances.`;
}

/** `tuneAuto` is the command that tunes what plain `mcsp solve` runs. */
export function judge(evidence: Evidence, tuneAuto: string): Judgement {
  const { campaign, log, runs, comparisons } = evidence;
  const { result, remark } = chooseResult(evidence);
  const remarks = [remark];
  const isTied = log.isTied || comparisons.every((one) => one.rival === PLAIN || one.wins + one.losses === 0);
  if (isTied) {
    const forSpeed = campaign.objective === "anytime" ? "" : " To tune for speed, use --objective=anytime.";
    const remedy = runs.every((run) => run.optimal || run.contender === PLAIN)
      ? "Every run is optimal, so only harder instances leave something to tune."
      : "Try a longer --time-limit if the runs stay at greedy's cost, else a shorter one or harder instances.";
    remarks.push(
      `All ${log.isTied ? "runs of the race" : "held-out runs"} tied, so tuning has found nothing. ${remedy}${forSpeed}`,
    );
  }
  const hasPlain = comparisons.some((one) => one.rival === PLAIN);
  // As in the table, a share of the rival's cost.
  const plainLead = hasPlain ? -mean(gainsBy("instance", runs, campaign.objective, [result.name, PLAIN])) : 0;
  if (plainLead > 0) {
    const advice = campaign.algorithms.includes("auto")
      ? "Use it without --config."
      : `Use it unless you need ${campaign.algorithms.join(" or ")}. To tune it: ${tuneAuto}`;
    remarks.push(
      `Plain "mcsp solve" is better than this result, which is ${percent(plainLead)} above it on the held-out instances. ${advice}`,
    );
  }
  return { result, remarks: [...remarks, noVerdict(campaign) ?? []].flat() };
}

function chooseResult({ space, log, rivals, comparisons }: Evidence): { result: Start; remark: string } {
  const winner = log.elites[0].values;
  const gainOver = ({ name }: Start): number => comparisons.find((one) => one.rival === name)?.gain ?? 0;
  const twin = findTwin(space, rivals, winner);
  const [best] = rivals.filter((one) => one !== twin).sort((a, b) => gainOver(a) - gainOver(b));
  if (best && gainOver(best) < 0) {
    const remark = `The race's winner is worse than "${best.name}" on the held-out instances, by ${percent(-gainOver(best))}, so the result is "${best.name}". A larger --budget goes on from here.`;
    return { result: best, remark };
  }
  if (twin)
    return {
      result: twin,
      remark: `The winner is just "${twin.name}", which the race started from. A larger --budget goes on from here.`,
    };
  const beaten = comparisons.filter((one) => one.rival !== PLAIN);
  const isClear = beaten.length > 0 && beaten.every((one) => one.verdict === "better");
  const standing = isClear
    ? "significantly better than every configuration that it started from"
    : "no worse than any configuration that it started from, but not significantly better than all";
  return {
    result: { name: WINNER, values: winner },
    remark: `The result is the race's winner. On the held-out instances it is ${standing}.`,
  };
}
