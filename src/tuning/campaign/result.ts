// A campaign's configuration.json: its result, how that was found, and the verdict on it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pickParameters } from "../../algorithms/parameters/values.js";
import { CONFIGURATION } from "../../run/configurations/format.js";
import { InputError, naming } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { readText } from "../../support/files/text.js";
import { toFlags } from "../../support/values.js";
import type { Comparison } from "./comparisons.js";
import { upgradeResult } from "./migration.js";
import type { Plan, Values } from "./plan.js";
import { withRatesInOrder, wordsOf } from "./starts.js";

/** A configuration of one of our algorithms, or of an outside solver. A solver's has had `parameters` since 3.0. */
type Configuration =
  | { readonly algorithm: string; readonly parameters: object }
  | { readonly solver: string; readonly flags: readonly string[]; readonly parameters?: object };

export type CampaignResult = Configuration & {
  readonly provenance: Record<string, unknown> & {
    readonly budget: number;
    readonly solverVersion: string;
    /** The builds that made the runs of the race. Early releases did not record them. */
    readonly builds?: readonly string[];
  };
  readonly heldOut: readonly Comparison[];
  readonly remarks: readonly string[];
};

export function toConfiguration(plan: Plan, values: Values): Configuration {
  if (plan.solver) return { solver: plan.solver.name, flags: wordsOf(plan, values), parameters: values };
  return { algorithm: values.algorithm, parameters: pickParameters(withRatesInOrder(values)) };
}

export function flagsOf(configuration: Configuration): string {
  if ("solver" in configuration) return configuration.flags.join(" ");
  const { algorithm, parameters } = configuration;
  return toFlags({
    algorithm,
    ...parameters,
    config: Object.keys(parameters).length === 0 ? "defaults" : undefined,
  }).join(" ");
}

export async function readResult(folder: string): Promise<CampaignResult | undefined> {
  const path = join(folder, "configuration.json");
  if (!existsSync(path)) return undefined;
  return naming([path], async () => {
    const stored = checkJson(parseJson(await readText(path), CONFIGURATION.kind), CONFIGURATION);
    if (stored.provenance.budget && (stored.parameters || stored.flags))
      return upgradeResult(stored) as unknown as CampaignResult;
    throw new InputError(
      "this is not a campaign's result; restore the file, or move it away to have it written again",
    );
  });
}
