// A campaign's configuration.json: its result, how that was found, and the verdict on it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pickParameters, toFlags } from "../../algorithms/parameters/values.js";
import { CONFIGURATION } from "../../run/configurations/file.js";
import { InputError, naming } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { readText } from "../../support/files/text.js";
import type { Comparison } from "./comparisons.js";
import { upgradeResult } from "./migration.js";
import type { Plan, Values } from "./plan.js";

/** Of one of our algorithms, or of an outside solver. */
type Configuration =
  | { readonly algorithm: string; readonly parameters: object }
  | { readonly solver: string; readonly flags: readonly string[] };

export type Result = Configuration & {
  readonly provenance: { readonly budget: number; readonly solverVersion: string } & Record<string, unknown>;
  readonly heldOut: readonly Comparison[];
  /** Present if it is not the result. */
  readonly raceWinner?: Configuration;
  readonly remarks: readonly string[];
};

/** An outside solver's arguments, as irace writes them. */
export function wordsOf({ space }: Plan, values: Values): string[] {
  return space.flatMap((one) =>
    one.name in values ? `${one.switch}${values[one.name]}`.trim().split(/\s+/) : [],
  );
}

export function toConfiguration(plan: Plan, values: Values): Configuration {
  if (plan.solver) return { solver: plan.solver.name, flags: wordsOf(plan, values) };
  return { algorithm: values.algorithm, parameters: pickParameters(values) };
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

export async function readResult(folder: string): Promise<Result | undefined> {
  const path = join(folder, "configuration.json");
  if (!existsSync(path)) return undefined;
  return naming([path], async () => {
    const stored = checkJson(parseJson(await readText(path), CONFIGURATION.kind), CONFIGURATION);
    if (stored.provenance.budget && (stored.parameters || stored.flags))
      return upgradeResult(stored) as unknown as Result;
    throw new InputError(
      "this is not a campaign's result; restore the file, or move it away to have it written again",
    );
  });
}
