// A campaign's configuration.json: its result, how that was found, and the verdict on it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { CONFIGURATION } from "../../config/file.js";
import { pickParameters, toFlags } from "../../config/values.js";
import { checkJson, parseJson } from "../../files/json.js";
import { readText } from "../../files/text.js";
import { InputError, naming } from "../../model/errors.js";
import { upgradeResult } from "../../releases/campaigns.js";
import type { Values } from "./campaign.js";
import type { Comparison } from "./compare.js";

interface Configuration {
  readonly algorithm: string;
  readonly parameters: object;
}

export interface Result extends Configuration {
  readonly provenance: { readonly budget: number; readonly solverVersion: string } & Record<string, unknown>;
  readonly heldOut: readonly Comparison[];
  /** Present if it is not the result. */
  readonly raceWinner?: Configuration;
  readonly remarks: readonly string[];
}

export function toConfiguration(values: Values): Configuration {
  return { algorithm: values.algorithm, parameters: pickParameters(values) };
}

export function flagsOf({ algorithm, parameters }: Configuration): string {
  return toFlags({ algorithm, ...parameters }).join(" ");
}

export async function readResult(folder: string): Promise<Result | undefined> {
  const path = join(folder, "configuration.json");
  if (!existsSync(path)) return undefined;
  return naming([path], async () => {
    const stored = checkJson(parseJson(await readText(path), CONFIGURATION.kind), CONFIGURATION);
    if (stored.provenance && stored.parameters) return upgradeResult(stored) as unknown as Result;
    throw new InputError(
      "this is not a campaign's result; restore the file, or move it away to have it written again",
    );
  });
}
