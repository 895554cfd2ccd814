// The instances of each class that the flags of a new campaign name.

import { existsSync, readFileSync } from "node:fs";
import { basename, join, normalize, relative } from "node:path";
import { listFiles, namesInFolder } from "../../formats/instances/folders.js";
import type { Instance } from "../../problem/instance.js";
import { FEATURE_NAMES, featuresOf } from "../../run/configurations/features.js";
import { CLASS_NAMES, paperClassOf } from "../../run/configurations/paper.js";
import { type Entry, listEntries, loadEntry, toEntry } from "../../run/entries.js";
import type { InputFlags } from "../../run/flags.js";
import { groupBy } from "../../support/arrays.js";
import { sha256 } from "../../support/checksum.js";
import { InputError, quote } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";
import { createRandom, shuffle } from "../../support/random.js";
import { rangeOf } from "../../support/range.js";
import { toFlags } from "../../support/values.js";
import type { TuneFlags } from "./flags.js";
import { generatedInstances } from "./generated-instances.js";
import type { Instances } from "./plan.js";

/** More held-out instances would cost more runs than the race, and add little to the verdict. */
const HELD_OUT = { share: 0.3, most: 50 };
/** A folder in which people keep the instances that are not for training. */
const TEST_FOLDER =
  /(^|\/)([^/]*[-_. ])?(test(s|ing|set)?|val(id|idation)?|eval(uation)?|h[eo]ld.?out)([-_. \d][^/]*)?(?=\/)/i;

export interface Collection extends Instances {
  /** Maps the name of each copy to the file that it was made from. */
  readonly originals?: ReadonlyMap<string, string>;
  readonly typical: Instance;
  /** The flags that a campaign on the same instances reads them with. */
  readonly input?: InputFlags;
}

export const sourceOf = (path: string): string => normalize(`${path}/.`);

/** For a generated instance, its name serves as the checksum. */
export const checksumOfFile = (path: string): string =>
  existsSync(path) ? sha256(readFileSync(path)).slice(0, 10) : path;

/** The middle one of a class's instances stands for it, where a set's nearest class must be chosen. */
export function loadTypical(
  entries: readonly Entry[],
  flags: InputFlags,
  folder?: string,
): Promise<Instance> {
  return loadEntry(entries[Math.floor(entries.length / 2)], flags, folder);
}

/** Gives a collection for each class, except the `known` ones. */
export async function collect(flags: TuneFlags, known: readonly string[]): Promise<Collection[]> {
  const { instances: root, test_instances: testRoot, alphabet: alphabets, length: lengths, init } = flags;
  if (root === undefined && testRoot) throw new InputError("--test-instances needs --instances");
  if (root === undefined) {
    const classes = generatedInstances(flags.class ?? "mixed", alphabets, lengths);
    const unknown = classes.filter((one) => !known.includes(one.class));
    return Promise.all(
      unknown.map(async (one) => ({ ...one, typical: await loadTypical(one.train, flags) })),
    );
  }
  if (alphabets || lengths)
    throw new InputError(
      "--alphabet and --length are for generated instances; leave them out, or leave out --instances",
    );
  if (flags.class && !["all", "mixed"].includes(flags.class))
    throw new InputError("with --instances, --class can only be all, for a class per subfolder");
  if (init && isFolder(root) && !/^\.\.(\/|$)/.test(relative(root, init)))
    throw new InputError(
      `${init}: the scenario would lie among the instances; give --init a folder outside ${root}`,
    );
  if (flags.class !== "all") return [await ownCollection(flags)];
  const entries = isFolder(root) ? namesInFolder(root) : [];
  const names = entries.filter(
    (name) => isFolder(join(root, name)) && listFiles(join(root, name)).length > 0,
  );
  if (names.length === 0 && known.length === 0)
    throw new InputError(
      `${root}: --class=all needs a subfolder of instances for each class; make them, or leave it out`,
    );
  for (const name of entries)
    if (!names.includes(name)) notify(`skipped ${join(root, name)}: it is no folder of instances`);
  const collections: Collection[] = [];
  for (const name of names.filter((one) => !known.includes(one)))
    collections.push(await ownCollection(flags, name));
  return collections;
}

