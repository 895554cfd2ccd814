import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import { isPaperClass } from "../../config/paper.js";
import type { FlagValues } from "../../config/values.js";
import { checkJson, parseJson, toJson } from "../../files/json.js";
import { readText } from "../../files/text.js";
import { InputError, naming } from "../../model/errors.js";
import { upgradeCampaign } from "../../releases/campaigns.js";
import { OBJECTIVES, type Objective } from "../../run/objective.js";
import { budgetOf, type Campaign, type Start, type Tuning } from "./campaign.js";
import { makeFolder, writeFiles } from "./folder.js";
import { isLock, lock } from "./lock.js";
import { readResult } from "./result.js";
import { GIVEN_START, SHIPPED_START } from "./starts.js";

const CAMPAIGN_VERSION = 2;
const FORMAT = { kind: "a campaign's own file", version: CAMPAIGN_VERSION, schema: v.looseObject({}) };

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isListOf = (value: unknown, isItem: Check): boolean => Array.isArray(value) && value.every(isItem);
const areTexts: Check = (value) => isListOf(value, isText);
const isStart: Check = (value) => {
  const { name, values } = (value ?? {}) as Partial<Start>;
  return isText(name) && values instanceof Object && areTexts(Object.values(values));
};

/** What a resumed campaign takes from the file. The other fields have only to equal the command's. */
const FIELDS: Record<string, Check> = {
  algorithms: areTexts,
  fixed: Boolean,
  class: isText,
  classes: (names) => isListOf(names, (name) => isPaperClass(String(name))),
  train: areTexts,
  heldOut: areTexts,
  starts: (starts) => isListOf(starts, isStart),
  timeLimits: Array.isArray,
  budgets: (budgets) => isListOf(budgets, Number.isInteger) && (budgets as number[]).length > 0,
  objective: (name) => OBJECTIVES.includes(name as Objective),
};

/** The campaign that a folder holds, in today's format. */
export async function readCampaign(folder: string): Promise<Campaign | undefined> {
  const path = join(folder, "campaign.json");
  if (!existsSync(path)) return undefined;
  return naming([path], async () => {
    const stored = upgradeCampaign(checkJson(parseJson(await readText(path), FORMAT.kind), FORMAT));
    const damaged = Object.keys(FIELDS).find((name) => !FIELDS[name](stored[name]));
    if (!damaged) return stored as unknown as Campaign;
    throw new InputError(
      `"${damaged}" is missing or damaged; restore the file, or give --out another folder`,
    );
  });
}

/** The campaign to run in a folder: the planned one, the one that is there, or that one with a larger budget. */
export async function meetStored(
  planned: Campaign,
  folder: string,
  flags: FlagValues,
): Promise<Pick<Tuning, "campaign" | "state" | "conflict">> {
  const stored = await readCampaign(folder);
  if (!stored) return { campaign: planned, state: "new" };
  const differences = listDifferences(planned, stored, flags);
  const [budget, reached] = [budgetOf(planned), budgetOf(stored)];
  if (differences.length > 0 || budget < reached) {
    const remedy =
      differences.length > 0
        ? "give --out another folder"
        : `pass --budget=${reached} or more to go on with it`;
    const message = `${folder} holds another campaign (it differs in ${differences.join(", ") || "budget"}); ${remedy}`;
    return { campaign: planned, state: "new", conflict: new InputError(message) };
  }
  if (budget > reached)
    return { campaign: { ...stored, budgets: [...stored.budgets, budget] }, state: "resumed" };
  return {
    campaign: stored,
    state: (await readResult(folder))?.provenance.budget === budget ? "finished" : "resumed",
  };
}

function listDifferences(planned: Campaign, stored: Campaign, flags: FlagValues): string[] {
  const settingsOf = (campaign: Campaign): Record<string, unknown> => ({
    algorithms: campaign.algorithms,
    hybrid: campaign.hybrid,
    "fixed flags": campaign.fixed,
    "parameter file": campaign.parameterFile,
    config: campaign.starts.find(({ name }) => name === GIVEN_START)?.values,
    // Without these two flags it goes on from whichever starts and objective it began with.
    "from scratch":
      flags.from_scratch === "true" && campaign.starts.some(({ name }) => name.endsWith(SHIPPED_START)),
    objective: flags.objective && campaign.objective,
    "time limit": campaign.timeLimits,
    seed: campaign.seed,
    instances: [campaign.train, campaign.heldOut],
  });
  const [one, other] = [planned, stored].map((campaign) => JSON.parse(JSON.stringify(settingsOf(campaign))));
  return Object.keys(settingsOf(planned)).filter((key) => !isDeepStrictEqual(one[key], other[key]));
}

/** Locks the campaign's folder until this process ends. Refuses one with anything else in it. */
export async function claim({ folder, conflict }: Tuning): Promise<void> {
  if (conflict) throw conflict;
  const entries = makeFolder(folder).filter((name) => name !== "campaign.json.part" && !isLock(name));
  if (entries.length > 0 && !entries.includes("campaign.json"))
    throw new InputError(`${folder} is not empty and holds no campaign; give --out another folder`);
  await lock(folder);
}

/** Writes the campaign's file, unless that says the same. */
export async function storeCampaign({ folder, campaign }: Tuning): Promise<void> {
  if ((await readCampaign(folder))?.budgets.length === campaign.budgets.length) return;
  writeFiles(folder, { "campaign.json": toJson({ version: CAMPAIGN_VERSION, ...campaign }) });
}
