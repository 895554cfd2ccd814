// Advice on a run. The run is the one that was asked for, but perhaps not the one that the user meant.

import { type Algorithm, TRAITS } from "../algorithms/parameters/algorithms.js";
import {
  PARAMETER_NAMES,
  PARAMETERS,
  type ParameterName,
  parametersReadBy,
  unmetCondition,
} from "../algorithms/parameters/table.js";
import { adviseOnInstance } from "../problem/related.js";
import { describeRange, rangeOf, timesOutside } from "../support/range.js";
import { flagOf } from "../support/values.js";
import { listDistant } from "./configurations/features.js";
import { isInPaper, PAPER } from "./configurations/paper.js";
import type { RunSettings } from "./configurations/resolve.js";
import type { RunPlan, RunResult } from "./run.js";

/** A time limit this many times above or below those of the campaign is far from them. */
const FAR_LIMIT = 3;

export function adviseOnRun(plan: RunPlan, result: RunResult): string[] {
  return [
    ...adviseOnInstance(plan.instance, plan.settings.flags.reversals),
    ...adviseOnPreset(plan),
    ...adviseOnFlags(plan.settings),
    ...result.notices,
    ...(result.isWithoutGain ? [explainNoGain(plan, result)] : []),
  ];
}

function adviseOnPreset({ instance, settings }: RunPlan): string[] {
  const { preset, flags, algorithm, timeLimit } = settings;
  const applied: Record<string, unknown> = {
    ...flags,
    ...settings,
    config: preset.config,
    time_limit: timeLimit,
  };
  const advice = Object.entries(preset.settings ?? {})
    .filter(([name, value]) => value !== undefined && value !== String(applied[name]))
    .map(
      ([name, value]) =>
        `a configuration sets only parameters; for its ${name}, pass ${flagOf(name)}=${value}`,
    );
  if (flags.config === "paper" && algorithm === "cmsa")
    advice.push(
      `the paper gives no values for CMSA's ${PAPER.cmsa.tuned.join(", ")}; ours stand in for them`,
    );
  for (const reason of listDistant(preset.tunedClass?.profile ?? {}, instance))
    advice.push(`the instance is far from the class ${preset.tunedClass?.name}: ${reason}`);
  const tunedAt = preset.timeLimits?.length ? rangeOf(preset.timeLimits) : undefined;
  if (tunedAt && timeLimit < Infinity && timesOutside(timeLimit, tunedAt) > FAR_LIMIT)
    advice.push(
      `the time limit of ${timeLimit} s is far from the ${describeRange(tunedAt)} s that the configuration was tuned at`,
    );
  return advice;
}

function adviseOnFlags({ flags, algorithm, parameters, iterations }: RunSettings): string[] {
  const advice = PARAMETER_NAMES.filter((name) => flags[name] !== undefined).flatMap((name) => {
    const reason = whyIdle(name, algorithm, parameters);
    return reason ? `${flagOf(name)} has no effect ${reason}` : [];
  });
  if (algorithm === "ilp" && iterations > 0 && iterations < Infinity)
    advice.push("--iterations has no effect on ilp");
  return advice;
}

function explainNoGain(
  { settings: { algorithm, parameters }, initial }: RunPlan,
  { shortage }: RunResult,
): string {
  const start = initial ? "the initial partition" : "greedy's partition";
  if (!shortage) return `the search found nothing better than ${start}`;
  const { needsHighs, smallerIlps } = TRAITS[algorithm];
  // PDLP's dive makes its ILPs small enough by itself.
  const others = needsHighs && parameters.lp_solver !== "pdlp" ? [smallerIlps, "pass --lp-solver=pdlp"] : [];
  const canUseHeuristic = isInPaper(algorithm) && parameters.ilp_heuristic === "none";
  const remedies = [
    canUseHeuristic && "pass --ilp-heuristic=maxsum",
    "allow more time",
    ...others,
    needsHighs && "use --algorithm=auto",
  ].filter(Boolean);
  return `${shortage}, so the result is ${start}; ${remedies.join(", or ")}`;
}

/** Says when a parameter changes nothing in a run with these values. */
export function whyIdle(
  name: ParameterName,
  algorithm: Algorithm,
  values: RunSettings["parameters"],
): string | false | undefined {
  if (!parametersReadBy(algorithm, values).includes(name)) return `on ${algorithm}`;
  const [parent, active] = unmetCondition(name, values) ?? [];
  if (parent) return `without ${flagOf(parent)}=${active?.join(" or ")}`;
  return PARAMETERS[name].idle?.({ ...values, algorithm });
}
