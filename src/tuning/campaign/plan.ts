// Which campaigns a command stands for, where each lives, and what its folder holds already.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { readSet } from "../../config/set.js";
import { type FlagValues, toList } from "../../config/values.js";
import { isFolder } from "../../files/paths.js";
import type { Notify } from "../../input/folders.js";
import type { LoadEntry } from "../../input/lists.js";
import { InputError } from "../../model/errors.js";
import { sha256 } from "../splits.js";
import { type Collection, OWN_LIMIT, type Tuning } from "./campaign.js";
import { generatedCollections } from "./generated-instances.js";
import { hasLostInstances, listClasses, ownCollection } from "./own-instances.js";
import { paperProtocols, planCampaign, readTarget, seedOf } from "./settings.js";
import { meetStored, readCampaign } from "./stored.js";

export interface PlanTools {
  readonly load: LoadEntry;
  readonly notify: Notify;
  /** The flags for reading instances, which every run gets. */
  readonly input: FlagValues;
}

/** A campaign for each class, and under the paper's protocol for each algorithm. `set` is the folder for --config. */
export async function planTunings(
  given: FlagValues,
  tools: PlanTools,
): Promise<{ tunings: Tuning[]; set: string }> {
  const keepsWinner = given.paper_protocol === "true";
  const variants = keepsWinner ? paperProtocols(given) : [given];
  const named = given.init ?? given.out;
  const isPerClass = variants[0].class === "all";
  let set = named;
  const collections = await collect(variants[0], tools);
  const tunings: Tuning[] = [];
  for (const [variant, flags] of variants.entries()) {
    for (const found of collections) {
      const target = await readTarget(flags, tools.input, found, tools.load);
      const algorithms = target.algorithms.join("-");
      const usual = await usualFolder(algorithms, found);
      set ??= isPerClass ? usualSet(algorithms, given) : usual;
      // The class's folder in the set. A second algorithm's campaign lies beside it or in it.
      const home = isPerClass ? join(set, found.class) : set;
      const second = isPerClass ? `${home}-${algorithms}` : join(home, algorithms);
      // Unless a folder is named, a campaign stays where it would be alone, and the set gets its result.
      const folder = named || (isPerClass && given.instances) ? [home, second][variant] : usual;
      const collection = await withOwnCopies(found, folder, tools.notify);
      const { campaign, space } = await planCampaign(flags, target, collection);
      if (
        given.time_limit &&
        [...campaign.train, ...campaign.heldOut].some((entry) => entry.match(OWN_LIMIT))
      )
        tools.notify(
          `${campaign.source}: an instance with a --time-limit of its own keeps that, in all its runs`,
        );
      tunings.push({
        ...(given.init ? { campaign, state: "new" } : await meetStored(campaign, folder, flags)),
        space,
        collection,
        folder,
        keepsWinner,
        label: variant === 0 ? found.class : `${found.class}-${algorithms}`,
        publishAs:
          folder === home ? undefined : join(home, `${variant === 0 ? "configuration" : algorithms}.json`),
      });
    }
  }
  return { tunings, set: set as string };
}

async function collect(flags: FlagValues, { load, notify }: PlanTools): Promise<Collection[]> {
  const { instances: root, test_instances: testRoot, init } = flags;
  const [alphabets, lengths] = ["alphabet", "length"].map((name) =>
    flags[name] ? toList(name, flags[name]) : undefined,
  );
  if (root === undefined && testRoot) throw new InputError("--test-instances needs --instances");
  if (root === undefined) return generatedCollections(flags.class ?? "mixed", alphabets, lengths);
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
  const copies = init && existsSync(join(init, "instances")) ? "instance-copies" : "instances";
  const own = { root, testRoot, seed: seedOf(flags), copies, notify, load };
  if (flags.class !== "all") return [await ownCollection(own)];
  // A class whose folder is gone may have begun already.
  const begun = flags.out ? await readSet(flags.out).catch(() => []) : [];
  const names = listClasses(own);
  for (const { name, folder } of begun)
    if ((await readCampaign(folder))?.source?.startsWith(join(root, name))) names.push(name);
  if (names.length === 0)
    throw new InputError(
      `${root}: --class=all needs a subfolder of instances for each class; make them, or leave it out`,
    );
  const collections: Collection[] = [];
  for (const name of new Set(names.sort())) collections.push(await ownCollection(own, name));
  return collections;
}

/** Where files of the user's are gone, a stored campaign goes on with its copies. */
async function withOwnCopies(collection: Collection, folder: string, notify: Notify): Promise<Collection> {
  const stored = collection.source ? await readCampaign(folder) : undefined;
  if (
    !stored ||
    (stored.source ?? collection.source) !== collection.source ||
    !hasLostInstances(collection, stored)
  ) {
    if (collection.flaw) throw collection.flaw;
    return collection;
  }
  notify(
    `${folder}: some of its instances are no longer in ${collection.source}, so it goes on with its own copies`,
  );
  const { profile } = (await readSet(folder))[0];
  return { ...collection, train: stored.train, heldOut: stored.heldOut, classes: stored.classes, profile };
}

/** The user's own instances get the folder of a campaign that they began, else the plain name, else one with a checksum. */
async function usualFolder(algorithms: string, collection: Collection): Promise<string> {
  const plain = join("campaigns", `${algorithms}-${collection.class}`);
  if (collection.class !== "custom" || !existsSync(dirname(plain))) return plain;
  const entries = [...collection.train, ...collection.heldOut];
  const marked = `${plain}-${sha256(entries.join()).slice(0, 6)}`;
  if (existsSync(marked)) return marked;
  for (const name of readdirSync(dirname(plain)).filter((one) => one.startsWith(basename(plain)))) {
    const stored = await readCampaign(join(dirname(plain), name));
    if (stored && stored.source === collection.source && hasLostInstances(collection, stored))
      return join(dirname(plain), name);
  }
  const stored = await readCampaign(plain);
  const { train, heldOut } = collection;
  return !stored || String([train, heldOut]) === String([stored.train, stored.heldOut]) ? plain : marked;
}

function usualSet(algorithms: string, { instances, alphabet, length }: FlagValues): string {
  const kind = instances ? basename(resolve(instances)) : "all";
  const source = instances ? relative(".", instances) : [alphabet, length].join(" ").trim();
  return join("campaigns", `${algorithms}-${kind}${source && `-${sha256(source).slice(0, 6)}`}`);
}
