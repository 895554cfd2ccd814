import { existsSync, readFileSync } from "node:fs";
import { basename, join, normalize, relative } from "node:path";
import { FEATURE_NAMES, featuresOf, rangeOf } from "../../config/features.js";
import { CLASS_NAMES, paperClassOf } from "../../config/paper.js";
import { isFolder } from "../../files/paths.js";
import { listEntries, listFiles, listInstances, type Notify } from "../../input/folders.js";
import { type LoadEntry, splitEntry } from "../../input/lists.js";
import { groupBy } from "../../model/arrays.js";
import { InputError, quote } from "../../model/errors.js";
import { createRandom, shuffle } from "../../model/random.js";
import { sha256 } from "../splits.js";
import type { Campaign, Collection } from "./campaign.js";

const HELD_OUT_SHARE = 0.3;
/** A folder in which people keep the instances that are not for training. */
const TEST_FOLDER =
  /(^|\/)([^/]*[-_. ])?(test(s|ing|set)?|val(id|idation)?|eval(uation)?|h[eo]ld.?out)([-_. \d][^/]*)?(?=\/)/i;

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

/** The subfolders that hold instances, each of which is a class. */
export function listClasses({ root, notify }: OwnInstances): string[] {
  const entries = isFolder(root) ? listEntries(root, notify) : [];
  const names = entries.filter(
    (name) => isFolder(join(root, name)) && listFiles(join(root, name), () => {}).length > 0,
  );
  for (const name of names.length > 0 ? entries : [])
    if (!names.includes(name)) notify(`skipped ${join(root, name)}: it is no folder of instances`);
  return names;
}

/** Splits the files by seed, unless the held-out ones are given. With a `name`, they are those of that subfolder. */
export async function ownCollection(own: OwnInstances, name?: string): Promise<Collection> {
  const [root, testRoot] = [own.root, own.testRoot].map((path) => path && join(path, name ?? ""));
  const flaws: Error[] = [];
  // An instance that is there twice could end up on both sides of the split.
  const seen = new Set<string>();
  const surveyAll = async (path: string) => survey(await listExisting(path, own.notify, flaws), own, seen);
  const tests = testRoot ? await surveyAll(testRoot) : [];
  const others = await surveyAll(root as string);
  const files = shuffle([...groupBy(others, (one) => one.copy).values()], createRandom(`split ${own.seed}`));
  if (files.length < (testRoot ? 1 : 2))
    flaws.push(new InputError(`${root}: give at least two different instances, so that one can be held out`));
  const heldOut = testRoot ? tests : files.splice(0, Math.ceil(HELD_OUT_SHARE * files.length)).flat();
  const [mixed] = others.flatMap(({ path }) => TEST_FOLDER.exec(relative(own.root, path))?.[0] ?? []);
  if (mixed)
    own.notify(
      `${root}: the folder ${quote(basename(mixed))} may hold test instances, and they are trained on; to keep them apart, give it as --test-instances, and the training folder as --instances`,
    );
  const all = [...others, ...tests];
  const ranges = FEATURE_NAMES.map(
    (feature) => all.length > 0 && [feature, rangeOf(all.map((one) => one.features[feature]))],
  );
  return {
    class: name ?? "custom",
    classes: CLASS_NAMES.filter((paperClass) => all.some((one) => one.paperClass === paperClass)),
    train: files.flatMap((entries) => entries.map((one) => one.name)).sort(),
    heldOut: heldOut.map((one) => one.name).sort(),
    source: [root, testRoot].flatMap((path) => (path ? normalize(`${path}/.`) : [])).join(" and "),
    profile: Object.fromEntries(ranges.filter((range) => range !== false)),
    originals: new Map(all.filter((one) => one.copy !== one.path).map((one) => [one.copy, one.path])),
    flaw: flaws[0],
  };
}

/** What is missing goes into `flaws`, since a stored campaign can do without it. */
async function listExisting(path: string, notify: Notify, flaws: Error[]): Promise<string[]> {
  try {
    if (existsSync(path) || path.startsWith("random:")) return await listInstances([path], notify);
    throw new InputError(`${path}: no such file or folder; check the path`);
  } catch (error) {
    flaws.push(error as Error);
    return [];
  }
}

/** Whether the stored campaign began on these instances and on others, which are gone. */
export function hasLostInstances(collection: Collection, stored: Campaign): boolean {
  const [present, then] = [collection, stored].map(({ train, heldOut }) => new Set([...train, ...heldOut]));
  return present.size < then.size && [...present].every((name) => then.has(name));
}

/**
 * irace passes paths through a shell unquoted, so the campaign works on copies with harmless names.
 * A name includes a checksum, so changed files make another campaign.
 */
async function survey(entries: readonly string[], { load, copies, notify }: OwnInstances, seen: Set<string>) {
  const found = [];
  for (const entry of entries) {
    const instance = await load(entry);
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
    const name = [copy, ...words].join(" ");
    found.push({ name, copy, path, features: featuresOf(instance), paperClass: paperClassOf(instance) });
  }
  return found;
}
