import { existsSync } from "node:fs";
import { blame } from "../input/read.js";
import { packagePath } from "../model/package.js";
import { type ClassName, paperValues } from "./classes.js";
import { ALGORITHMS, type Algorithm, DEFAULTS, type Parameters } from "./table.js";
import { checkParameters, toChoice } from "./values.js";

export const CONFIGURATION_VERSION = 1;

export const PRESETS = ["tuned", "defaults", "paper"];

export interface Configuration {
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  /** Where the values that were not given come from. */
  readonly config: string;
}

interface Preset {
  readonly algorithm?: Algorithm;
  readonly parameters?: Partial<Parameters>;
  readonly config: string;
}

/** Defaults, then the preset or file that `config` names, then the given values. */
export async function configure(
  config: string,
  className: ClassName,
  algorithm: Algorithm | undefined,
  given: Partial<Parameters>,
): Promise<Configuration> {
  const preset = await findPreset(config, className, algorithm);
  const merged = { ...DEFAULTS, ...preset.parameters, ...given };
  const [d_min, d_max] = [merged.d_min, merged.d_max].sort((a, b) => a - b);
  return {
    algorithm: algorithm ?? preset.algorithm ?? "auto",
    parameters: { ...merged, d_min, d_max },
    config: preset.config,
  };
}

async function findPreset(config: string, className: ClassName, algorithm?: Algorithm): Promise<Preset> {
  if (config === "paper" && (algorithm ?? "rvns") === "rvns") {
    return { algorithm: "rvns", parameters: paperValues(className), config: `paper:${className}` };
  }
  if (config === "tuned") {
    const tunedAs = (algorithm ?? "auto") === "auto" ? "maxsum" : algorithm;
    const path = packagePath(`tuning/${className}/${tunedAs}.json`);
    if (existsSync(path))
      return { parameters: (await readPreset(path)).parameters, config: `tuned:${className}` };
  }
  return PRESETS.includes(config) ? { config: "defaults" } : readPreset(config);
}

function readPreset(path: string): Promise<Preset> {
  return blame([path], async () => {
    const { readVersioned } = await import("../input/json.js");
    const data = await readVersioned(path, "a configuration as mcsp tune writes it", CONFIGURATION_VERSION);
    return {
      algorithm: data.algorithm === undefined ? undefined : toChoice("algorithm", data.algorithm, ALGORITHMS),
      parameters: checkParameters(data.parameters),
      config: `file:${path}`,
    };
  });
}
