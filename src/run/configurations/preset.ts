// The values that `--config` stands for, where they come from a file or from a set.

import { ALGORITHMS, type Algorithm } from "../../algorithms/parameters/algorithms.js";
import type { Instance } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { packagePath } from "../../support/package.js";
import { nearest } from "./features.js";
import { type ConfigurationFile, readConfiguration } from "./file.js";
import { configurationIn, readSet, type TunedClass } from "./set.js";

export interface Preset extends ConfigurationFile {
  /** The name of the configuration in the report. */
  readonly config: string;
  /** The class of the set that it was taken from. */
  readonly tunedClass?: TunedClass;
}

export const NO_PRESET: Preset = { parameters: {}, config: "defaults" };

export async function storedPreset(instance: Instance, path: string, algorithm?: Algorithm): Promise<Preset> {
  if (!isFolder(path)) return { ...(await readConfiguration(path)), config: `file:${path}` };
  const tunedClass = nearest(await readSet(path), instance);
  const file = configurationIn(tunedClass, algorithm);
  if (file)
    return { ...(await readConfiguration(file)), config: `set:${path}:${tunedClass.name}`, tunedClass };
  const others = ALGORITHMS.filter((other) => configurationIn(tunedClass, other));
  const problem =
    others.length > 0
      ? `has configurations for ${others.join(" and ")} alone; pass --algorithm=${others.join(" or --algorithm=")}`
      : "has no configuration; finish its campaign";
  throw new InputError(`${tunedClass.folder}: the nearest class ${problem}`);
}

export async function shippedPreset(instance: Instance, algorithm: Algorithm): Promise<Preset> {
  const tunedClass = nearest(await readSet(packagePath("tuning")), instance);
  const file = configurationIn(tunedClass, algorithm);
  if (!file) return NO_PRESET;
  // The shipped configurations serve every clock, so they name none.
  return {
    ...(await readConfiguration(file)),
    clock: undefined,
    config: `tuned:${tunedClass.name}`,
    tunedClass,
  };
}
