// Reads the campaign folders of earlier releases as if they had today's format. No result is rewritten.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { FORMATS } from "../../formats/instances/forms/form.js";
import { splitEntry } from "../../formats/instances/lists.js";
import { RANDOM_NAME } from "../../problem/instance.js";
import { listDistant } from "../../run/configurations/features.js";
import { CLASSES, type ClassName } from "../../run/configurations/paper.js";
import { readSet } from "../../run/configurations/set.js";
import { type Entry, loadEntry, toEntry } from "../../run/entries.js";
import { RUN_FLAGS, type RunFlags } from "../../run/flags.js";
import { InputError } from "../../support/errors.js";
import { readIfThere } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";
import { toOptions } from "../../support/flags.js";
import { FOR_IRACE_4 } from "./irace-settings.js";
import { digitsOf, readSpace } from "./own-space.js";
import type { Plan, Start } from "./plan.js";
import { completeValues } from "./starts.js";

type Fields = Record<string, unknown>;

/** The fields of a campaign.json of format 1, 2 or 3. What is damaged stays so, for the caller to name. */
export async function upgradeFields(stored: Fields, folder: string): Promise<Fields> {
  const { readAs, ...fields } = stored.version === 3 ? stored : await toFormat3(stored, folder);
  const upgradeLine = (line: unknown): unknown => {
    if (typeof line !== "string") return line;
    const { name, path, flags } = toEntry(splitEntry(line, folder));
    // Those releases read GenBank's circular records as lines.
    const asLines = Object(fields.fixed).circular === undefined &&
      !RANDOM_NAME.test(path) && { circular: false };
    return {
      name,
      path,
      flags: { ...asLines, ...toOptions(Object(readAs)[path] ?? {}, RUN_FLAGS), ...flags },
    };
  };
  const [train, heldOut] = [fields.train, fields.heldOut].map((lines) => [lines].flat().map(upgradeLine));
  return { ...fields, train, heldOut };
}

/** Formats 1 and 2 did not store the space. It is read from parameters.txt, and only if runs are to be made. */
async function toFormat3(stored: Fields, folder: string): Promise<Fields> {
  const fixed = Object.fromEntries(
    Object.entries(Object(stored.fixed)).map(([name, value]) => [name, String(value)]),
  );
  const { timeLimit, budget, ...rest } = stored;
  const fields =
    stored.version === 2
      ? stored
      : {
          ...rest,
          timeLimits: [timeLimit],
          budgets: [budget],
          objective: "cost",
          starts: startsOfFormat1(stored, fixed),
        };
  const starts = [fields.starts].flat() as (Start | undefined)[];
  const given = starts.find((start) => start?.name === "your start");
  return {
    ...fields,
    fixed,
    profile: (await readSet(folder).catch(() => []))[0]?.profile ?? {},
    space: [],
    givenStarts: given && [given.values],
    isFromScratch: !starts.some((start) => start?.name?.endsWith("shipped")),
    isPaperProtocol:
      fields.objective === "cost" &&
      (stored.version === 1 ? fixed.clock === "cpu" : fixed.bound_share === "0"),
  };
}

function startsOfFormat1(stored: Fields, fixed: RunFlags): Start[] {
  const [algorithms, classes] = [stored.algorithms, stored.classes].map((list) => [list ?? []].flat());
  const start = (name: string, algorithm: Algorithm, own = {}): Start => ({
    name,
    values: completeValues({ hybrid: false, fixed }, algorithm, own),
  });
  const starts = (algorithms as Algorithm[]).map((one) =>
    start(algorithms.length > 1 ? `${one} defaults` : "defaults", one),
  );
  // Its "paper" had the rates, but kept our gap, cap and bound.
  if (algorithms.includes("rvns") && classes.length === 1)
    starts.push(
      start("paper", "rvns", { ...CLASSES[classes[0] as ClassName], k_max: 10, accept_equal: false }),
    );
  return starts;
}

/** What an older folder needs in order to make runs. */
export async function upgradeForRuns(plan: Plan, folder: string): Promise<Plan> {
  const scenario = readIfThere(join(folder, "scenario.txt"));
  if (plan.space.length > 0) return plan;
  if (!scenario)
    throw new InputError(
      `${folder}: an earlier release was stopped here before its first run; delete the folder, and begin again`,
    );
  if (!scenario.includes("postselection")) writeFiles(folder, { "scenario.txt": scenario + FOR_IRACE_4 });
  const upgradeEntry = async (entry: Entry): Promise<Entry> =>
    RANDOM_NAME.test(entry.path)
      ? entry
      : { ...entry, flags: { ...(await flagsAsThen(plan, entry, folder)), ...entry.flags } };
  return {
    ...plan,
    train: await Promise.all(plan.train.map(upgradeEntry)),
    heldOut: await Promise.all(plan.heldOut.map(upgradeEntry)),
    space: await readSpace(folder, digitsOf(plan.parameterFile)),
  };
}

/** Those releases guessed the form of some files. The class's ranges tell which one they took. */
async function flagsAsThen({ profile, fixed }: Plan, entry: Entry, folder: string): Promise<RunFlags> {
  const text = readFileSync(join(folder, entry.path), "latin1");
  // Signs alone did not make two plain lines or a sheet signed.
  const wasSigned = fixed.reversals || /^"?>|[|$)@;]\s*$|strand|orientation/im.test(text);
  const choices = [
    {},
    ...FORMATS.map((format) => ({ format })),
    { encoding: "utf-16le" },
    { encoding: "utf-16be" },
  ];
  for (const choice of choices) {
    const instance = await loadEntry(entry, { ...fixed, ...choice }, folder).catch(() => undefined);
    if (!instance || listDistant({ ...profile, mean_match: undefined }, instance, 1).length > 0) continue;
    return instance.reversals === "signed" && !wasSigned ? { ...choice, reversals: "none" } : choice;
  }
  return {};
}

/** A configuration.json of release 1.0 has no `gain` in its comparisons, and no release before 1.3 kept its remarks. */
export function upgradeResult(stored: Fields): Fields {
  const { result = "winner" } = Object(stored.provenance);
  const heldOut = [stored.heldOut ?? []]
    .flat()
    .map((one) => ({ gain: 1 - Object(one).winnerMean / Object(one).rivalMean, ...one }));
  return {
    remarks: [`The result is ${result === "winner" ? "the race's winner" : `"${result}"`}.`],
    ...stored,
    heldOut,
  };
}
