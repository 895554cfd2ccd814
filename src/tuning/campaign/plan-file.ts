// campaign.json, which holds the plan.

import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import * as v from "#packages/schemas";
import { ALGORITHMS } from "../../algorithms/parameters/algorithms.js";
import { CLASS_NAMES } from "../../run/configurations/paper.js";
import { classFile } from "../../run/configurations/set.js";
import { RUN_FLAGS } from "../../run/flags.js";
import { OBJECTIVES } from "../../run/objective.js";
import { naming } from "../../support/errors.js";
import { checkJson, parseJson, toJson } from "../../support/files/json.js";
import { readText } from "../../support/files/text.js";
import { writeFiles } from "../../support/files/write.js";
import { toOptions } from "../../support/flags.js";
import { upgradeFields } from "./migration.js";
import type { Plan } from "./plan.js";

const TEXTS = v.array(v.string());
const VALUES = v.record(v.string(), v.string());
const FLAGS = v.record(v.string(), v.union([v.string(), v.number(), v.boolean(), TEXTS]));
const ENTRIES = v.array(v.object({ name: v.string(), path: v.string(), flags: FLAGS }));
const PLAN = {
  kind: "--out another folder",
  version: 4,
  schema: v.looseObject({
    algorithms: v.array(v.picklist(ALGORITHMS)),
    solver: v.optional(v.object({ name: v.string(), command: TEXTS, cwd: v.string() })),
    fixed: FLAGS,
    class: v.string(),
    classes: v.array(v.picklist(CLASS_NAMES)),
    profile: v.looseObject({}),
    train: ENTRIES,
    heldOut: ENTRIES,
    space: v.array(v.looseObject({ name: v.string(), type: v.string() })),
    starts: v.array(v.object({ name: v.string(), values: VALUES })),
    timeLimits: v.array(v.number()),
    budgets: v.pipe(v.array(v.pipe(v.number(), v.integer())), v.nonEmpty()),
    objective: v.picklist(OBJECTIVES),
    seed: v.number(),
  }),
};

/** The file that becomes campaign.json. A folder that has it is ours, though a kill came before its plan. */
export const BEGUN = "campaign.json.part";

/** The names of a campaign's lock files begin with this. */
export const LOCK = "lock";

export const hasPlan = (folder: string): boolean => existsSync(join(folder, "campaign.json"));

/** Gives the plan in today's format, whichever release wrote it. Reading writes nothing. */
export function readPlan(folder: string): Promise<Plan> {
  const path = join(folder, "campaign.json");
  return naming([path], async () => {
    const stored = Object(parseJson(await readText(path), PLAN.kind));
    const fields = [1, 2, 3].includes(stored.version) ? await upgradeFields(stored, folder) : stored;
    const { version, solver, ...plan } = checkJson(fields, PLAN);
    const fixed = toOptions(plan.fixed, RUN_FLAGS);
    return {
      ...plan,
      fixed,
      solver: solver && { ...solver, cwd: resolve(folder, solver.cwd) },
    } as unknown as Plan;
  });
}

/** A solver's folder is stored relative to the campaign's, so that the two can be moved together. */
export function writePlan(folder: string, plan: Plan): void {
  const solver = plan.solver && { ...plan.solver, cwd: relative(folder, plan.solver.cwd) };
  writeFiles(folder, {
    "campaign.json": toJson({ version: PLAN.version, ...plan, solver }),
    ...classFile(plan.class, plan.profile),
  });
}
