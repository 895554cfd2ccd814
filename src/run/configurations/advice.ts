// What the user may want to know of a run that is the one asked for.

import {
  flagOf,
  isListedUnder,
  PARAMETER_NAMES,
  PARAMETERS,
  type ParameterName,
  type Parameters,
  parametersReadBy,
} from "../../algorithms/parameters/table.js";
import { describeRange, rangeOf, timesOutside } from "../../support/range.js";
import type { Preset } from "./preset.js";
import type { Run } from "./settings.js";

/** A time limit this many times above or below those of the campaign is far from them. */
const FAR_LIMIT = 3;

/** `options` are all that was given, and `flags` the parameters among them. */
export function adviseOn(
  run: Omit<Run, "advice">,
  preset: Preset,
  flags: Partial<Parameters>,
  options: object,
): string[] {
  const { algorithm, parameters, timeLimit, iterations } = run;
  const idle = PARAMETER_NAMES.filter((name) => name in flags).map((name) => {
    const reason = whyIdle(name, algorithm, parameters);
    return reason && `${flagOf(name)} has no effect ${reason}`;
  });
  const applied: Record<string, unknown> = { ...options, ...run, time_limit: timeLimit };
  const unapplied = Object.entries(preset.settings ?? {}).map(
    ([name, value]) =>
      value !== undefined &&
      value !== String(applied[name]) &&
      `a configuration sets only parameters; for its ${name}, pass ${flagOf(name)}=${value}`,
  );
  const tunedAt = preset.timeLimits?.length && timeLimit < Infinity ? rangeOf(preset.timeLimits) : undefined;
  return [
    ...unapplied,
    ...(preset.advice ?? []),
    tunedAt &&
      timesOutside(timeLimit, tunedAt) > FAR_LIMIT &&
      `the time limit of ${timeLimit} s is far from the ${describeRange(tunedAt)} s that the configuration was tuned at`,
    ...idle,
    algorithm === "ilp" && iterations > 0 && iterations < Infinity && "--iterations has no effect on ilp",
  ].filter((advice) => typeof advice === "string");
}

/** Says when a parameter changes nothing in a run with these values. */
export function whyIdle(
  name: ParameterName,
  algorithm: Run["algorithm"],
  values: Parameters,
): string | false | undefined {
  if (!parametersReadBy(algorithm, values).includes(name)) return `on ${algorithm}`;
  if (!isListedUnder(name, values.lp_solver)) return "without --lp-solver=pdlp";
  return PARAMETERS[name].idle?.({ ...values, algorithm });
}
