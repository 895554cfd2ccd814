import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import * as v from "#packages/schemas";
import { InputError, naming } from "../../support/errors.js";
import { checkJson, parseJson, toJson } from "../../support/files/json.js";
import { onFile } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";
import { FEATURE_NAMES, type Profile } from "./features.js";
import { isPaperClass, paperProfile } from "./paper.js";

const RANGE = v.pipe(
  v.strictTuple([v.number(), v.number()]),
  v.check(([low, high]) => low > 0 && low <= high),
);
const CLASS = {
  kind: `a class.json with a "name", and "features" with [low, high] for any of ${FEATURE_NAMES.join(", ")}`,
  version: 1,
  schema: v.object({ name: v.string(), features: v.record(v.picklist(FEATURE_NAMES), RANGE) }),
};

/** A class of a set: a folder with its profile, and a configuration for some algorithms. */
export interface TunedClass {
  readonly name: string;
  readonly folder: string;
  readonly profile: Profile;
}

export function classFile(name: string, features: Profile): Record<string, string> {
  return { "class.json": toJson({ version: CLASS.version, name, features }) };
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

/** Finds a class's configuration: the file of that name, such as an algorithm's, or else the result of its campaign. */
export function configurationIn({ folder }: TunedClass, preferred?: string): string | undefined {
  const names = [...(preferred ? [preferred] : []), "configuration"];
  return names.map((name) => join(folder, `${name}.json`)).find((path) => existsSync(path));
}

async function readClass(folder: string): Promise<TunedClass | undefined> {
  const [path, campaign] = ["class.json", "campaign.json"].map((name) => join(folder, name));
  const read = async (file: string): Promise<unknown> => parseJson(await readText(file), CLASS.kind);
  if (existsSync(path)) {
    const { name, features } = await naming([path], async () => checkJson(await read(path), CLASS));
    return { name, folder, profile: features };
  }
  // A campaign of format 1 has no class.json, so only its class's name stands for it.
  const { version, class: name } = Object(
    existsSync(campaign) && (await naming([campaign], () => read(campaign))),
  );
  if (version !== 1) return undefined;
  return isPaperClass(name)
    ? { name, folder, profile: paperProfile(name) }
    : { name: basename(resolve(folder)), folder, profile: {} };
}
