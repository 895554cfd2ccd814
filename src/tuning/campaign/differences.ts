// Where flags that are given again disagree with a stored plan.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { RANDOM_NAME } from "../../problem/instance.js";
import { type Entry, listEntries } from "../../run/entries.js";
import type { RunFlags } from "../../run/flags.js";
import { groupBy } from "../../support/arrays.js";
import { flagOf, toFlags } from "../../support/values.js";
import { checksumOfFile, loadTypical, sourceOf } from "./collect.js";
import type { TuneFlags } from "./flags.js";
import { readGivenStarts, settingsIn } from "./make-plan.js";
import type { Campaign, Plan, Values } from "./plan.js";
import { readSolverStarts } from "./solver-starts.js";

/** The settings that are compared as they stand, with their flags. */
const FLAGS = {
  algorithms: "algorithm",
  hybrid: "hybrid",
  parameterFile: "parameter_file",
  timeLimits: "time_limit",
  objective: "objective",
  seed: "seed",
  isPaperProtocol: "paper_protocol",
  isFromScratch: "from_scratch",
} as const;

/** What a fixed flag means where a plan does not have it. */
const UNSET: RunFlags = { clock: "wall", unrelated: false, circular: false };

/**
 * Where the user names no folder, a flag that is left out stands for its default, and `planned` is the plan with those
 * defaults. The clock and the objective are exceptions, since earlier releases had other defaults for them.
 */
export async function listDifferences(
  { folder, plan }: Pick<Campaign, "folder" | "plan">,
  flags: TuneFlags,
  planned?: Plan,
): Promise<string[]> {
  const given = await settingsIn(flags);
  const { algorithms, hybrid, parameterFile, timeLimits, seed, isPaperProtocol } = planned ?? {};
  const asked = planned
    ? { algorithms, hybrid, parameterFile, timeLimits, seed, isPaperProtocol, ...given }
    : given;
  const names: string[] = Object.entries(FLAGS).flatMap(([key, flag]) =>
    key in asked && !isDeepStrictEqual(Object(asked)[key], Object(plan)[key]) ? flag : [],
  );
  const fixed = Object.keys(planned && !isPaperProtocol ? { ...plan.fixed, ...given.fixed } : given.fixed);
  for (const name of fixed as (keyof RunFlags)[]) {
    const isSame = (given.fixed[name] ?? UNSET[name]) === (plan.fixed[name] ?? UNSET[name]);
    if (!isSame && (name !== "clock" || flags.clock)) names.push(name);
  }
  if (given.solver && !isDeepStrictEqual(given.solver.command, plan.solver?.command)) names.push("solver");
  if ((flags.config || planned) && !(await hasStarts(plan, folder, flags.config))) names.push("config");
  return [...names, ...(await differInInstances(plan, flags))].map(flagOf);
}

/** Whether the plan's own starts are those that `config` gives now. */
async function hasStarts(plan: Plan, folder: string, config?: string): Promise<boolean> {
  const { givenStarts = [], solver, space, fixed } = plan;
  if (!config || (solver && config === "defaults")) return givenStarts.length === 0;
  const starts = solver
    ? await readSolverStarts(config, space, plan.parameterFile)
    : await readGivenStarts(config, await loadTypical(plan.train, fixed, folder), plan.algorithms);
  // A start of an earlier release lacks the parameters that have been added since.
  const isKept = (values: Values, i: number): boolean =>
    Object.entries(values).every(
      ([name, value]) => name in fixed || (givenStarts[i][name] ?? value) === value,
    );
  return starts.length === givenStarts.length && starts.every(isKept);
}

/** The folder has its own copies, so a file that is gone does no harm. One that is new or changed makes another campaign. */
async function differInInstances(plan: Plan, flags: TuneFlags): Promise<string[]> {
  const entries = [...plan.train, ...plan.heldOut];
  const names: string[] = (["alphabet", "length"] as const).filter((name, i) => {
    const own = new Set(entries.map(({ path }) => Number(RANDOM_NAME.exec(path)?.[i + 1])));
    const asked = flags[name];
    const isOneOfSeveral = flags.class === "all" && name === "alphabet";
    return (
      asked &&
      ([...own].some((one) => !asked.includes(one)) || (!isOneOfSeveral && asked.length !== own.size))
    );
  });
  if (flags.class && !["all", "mixed", plan.class].includes(flags.class)) names.push("class");
  if (flags.class === "all" && ["custom", "mixed"].includes(plan.class)) names.push("class");
  if (flags.instances && !(await hasCopies(plan, flags.instances, entries))) names.push("instances");
  if (flags.test_instances && !(await hasCopies(plan, flags.test_instances, plan.heldOut)))
    names.push("test_instances");
  return names;
}

/** Whether each instance under `path` is among the `copies`, whose names begin with the checksums of their files. */
async function hasCopies(plan: Plan, path: string, copies: readonly Entry[]): Promise<boolean> {
  const root = join(path, plan.class === "custom" ? "" : plan.class);
  const listed = existsSync(root) ? await listEntries([root]).catch(() => []) : [];
  if (listed.length === 0) return plan.source?.includes(sourceOf(root)) ?? false;
  const byChecksum = groupBy(copies, (copy) => /\/([\da-f]{10})-/.exec(copy.path)?.[1] ?? copy.path);
  return listed.every((entry) =>
    byChecksum
      .get(checksumOfFile(entry.path))
      ?.some(({ flags }) => toFlags(entry.flags).every((flag) => toFlags(flags).includes(flag))),
  );
}
