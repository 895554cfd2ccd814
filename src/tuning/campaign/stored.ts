import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isPaperClass } from "../../config/paper.js";
import { readVersioned } from "../../input/json.js";
import { blame } from "../../input/read.js";
import { InputError } from "../../model/errors.js";
import { type Format1, migrate } from "../../releases/campaigns.js";
import { OBJECTIVES, type Objective } from "../../run/objective.js";
import { budgetOf, type Campaign, type Start, type Tuning } from "./campaign.js";
import { makeFolder, writeFiles } from "./folder.js";
import { isLock } from "./lock.js";
import { GIVEN_START, SHIPPED_START } from "./starts.js";

const CAMPAIGN_VERSION = 2;
const KIND = "a campaign's own file";

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isListOf =
  (isItem: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(isItem);
const isStart: Check = (value) => {
  const { name, values } = (value ?? {}) as Partial<Start>;
  return isText(name) && values instanceof Object && Object.values(values).every(isText);
};

/** What a resumed campaign takes from the file. The other fields have only to equal the command's. */
const COMMON_FIELDS: Record<string, Check> = {
  algorithms: isListOf(isText),
  fixed: Boolean,
  class: isText,
  classes: isListOf((name) => isPaperClass(String(name))),
  train: isListOf(isText),
  heldOut: isListOf(isText),
};
const FORMAT_1_FIELDS: Record<string, Check> = { ...COMMON_FIELDS, budget: Number.isInteger };
const FIELDS: Record<string, Check> = {
  ...COMMON_FIELDS,
  starts: isListOf(isStart),
  timeLimits: Array.isArray,
  budgets: (budgets) => isListOf(Number.isInteger)(budgets) && (budgets as number[]).length > 0,
  objective: (name) => OBJECTIVES.includes(name as Objective),
};

/** The campaign that a folder holds, in today's format. */
export async function readCampaign(folder: string): Promise<Campaign | undefined> {
  const path = join(folder, "campaign.json");
  if (!existsSync(path)) return undefined;
  return blame([path], async () => {
    const { version, ...stored } = await readVersioned(path, KIND, CAMPAIGN_VERSION);
    const fields = Object.entries(version === 1 ? FORMAT_1_FIELDS : FIELDS);
    const [damaged] = fields.find(([name, isSound]) => !isSound(stored[name])) ?? [];
    if (damaged)
      throw new InputError(
        `"${damaged}" is missing or damaged; restore the file, or give --out another folder`,
      );
    return version === 1 ? migrate(stored as unknown as Format1) : (stored as unknown as Campaign);
  });
}

/** The settings in which the command differs from what the folder holds. A larger budget is no difference. */
function listDifferences({ campaign: wanted, given: flags }: Tuning, stored: Campaign): string[] {
  const given = (campaign: Campaign): Record<string, unknown> => ({
    algorithms: campaign.algorithms,
    hybrid: campaign.hybrid,
    "fixed flags":
      stored.beganInFormat1 && flags.paper_protocol === "true" ? campaign.fixed.clock : campaign.fixed,
    "parameter file": campaign.parameterFile,
    config: campaign.starts.find(({ name }) => name === GIVEN_START)?.values,
    // Without the flag it goes on from whichever starts it began with.
    "from scratch":
      flags.from_scratch === "true" && campaign.starts.some(({ name }) => name.endsWith(SHIPPED_START)),
    "time limit": campaign.timeLimits,
    objective: flags.objective ? campaign.objective : undefined,
    seed: campaign.seed,
  });
  const [one, other] = [wanted, stored].map((campaign) => JSON.parse(JSON.stringify(given(campaign))));
  const settings = Object.keys(given(wanted)).filter((key) => !isDeepStrictEqual(one[key], other[key]));
  return hasSameInstances(wanted, stored) ? settings : [...settings, "instances"];
}

export function hasSameInstances(wanted: Pick<Campaign, "train" | "heldOut">, stored: Campaign): boolean {
  if (!stored.beganInFormat1 || stored.class !== "custom")
    return isDeepStrictEqual([wanted.train, wanted.heldOut], [stored.train, stored.heldOut]);
  // Format 1 did not look into subfolders.
  const present = new Set([...wanted.train, ...wanted.heldOut]);
  return [...stored.train, ...stored.heldOut].every((name) => present.has(name));
}

/** Refuses a folder with anything in it but a campaign. */
export function prepareFolder(folder: string): void {
  const entries = makeFolder(folder).filter((name) => name !== "campaign.json.part" && !isLock(name));
  if (entries.length > 0 && !entries.includes("campaign.json")) {
    throw new InputError(`${folder} is not empty and holds no campaign; give --out another folder`);
  }
}

/** The campaign to run in a locked folder: a new one, the one that is there, or that one with a larger budget. */
export async function claimFolder(tuning: Tuning): Promise<Campaign> {
  const { folder, campaign: wanted } = tuning;
  const stored = await readCampaign(folder);
  const differences = stored ? listDifferences(tuning, stored) : [];
  if (differences.length > 0) {
    throw new InputError(
      `${folder} holds another campaign (it differs in ${differences.join(", ")}); give --out another folder`,
    );
  }
  if (stored && budgetOf(wanted) < budgetOf(stored)) {
    throw new InputError(
      `${folder} holds another campaign (it differs in budget); pass --budget=${budgetOf(stored)} or more to go on with it`,
    );
  }
  if (stored && budgetOf(wanted) === budgetOf(stored)) return stored;
  const campaign = stored ? { ...stored, budgets: [...stored.budgets, budgetOf(wanted)] } : wanted;
  writeFiles(folder, {
    "campaign.json": `${JSON.stringify({ version: CAMPAIGN_VERSION, ...campaign }, null, 2)}\n`,
  });
  return campaign;
}
