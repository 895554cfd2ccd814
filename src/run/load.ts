import type { Reading } from "../formats/instances/choose.js";
import { readFiles } from "../formats/instances/read.js";
import type { Instance } from "../problem/instance.js";
import { adviseOnInstance, requireRelated } from "../problem/related.js";
import { InputError, naming } from "../support/errors.js";
import { notify } from "../support/files/stderr.js";
import type { InputFlags } from "./flags.js";

export async function loadReading(paths: readonly string[], flags: InputFlags): Promise<Reading> {
  if (paths.length === 0) throw new InputError("no instance; give a file, or - for standard input");
  const reading = await readFiles(paths, flags);
  if (!flags.unrelated) await naming(paths, () => requireRelated(reading.instance));
  return reading;
}

/** The commands that make no report give their advice on the instance at once. */
export async function loadInstance(paths: readonly string[], flags: InputFlags): Promise<Instance> {
  const { instance } = await loadReading(paths, flags);
  for (const advice of adviseOnInstance(instance, flags.reversals))
    notify(`${paths.join(" and ")}: ${advice}`);
  return instance;
}
