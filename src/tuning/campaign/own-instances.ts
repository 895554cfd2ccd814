import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { CLASS_NAMES, type ClassName, classOf } from "../../config/classes.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { createRandom, shuffle } from "../../model/random.js";
import { listInstances, sha256 } from "../splits.js";
import type { Split } from "./campaign.js";

const HELD_OUT_SHARE = 0.3;

export interface OwnSplit {
  readonly split: Split;
  /** Where each instance of the split is to be copied from. */
  readonly sources: ReadonlyMap<string, string>;
}

/**
 * Splits the files of a folder by seed. irace passes paths through a shell unquoted, so the campaign
 * works on copies with harmless names. A name includes a checksum, so changed files make another campaign.
 */
export async function splitFolder(
  folder: string,
  seed: number,
  load: (path: string) => Promise<Instance>,
): Promise<OwnSplit> {
  const sources = new Map<string, string>();
  const checksums = new Set<string>();
  const classes = new Set<ClassName>();
  for (const path of listInstances([folder])) {
    classes.add(classOf(await load(path)));
    const checksum = sha256(readFileSync(path)).slice(0, 10);
    // A duplicate could end up on both sides of the split.
    if (!checksums.has(checksum))
      sources.set(`instances/${checksum}-${basename(path).replace(/[^\w.-]/g, "_")}`, path);
    checksums.add(checksum);
  }
  if (sources.size < 2) {
    throw new InputError(
      `${folder}: give a folder of at least two different instances, so that one can be held out`,
    );
  }
  const names = shuffle([...sources.keys()], createRandom(`split ${seed}`));
  const heldOut = names.splice(0, Math.ceil(HELD_OUT_SHARE * names.length)).sort();
  return {
    split: {
      class: "custom",
      classes: CLASS_NAMES.filter((name) => classes.has(name)),
      train: names.sort(),
      heldOut,
    },
    sources,
  };
}
