// Where the settings of a run may not be what the user thinks.

import { type Algorithm, TRAITS } from "./algorithms.js";
import { describeRange, rangeOf, timesOutside } from "./features.js";
import type { Preset } from "./preset.js";
import type { Resolved } from "./resolve.js";
import {
  DEFAULTS,
  flagOf,
  isListedUnder,
  PARAMETER_NAMES,
  PARAMETERS,
  type ParameterName,
  parametersReadBy,
} from "./table.js";

/** A time limit this many times above or below those of the campaign is far from them. */
const FAR_LIMIT = 3;

export function warnOfSettings(
  { algorithm, timeLimit, iterations }: { algorithm: Algorithm; timeLimit: number; iterations: number },
  preset: Preset,
  { values, sources }: Resolved,
): string[] {
  const whyIdle = (name: ParameterName): string | false | undefined => {
    if (!parametersReadBy(algorithm, values).includes(name)) return `on ${algorithm}`;
    if (!isListedUnder(name, values.lp_solver)) return "without --lp-solver=pdlp";
    return PARAMETERS[name].idle?.({ ...values, algorithm });
  };
  const given = PARAMETER_NAMES.filter((name) => sources[name] === "flag");
  const filledIn = PARAMETER_NAMES.filter(
    (name) => sources[name] === "configuration" && values[name] !== DEFAULTS[name] && !whyIdle(name),
  ).map((name) => `${flagOf(name)}=${values[name]}`);
  const isMixed = preset.isImplied && filledIn.length > 0 && given.some((name) => !whyIdle(name));
  const tunedAt = preset.timeLimits?.length && timeLimit < Infinity ? rangeOf(preset.timeLimits) : undefined;
  return [
    ...preset.warnings,
    preset.algorithm &&
      preset.algorithm !== algorithm &&
      `the configuration was tuned for ${preset.algorithm}, not for ${algorithm}`,
    tunedAt &&
      timesOutside(timeLimit, tunedAt) > FAR_LIMIT &&
      `the time limit of ${timeLimit} s is far from the ${describeRange(tunedAt)} s that the configuration was tuned at`,
    isMixed &&
      `your flags are mixed with the shipped values ${filledIn.join(" ")}; pass --config=defaults to run them as target-runner does, or --config=tuned to keep these`,
    ...given.map((name) => whyIdle(name) && `${flagOf(name)} has no effect ${whyIdle(name)}`),
    values.d_min > values.d_max &&
      algorithm === "rvns" &&
      "--d-min is above --d-max; the neighbourhoods still grow from the smaller rate to the larger",
    iterations > 0 &&
      iterations < Infinity &&
      !TRAITS[algorithm].iteration &&
      `--iterations has no effect on ${algorithm}`,
  ].filter((warning) => typeof warning === "string");
}