/** With a `name`, the instances are those of that subfolder. */
async function ownCollection(flags: TuneFlags, name?: string): Promise<Collection> {
  const [root, testRoot] = [flags.instances, flags.test_instances].map(
    (path) => path && join(path, name ?? ""),
  ) as [string, string?];
  const [given, givenTests] = [await listGiven(root), testRoot ? await listGiven(testRoot) : []];
  const isNamedAsTest = ({ path }: Entry): boolean =>
    TEST_FOLDER.test(relative(flags.instances as string, path));
  const forTraining = given.filter((entry) => !isNamedAsTest(entry));
  if (forTraining.length === 0)
    throw new InputError(
      `${root}: all these instances lie in a folder that is named as test instances; give the training folder as --instances, and this one as --test-instances`,
    );
  // An instance that is there twice must not end up on both sides of the split, so the held-out ones come first.
  const seen = new Set<string>();
  const tests = await survey([...givenTests, ...given.filter(isNamedAsTest)], flags, seen);
  const others = await survey(forTraining, flags, seen);
  const files = [...groupBy(others, ({ copy }) => copy.path).values()];
  if (files.length < (tests.length > 0 ? 1 : 2))
    throw new InputError(`${root}: give at least two different instances, so that one can be held out`);
  if (forTraining.length < given.length)
    notify(`${root}: the folders that are named as test instances are held out`);
  const heldOut = new Set(tests.length > 0 ? tests : holdOut(files, `split ${flags.seed}`).flat());
  const train = others.filter((one) => !heldOut.has(one));
  const all = [...others, ...tests];
  const copiesOf = (some: typeof all): Entry[] =>
    some.map(({ copy }) => copy).sort((a, b) => (a.name < b.name ? -1 : 1));
  return {
    class: name ?? "custom",
    classes: CLASS_NAMES.filter((paperClass) => all.some((one) => one.paperClass === paperClass)),
    train: copiesOf(train),
    heldOut: copiesOf([...heldOut]),
    source: [root, testRoot].flatMap((path) => (path ? sourceOf(path) : [])).join(" and "),
    profile: Object.fromEntries(
      FEATURE_NAMES.map((feature) => [feature, rangeOf(all.map((one) => one.features[feature]))]),
    ),
    originals: new Map(
      all.flatMap(({ copy, entry }) => (copy.path === entry.path ? [] : [[copy.path, entry.path]])),
    ),
    typical: await loadTypical(
      train.map(({ entry }) => entry),
      flags,
    ),
  };
}

function listGiven(root: string): Promise<Entry[]> {
  if (existsSync(root) || root.startsWith("random:")) return listEntries([root]);
  throw new InputError(`${root}: no such file or folder; check the path`);
}

/** One file is drawn from each of equal stretches in the order of size, so that both sides of the split have all sizes. */
function holdOut<File extends readonly { features: Record<string, number> }[]>(
  files: File[],
  seed: string,
): File[] {
  const random = createRandom(seed);
  const bySize = shuffle(files, random).sort(
    ([a], [b]) =>
      a.features.length - b.features.length || a.features.alphabet_size - b.features.alphabet_size,
  );
  const count = Math.min(HELD_OUT.most, Math.ceil(HELD_OUT.share * files.length));
  const startOf = (stretch: number): number => Math.floor((stretch * files.length) / count);
  return Array.from(
    { length: count },
    (_, i) => bySize[startOf(i) + Math.floor(random() * (startOf(i + 1) - startOf(i)))],
  );
}

/** irace passes paths through a shell unquoted, so the campaign works on copies with harmless names. */
async function survey(entries: readonly Entry[], flags: TuneFlags, seen: Set<string>) {
  const copies = flags.init && existsSync(join(flags.init, "instances")) ? "instance-copies" : "instances";
  const found = [];
  for (const entry of entries) {
    const instance = await loadEntry(entry, flags);
    const words = toFlags(entry.flags);
    const unsafe = words.find((word) => /[^\w.,=+-]/.test(word));
    if (unsafe)
      throw new InputError(
        `${entry.path}: irace would pass ${quote(unsafe)} through a shell; write the flag without quotes or signs`,
      );
    const checksum = checksumOfFile(entry.path);
    const identity = [checksum, ...words].join(" ");
    if (seen.has(identity)) {
      notify(`skipped ${entry.path}: another file is the same`);
      continue;
    }
    seen.add(identity);
    const harmless = `${copies}/${checksum}-${basename(entry.path).replace(/[^\w.-]/g, "_")}`;
    const copy = toEntry({ path: checksum === entry.path ? entry.path : harmless, words });
    found.push({ entry, copy, features: featuresOf(instance), paperClass: paperClassOf(instance) });
  }
  return found;
}
