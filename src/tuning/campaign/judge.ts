// What the held-out runs say of irace's winner, in sentences. They judge the winner, and never replace it.

import { percent } from "../../formats/text.js";
import { groupBy } from "../../support/arrays.js";
import type { Comparison } from "./comparisons.js";
import { DEFAULT_SOLVE, ENOUGH_FOR_VERDICT, type HeldOutRun, listRivals } from "./held-out.js";
import { type Plan, type Start, subjectOf } from "./plan.js";
import type { RaceLog } from "./race-log.js";
import { flagsOf, toConfiguration } from "./result.js";

export interface Evidence {
  readonly plan: Plan;
  readonly log: RaceLog;
  readonly rivals: readonly Start[];
  readonly runs: readonly HeldOutRun[];
  readonly comparisons: readonly Comparison[];
}

const GO_ON = "A larger --budget goes on from here.";

/**
 * Says why no verdict is possible. Each instance can at most halve p, and Holm's correction multiplies p by the number
 * of rivals.
 */
export function noVerdict(plan: Plan, rivals = listRivals(plan).length): string | undefined {
  const needed = Math.max(ENOUGH_FOR_VERDICT, Math.floor(Math.log2(40 * rivals)) + 1);
  if (plan.heldOut.length >= needed) return undefined;
  return `No verdict on the class is possible: that takes ${needed} held-out instances, not ${plan.heldOut.length}. Give at least ${Math.floor((needed - 1) / 0.3) + 1} instances, or --test-instances.`;
}

export function judge(evidence: Evidence): string[] {
  const { plan, runs, comparisons } = evidence;
  const family = comparisons.filter(({ pHolm }) => pHolm !== undefined);
  const same = comparisons.find(({ verdict }) => verdict === "none: it is the winner");
  const failed = [
    ...groupBy(
      runs.filter(({ cost }) => cost === null),
      (run) => run.contender,
    ),
  ];
  return [
    same
      ? `The winner is just "${same.rival}", which the race started from. ${GO_ON}`
      : "The result is the race's winner.",
    ...remarkOnRivals(evidence, family),
    remarkOnTies(evidence, family),
    ...failed.map(
      ([name, own]) => `On the held-out instances, ${own.length} runs of "${name}" ${own[0].note}.`,
    ),
    remarkOnReference(evidence),
    family.length > 0 ? noVerdict(plan, family.length) : undefined,
  ].filter((remark) => remark !== undefined);
}

/** Failures count before costs. */
const isBehind = ({ gain, failedRuns = [0, 0] }: Comparison): boolean =>
  (failedRuns[1] - failedRuns[0] || gain) < 0;

function describeLag({ rival, gain, verdict, pValue, pHolm, failedRuns = [0, 0] }: Comparison): string {
  const lag = failedRuns[0] > failedRuns[1] ? "fails more often" : `needs ${percent(-gain)} more blocks`;
  const p = pHolm === undefined ? `p = ${pValue}` : `p = ${pHolm} after Holm's correction`;
  return `On the held-out instances, the winner ${lag} than "${rival}", which is ${verdict === "worse" ? "" : "not "}significant (${p}).`;
}

function remarkOnRivals({ plan, rivals }: Evidence, family: readonly Comparison[]): string[] {
  const ahead = family.filter(isBehind);
  if (ahead.length > 0)
    return ahead.map((one) => {
      const { values } = rivals.find(({ name }) => name === one.rival) as Start;
      const flags = flagsOf(toConfiguration(plan, values));
      return `${describeLag(one)} ${flags ? `Its flags are: ${flags}` : "That is the solver without flags."}`;
    });
  if (family.length === 0) return [];
  const names = new Intl.ListFormat("en-GB").format(family.map(({ rival }) => `"${rival}"`));
  const lead = family.every(({ verdict }) => verdict === "better")
    ? `significantly better than ${names}`
    : `on average no worse than ${names}, but not significantly better${family.length > 1 ? " than each" : ""}`;
  return [`On the held-out instances, the winner is ${lead}.`];
}

function remarkOnTies({ plan, log, runs }: Evidence, family: readonly Comparison[]): string | undefined {
  const areAllTied = family.length > 0 && family.every(({ wins, losses }) => wins + losses === 0);
  if (!log.isTied && !areAllTied) return undefined;
  const finding = `All ${log.isTied ? "runs of the race" : "held-out runs"} tied, so tuning has found nothing.`;
  if (plan.solver) return `${finding} Check that the solver reads its flags.`;
  const remedy = runs.every((run) => run.optimal || run.contender === DEFAULT_SOLVE)
    ? "Every run is optimal, so only harder instances leave something to tune."
    : "Try a longer --time-limit if the runs stay at greedy's cost, else a shorter one or harder instances.";
  return `${finding} ${remedy}${plan.objective === "anytime" ? "" : " To tune for speed, use --objective=anytime."}`;
}

function remarkOnReference({ plan, comparisons }: Evidence): string | undefined {
  const plain = comparisons.find(({ rival }) => rival === DEFAULT_SOLVE);
  if (!plain || !(plain.gain < 0) || plan.isPaperProtocol) return undefined;
  if (plain.verdict !== "worse" || plan.solver) return describeLag(plain);
  const advice = plan.algorithms.includes("auto")
    ? "Use that, without --config."
    : `Use that unless you need ${subjectOf(plan)}. To tune it, add --algorithm=auto to this command.`;
  return `${describeLag(plain)} ${advice}`;
}
