import { DEFAULTS, PARAMETER_NAMES, type ParameterName, type Parameters } from "./table.js";

/** Weakest first. */
const SOURCES = ["default", "configuration", "flag"] as const;
export type Source = (typeof SOURCES)[number];

export interface Resolved {
  readonly values: Parameters;
  readonly sources: Readonly<Record<ParameterName, Source>>;
}

/** Each parameter's value, from the strongest source that has one. */
export function resolve(flags: Partial<Parameters>, preset: Partial<Parameters>): Resolved {
  const strengthOf = (name: ParameterName): number =>
    [DEFAULTS, preset, flags].findLastIndex((own) => name in own);
  const values = { ...DEFAULTS, ...preset, ...flags };
  // The rates are a range, so the one from the weaker source must not lie beyond the other.
  const lead = strengthOf("d_min") - strengthOf("d_max");
  if (lead > 0) values.d_max = Math.max(values.d_min, values.d_max);
  if (lead < 0) values.d_min = Math.min(values.d_min, values.d_max);
  // irace draws the two apart from each other, so a configuration may have them in falling order.
  if (lead === 0 && !("d_min" in flags))
    [values.d_min, values.d_max] = [values.d_min, values.d_max].sort((a, b) => a - b);
  const sources = Object.fromEntries(PARAMETER_NAMES.map((name) => [name, SOURCES[strengthOf(name)]]));
  return { values, sources: sources as Resolved["sources"] };
}
