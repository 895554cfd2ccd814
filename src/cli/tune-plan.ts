import { existsSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { toCount } from "../config/values.js";
import { isFolder } from "../input/text.js";
import { InputError } from "../model/errors.js";
import type { Collection, Tuning } from "../tuning/campaign/campaign.js";
import { generatedCollections } from "../tuning/campaign/generated-instances.js";
import { ownCollection, subfolderCollections } from "../tuning/campaign/own-instances.js";
import { hasSameInstances, readCampaign } from "../tuning/campaign/stored.js";
import { sha256 } from "../tuning/splits.js";
import { optional } from "./arguments.js";
import { entryLoader } from "./entries.js";
import { notify } from "./status.js";
import { type Given, paperProtocols, planCampaign, seedOf, toList } from "./tune-settings.js";

export interface Plan {
  readonly tunings: readonly Tuning[];
  /** The folder for --config. */
  readonly set: string;
}

/** A campaign for each class, and under the paper's protocol for each algorithm. */
export async function planTunings(given: Given): Promise<Plan> {
  const variants = given.paper_protocol === "true" ? paperProtocols(given) : [given];
  const collections = await collect(variants[0]);
  const isPerClass = variants[0].class === "all";
  const named = given.init ?? given.out;
  // Generated classes keep folders of their own unless one is named, and the set gets their results.
  const isApart = !named && !(isPerClass && given.instances);
  const tunings: Tuning[] = [];
  let set = named;
  for (const [variant, flags] of variants.entries()) {
    if (variant > 0 && !given.algorithm && (await isFirstPaperProtocol(tunings))) break;
    for (const collection of collections) {
      const planned = await planCampaign(flags, collection);
      const algorithms = planned.campaign.algorithms.join("-");
      const usual = await usualFolder(algorithms, collection);
      set ??= isPerClass ? usualSet(algorithms, flags) : usual;
      const home = isPerClass ? join(set, collection.class) : set;
      const beside = isPerClass ? `${home}-${algorithms}` : join(home, algorithms);
      const [inSet, result] = variant === 0 ? [home, "configuration"] : [beside, algorithms];
      const folder = isApart ? usual : inSet;
      const label = variant === 0 ? collection.class : `${collection.class}-${algorithms}`;
      const publishAs = folder === home ? undefined : join(home, `${result}.json`);
      tunings.push({ ...planned, collection, folder, label, publishAs, given });
    }
  }
  return { tunings, set: set as string };
}

/** Release 1.0 tuned RVNS alone under the paper's protocol, and its folders resume as they were. */
async function isFirstPaperProtocol(tunings: readonly Tuning[]): Promise<boolean> {
  const stored = await Promise.all(tunings.map(({ folder }) => readCampaign(folder)));
  return stored.some((campaign) => campaign?.beganInFormat1);
}

async function collect(flags: Given): Promise<Collection[]> {
  const { instances: root, test_instances: testRoot, init } = flags;
  const [alphabets, lengths] = ["alphabet", "length"].map((name) =>
    optional(flags[name], (list) => toList(list, (item) => toCount(name, item))),
  );
  if (root === undefined) {
    if (testRoot) throw new InputError("--test-instances needs --instances");
    return generatedCollections(flags.class ?? "mixed", alphabets, lengths);
  }
  if (alphabets || lengths)
    throw new InputError(
      "--alphabet and --length are for generated instances; leave them out, or leave out --instances",
    );
  if (flags.class && !["all", "mixed"].includes(flags.class))
    throw new InputError("with --instances, --class can only be all, for a class per subfolder");
  if (init && isFolder(root) && !/^\.\.(\/|$)/.test(relative(root, init))) {
    throw new InputError(
      `${init}: the scenario would lie among the instances; give --init a folder outside ${root}`,
    );
  }
  const copies = init && existsSync(join(init, "instances")) ? "instance-copies" : "instances";
  const own = {
    root,
    testRoot,
    seed: seedOf(flags),
    copies,
    notify,
    load: entryLoader(flags),
  };
  return flags.class === "all" ? subfolderCollections(own) : [await ownCollection(own)];
}

/** A second folder of the user's own gets a name of its own. */
async function usualFolder(algorithms: string, collection: Collection): Promise<string> {
  const plain = join("campaigns", `${algorithms}-${collection.class}`);
  if (collection.class !== "custom") return plain;
  const marked = `${plain}-${sha256([...collection.train, ...collection.heldOut].join()).slice(0, 6)}`;
  const stored = await readCampaign(plain);
  return existsSync(marked) || (stored && !hasSameInstances(collection, stored)) ? marked : plain;
}

function usualSet(algorithms: string, { instances, alphabet, length }: Given): string {
  const kind = instances ? basename(resolve(instances)) : "all";
  const source = instances ? relative(".", instances) : [alphabet, length].join(" ").trim();
  return join("campaigns", `${algorithms}-${kind}${source && `-${sha256(source).slice(0, 6)}`}`);
}
