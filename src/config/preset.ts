import { isFolder } from "../input/text.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { packagePath } from "../model/package.js";
import { isWholeWinner } from "../releases/winners.js";
import type { Algorithm } from "./algorithms.js";
import { listDistant, nearest } from "./features.js";
import { type ConfigurationFile, readConfiguration } from "./file.js";
import { isInPaper, PAPER, paperClassOf, paperValues } from "./paper.js";
import { configurationIn, readSet, type TunedClass } from "./set.js";
import { DEFAULTS, type ParameterName } from "./table.js";

/** The values that `--config` stands for. */
export interface Preset extends ConfigurationFile {
  /** Its name in the report. */
  readonly config: string;
  /** Set if no `--config` asked for it. */
  readonly isImplied?: boolean;
}

interface Asked {
  readonly config?: string;
  readonly algorithm?: Algorithm;
  /** The values that will override the preset's. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

const NO_PRESET: Preset = { parameters: {}, config: "defaults", warnings: [] };

export async function findPreset(instance: Instance, asked: Asked): Promise<Preset> {
  const { config = "tuned", algorithm } = asked;
  if (config === "defaults") return NO_PRESET;
  if (config === "paper") return paperPreset(instance, algorithm);
  if (config === "tuned") return { ...(await shippedPreset(instance, asked)), isImplied: !asked.config };
  if (!isFolder(config)) return { ...(await readConfiguration(config)), config: `file:${config}` };

  const chosen = nearest(await readSet(config), instance);
  const path = configurationIn(chosen, algorithm);
  if (path) return classPreset(chosen, path, instance, `set:${config}`);
  throw new InputError(
    `${chosen.folder}: the nearest class has no configuration${algorithm ? ` for ${algorithm}` : ""}; finish its campaign, or name an --algorithm that it has`,
  );
}

function paperPreset(instance: Instance, algorithm: Algorithm = "rvns"): Preset {
  if (!isInPaper(algorithm)) {
    const isOurs = algorithm !== "greedy";
    return {
      ...NO_PRESET,
      warnings: isOurs ? [`--config=paper has no effect on ${algorithm}; it is for rvns and cmsa`] : [],
    };
  }
  const name = paperClassOf(instance);
  const unpublished = `the paper gives no values for CMSA's ${PAPER.cmsa.tuned.join(", ")}; ours stand in for them`;
  const warnings = algorithm === "cmsa" ? [unpublished] : [];
  return { algorithm, parameters: paperValues(algorithm, name), config: `paper:${name}`, warnings };
}

async function shippedPreset(instance: Instance, { algorithm, parameters = {} }: Asked): Promise<Preset> {
  if (!algorithm || isWholeWinner(algorithm, parameters)) return NO_PRESET;
  const chosen = nearest(await readSet(packagePath("tuning")), instance);
  // Values for PDLP make sub-instances so large that an exact LP would gain nothing.
  const isExact = (parameters.lp_solver ?? "pdlp") !== "pdlp";
  const path =
    (isExact && configurationIn(chosen, `${algorithm}-exact-lp`)) || configurationIn(chosen, algorithm);
  const preset = path ? await classPreset(chosen, path, instance, "tuned") : NO_PRESET;
  const isDefault = ([name, value]: [string, unknown]): boolean => DEFAULTS[name as ParameterName] === value;
  return Object.entries(preset.parameters).every(isDefault) ? NO_PRESET : preset;
}

async function classPreset(
  chosen: TunedClass,
  path: string,
  instance: Instance,
  set: string,
): Promise<Preset> {
  const file = await readConfiguration(path);
  const distant = listDistant(chosen.profile, instance).map(
    (reason) => `the instance is far from the class ${chosen.name}: ${reason}`,
  );
  return { ...file, config: `${set}:${chosen.name}`, warnings: [...file.warnings, ...distant] };
}
