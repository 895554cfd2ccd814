import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import type { Instance } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { packagePath } from "../../support/package.js";
import { listDistant, nearest } from "./features.js";
import { type ConfigurationFile, readConfiguration } from "./file.js";
import { isInPaper, PAPER, paperClassOf, paperValues } from "./paper.js";
import { configurationIn, readSet, type TunedClass } from "./set.js";

/** The values that `--config` stands for. */
export interface Preset extends ConfigurationFile {
  /** Its name in the report. */
  readonly config: string;
  readonly advice?: readonly string[];
}

/** The configuration is not for the algorithm that is to run. */
export class WrongAlgorithm extends InputError {}

const NO_PRESET: Preset = { parameters: {}, config: "defaults" };

export async function findPreset(instance: Instance, config: string, algorithm?: Algorithm): Promise<Preset> {
  if (config === "defaults") return NO_PRESET;
  if (config === "paper") return paperPreset(instance, algorithm);
  if (config === "tuned") return algorithm ? shippedPreset(instance, algorithm) : NO_PRESET;
  if (!isFolder(config)) return { ...(await readConfiguration(config)), config: `file:${config}` };

  const chosen = nearest(await readSet(config), instance);
  const path = configurationIn(chosen, algorithm);
  if (path) return classPreset(chosen, path, instance, `set:${config}`);
  throw new WrongAlgorithm(
    `${chosen.folder}: the nearest class has no configuration${algorithm ? ` for ${algorithm}` : ""}; finish its campaign, or name an --algorithm that it has`,
  );
}

function paperPreset(instance: Instance, algorithm: Algorithm = "rvns"): Preset {
  if (algorithm === "greedy") return NO_PRESET;
  if (!isInPaper(algorithm))
    throw new WrongAlgorithm(
      `the paper runs greedy, rvns and cmsa, so --config=paper is not for ${algorithm}; choose one of those, or leave out --config`,
    );
  const name = paperClassOf(instance);
  const unpublished = `the paper gives no values for CMSA's ${PAPER.cmsa.tuned.join(", ")}; ours stand in for them`;
  const advice = algorithm === "cmsa" ? [unpublished] : [];
  return { algorithm, parameters: paperValues(algorithm, name), config: `paper:${name}`, advice };
}

async function shippedPreset(instance: Instance, algorithm: Algorithm): Promise<Preset> {
  const chosen = nearest(await readSet(packagePath("tuning")), instance);
  const path = configurationIn(chosen, algorithm);
  return path ? classPreset(chosen, path, instance, "tuned") : NO_PRESET;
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
  return { ...file, config: `${set}:${chosen.name}`, advice: distant };
}
