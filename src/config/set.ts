import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { readVersioned, toJson } from "../input/json.js";
import { onFile } from "../input/text.js";
import { blame, InputError } from "../model/errors.js";
import { classOfCampaign } from "../releases/campaigns.js";
import { FEATURE_NAMES, type Profile } from "./features.js";
import { isPaperClass, paperProfile } from "./paper.js";

const CLASS_VERSION = 1;
const KIND = "a class.json as mcsp tune writes it";

/** A class of a set: a folder with its profile, and a configuration for some algorithms. */
export interface TunedClass {
  readonly name: string;
  readonly folder: string;
  readonly profile: Profile;
}

export function classFile(name: string, features: Profile): Record<string, string> {
  return { "class.json": toJson({ version: CLASS_VERSION, name, features }) };
}

/** A set is a folder of classes. One class, or one campaign, is a set too. */
export async function readSet(folder: string): Promise<TunedClass[]> {
  const own = await readClass(folder);
  if (own) return [own];
  const classes: TunedClass[] = [];
  for (const name of onFile(folder, () => readdirSync(folder).sort())) {
    const found = await readClass(join(folder, name));
    if (found) classes.push(found);
  }
  if (classes.length > 0) return classes;
  throw new InputError(
    `${folder}: this folder holds no tuned class; give the --out folder of mcsp tune, or a file`,
  );
}

/** The file of that name, such as an algorithm's, if the class has one, else the result of its campaign, if it has that. */
export function configurationIn({ folder }: TunedClass, preferred?: string): string | undefined {
  const names = [...(preferred ? [preferred] : []), "configuration"];
  return names.map((name) => join(folder, `${name}.json`)).find((path) => existsSync(path));
}

async function readClass(folder: string): Promise<TunedClass | undefined> {
  const path = join(folder, "class.json");
  if (existsSync(path)) {
    return blame([path], async () => {
      const { name, features } = await readVersioned(path, KIND, CLASS_VERSION);
      if (typeof name === "string" && isProfile(features)) return { name, folder, profile: features };
      throw new InputError(
        `it needs a "name", and "features" with [low, high] for any of ${FEATURE_NAMES.join(", ")}`,
      );
    });
  }
  const campaign = join(folder, "campaign.json");
  if (!existsSync(campaign)) return undefined;
  const name = classOfCampaign(
    await blame([campaign], () => readVersioned(campaign, "a campaign's own file", Infinity)),
  );
  if (!name) return undefined;
  return isPaperClass(name)
    ? { name, folder, profile: paperProfile(name) }
    : { name: basename(resolve(folder)), folder, profile: {} };
}

function isProfile(features: unknown): features is Profile {
  const isRange = (range: unknown): boolean =>
    Array.isArray(range) &&
    range.length === 2 &&
    range.every(Number.isFinite) &&
    range[0] > 0 &&
    range[0] <= range[1];
  return (
    typeof features === "object" &&
    features !== null &&
    Object.entries(features).every(
      ([name, range]) => FEATURE_NAMES.some((known) => known === name) && isRange(range),
    )
  );
}
