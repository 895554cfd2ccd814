import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FEATURE_NAMES, featuresOf, rangeOf, subjectOf } from "../../config/features.js";
import { CLASS_NAMES, paperClassOf } from "../../config/paper.js";
import { listEntries, listFiles, listInstances, type Notify } from "../../input/folders.js";
import { type LoadEntry, splitEntry } from "../../input/lists.js";
import { isFolder } from "../../input/text.js";
import { InputError, quote } from "../../model/errors.js";
import { createRandom, shuffle } from "../../model/random.js";
import { sha256 } from "../splits.js";
import type { Collection } from "./campaign.js";

const HELD_OUT_SHARE = 0.3;

export interface OwnInstances {
  /** A folder or a list. */
  readonly root: string;
  /** The same for the held-out instances, if the user has chosen them. */
  readonly testRoot?: string;
  readonly seed: number;
  /** The name of the folder for the copies. */
  readonly copies: string;
  readonly load: LoadEntry;
  readonly notify: Notify;
}

/** A class for each subfolder. */
export async function subfolderCollections(own: OwnInstances): Promise<Collection[]> {
  const { root, testRoot, notify } = own;
  const entries = isFolder(root) ? listEntries(root, notify) : [];
  const names = entries.filter(
    (name) => isFolder(join(root, name)) && listFiles(join(root, name), () => {}).length > 0,
  );
  if (names.length === 0)
    throw new InputError(
      `${root}: --class=all needs a subfolder of instances for each class; make them, or leave it out`,
    );
  for (const name of entries.filter((one) => !names.includes(one)))
    notify(`skipped ${join(root, name)}: it is no folder of instances`);
  const collections: Collection[] = [];
  for (const name of names) {
    if (testRoot && !isFolder(join(testRoot, name)))
      throw new InputError(
        `${join(testRoot, name)}: no such folder; --test-instances needs one for each class`,
      );
    collections.push(
      await ownCollection(
        { ...own, root: join(root, name), testRoot: testRoot && join(testRoot, name) },
        name,
      ),
    );
  }
  return collections;
}

/** Splits the files by seed, unless the held-out ones are given. */
export async function ownCollection(own: OwnInstances, name = "custom"): Promise<Collection> {
  const { root, testRoot, seed, notify } = own;
  // An instance that is there twice could end up on both sides of the split.
  const seen = new Set<string>();
  const tests = testRoot ? await survey(listInstances([testRoot], notify), own, seen) : [];
  const others = await survey(listInstances([root], notify), own, seen);
  if (others.length < (testRoot ? 1 : 2)) {
    throw new InputError(`${root}: give at least two different instances, so that one can be held out`);
  }
  const train = shuffle([...others], createRandom(`split ${seed}`));
  const heldOut = testRoot ? tests : train.splice(0, Math.ceil(HELD_OUT_SHARE * train.length));
  const all = [...others, ...tests];
  return {
    class: name,
    classes: CLASS_NAMES.filter((paperClass) => all.some((one) => one.paperClass === paperClass)),
    train: train.map((one) => one.name).sort(),
    heldOut: heldOut.map((one) => one.name).sort(),
    profile: Object.fromEntries(
      FEATURE_NAMES.map((feature) => [feature, rangeOf(all.map((one) => one.features[feature]))]),
    ),
    sources: new Map(all.filter((one) => one.copy !== one.path).map((one) => [one.copy, one.path])),
  };
}

/**
 * irace passes paths through a shell unquoted, so the campaign works on copies with harmless names.
 * A name includes a checksum, so changed files make another campaign.
 */
async function survey(entries: readonly string[], { load, copies, notify }: OwnInstances, seen: Set<string>) {
  const found = [];
  for (const entry of entries) {
    const subject = subjectOf(await load(entry));
    const { path, words } = splitEntry(entry);
    const unsafe = words.find((word) => /[^\w.,=+-]/.test(word));
    if (unsafe)
      throw new InputError(
        `${path}: irace would pass ${quote(unsafe)} through a shell; write the flag without quotes or signs`,
      );
    const isFile = existsSync(path);
    const checksum = isFile ? sha256(readFileSync(path)).slice(0, 10) : path;
    if (seen.size === seen.add([checksum, ...words].join(" ")).size) {
      notify(`skipped ${path}: another file is the same`);
      continue;
    }
    const copy = isFile ? `${copies}/${checksum}-${basename(path).replace(/[^\w.-]/g, "_")}` : path;
    found.push({
      name: [copy, ...words].join(" "),
      copy,
      path,
      features: featuresOf(subject),
      paperClass: paperClassOf(subject),
    });
  }
  return found;
}
