// The instances of each class that the flags of a new campaign name.

import { existsSync, readFileSync } from "node:fs";
import { basename, join, normalize, relative } from "node:path";
import { type FlagValues, toList } from "../../algorithms/parameters/values.js";
import { listEntries, listFiles, listInstances } from "../../formats/instances/folders.js";
import { splitEntry } from "../../formats/instances/lists.js";
import type { Instance } from "../../problem/instance.js";
import { FEATURE_NAMES, featuresOf } from "../../run/configurations/features.js";
import { CLASS_NAMES, paperClassOf } from "../../run/configurations/paper.js";
import { loadEntry } from "../../run/load.js";
import { groupBy } from "../../support/arrays.js";
import { sha256 } from "../../support/checksum.js";
import { InputError, quote } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";
import { createRandom, shuffle } from "../../support/random.js";
import { rangeOf } from "../../support/range.js";
import { generatedInstances } from "./generated-instances.js";
import type { Instances } from "./plan.js";

/** More held-out instances would cost more runs than the race, and add little to the verdict. */
const HELD_OUT = { share: 0.3, most: 50 };
/** A folder in which people keep the instances that are not for training. */
const TEST_FOLDER =
  /(^|\/)([^/]*[-_. ])?(test(s|ing|set)?|val(id|idation)?|eval(uation)?|h[eo]ld.?out)([-_. \d][^/]*)?(?=\/)/i;

export interface Collection extends Instances {
  /** By the name of each copy, the file that it is of. */
  readonly originals?: ReadonlyMap<string, string>;
  readonly typical: Instance;
  /** The flags that a campaign on the same instances reads them with. */
  readonly input?: FlagValues;
}

export const sourceOf = (path: string): string => normalize(`${path}/.`);

/** A generated instance has its name. */
export const checksumOfFile = (path: string): string =>
  existsSync(path) ? sha256(readFileSync(path)).slice(0, 10) : path;

/** The one of these entries that chooses the class of a set. */
export async function loadTypical(
  entries: readonly string[],
  flags: FlagValues,
  folder?: string,
): Promise<Instance> {
  return (await loadEntry(entries[entries.length >> 1], flags, folder)).instance;
}

/** Those of the `known` classes are left out. */
export async function collect(flags: FlagValues, known: readonly string[]): Promise<Collection[]> {
  const { instances: root, test_instances: testRoot, init } = flags;
  const [alphabets, lengths] = ["alphabet", "length"].map((name) =>
    flags[name] ? toList(name, flags[name]) : undefined,
  );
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
  const entries = isFolder(root) ? listEntries(root) : [];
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
async function ownCollection(flags: FlagValues, name?: string): Promise<Collection> {
  const [root, testRoot] = [flags.instances, flags.test_instances].map(
    (path) => path && join(path, name ?? ""),
  ) as [string, string?];
  // An instance that is there twice could end up on both sides of the split.
  const seen = new Set<string>();
  const tests = testRoot ? await survey(testRoot, flags, seen) : [];
  const others = await survey(root, flags, seen);
  const files = [...groupBy(others, (one) => one.copy).values()];
  if (files.length < (testRoot ? 1 : 2))
    throw new InputError(`${root}: give at least two different instances, so that one can be held out`);
  const heldOut = testRoot ? tests : holdOut(files, `split ${flags.seed}`).flat();
  const [mixed] = others.flatMap(
    ({ path }) => TEST_FOLDER.exec(relative(flags.instances as string, path))?.[0] ?? [],
  );
  if (mixed)
    notify(
      `${root}: the folder ${quote(basename(mixed))} may hold test instances, and they are trained on; to keep them apart, give it as --test-instances, and the training folder as --instances`,
    );
  const all = [...others, ...tests];
  const isHeldOut = new Set(heldOut);
  const train = others.filter((one) => !isHeldOut.has(one));
  return {
    class: name ?? "custom",
    classes: CLASS_NAMES.filter((paperClass) => all.some((one) => one.paperClass === paperClass)),
    train: train.map((one) => one.name).sort(),
    heldOut: heldOut.map((one) => one.name).sort(),
    source: [root, testRoot].flatMap((path) => (path ? sourceOf(path) : [])).join(" and "),
    profile: Object.fromEntries(
      FEATURE_NAMES.map((feature) => [feature, rangeOf(all.map((one) => one.features[feature]))]),
    ),
    originals: new Map(all.filter((one) => one.copy !== one.path).map((one) => [one.copy, one.path])),
    typical: await loadTypical(
      train.map(({ entry }) => entry),
      flags,
    ),
  };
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
async function survey(root: string, flags: FlagValues, seen: Set<string>) {
  if (!existsSync(root) && !root.startsWith("random:"))
    throw new InputError(`${root}: no such file or folder; check the path`);
  const copies = flags.init && existsSync(join(flags.init, "instances")) ? "instance-copies" : "instances";
  const found = [];
  for (const entry of await listInstances([root])) {
    const { instance } = await loadEntry(entry, flags);
    const { path, words } = splitEntry(entry);
    const unsafe = words.find((word) => /[^\w.,=+-]/.test(word));
    if (unsafe)
      throw new InputError(
        `${path}: irace would pass ${quote(unsafe)} through a shell; write the flag without quotes or signs`,
      );
    const checksum = checksumOfFile(path);
    if (seen.size === seen.add([checksum, ...words].join(" ")).size) {
      notify(`skipped ${path}: another file is the same`);
      continue;
    }
    const copy =
      checksum === path ? path : `${copies}/${checksum}-${basename(path).replace(/[^\w.-]/g, "_")}`;
    found.push({
      entry,
      name: [copy, ...words].join(" "),
      copy,
      path,
      features: featuresOf(instance),
      paperClass: paperClassOf(instance),
    });
  }
  return found;
}
