// Where flags that are given again disagree with a stored plan.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { flagOf } from "../../algorithms/parameters/table.js";
import { type FlagValues, toList } from "../../algorithms/parameters/values.js";
import { listInstances } from "../../formats/instances/folders.js";
import { splitEntry } from "../../formats/instances/lists.js";
import { RANDOM_NAME } from "../../problem/instance.js";
import { checksumOfFile, loadTypical, sourceOf } from "./collect.js";
import { readGivenStarts, settingsIn } from "./make-plan.js";
import type { Campaign, Plan } from "./plan.js";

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

/** With `planned`, a flag that is left out stands for its default. The clock and the objective of an earlier release then stay its own. */
export async function listDifferences(
  { folder, plan }: Pick<Campaign, "folder" | "plan">,
  flags: FlagValues,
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
  const fixed = Object.keys(
    planned && !isPaperProtocol ? { ...plan.fixed, ...given.fixed } : given.fixed,
  ).filter((name) => name !== "clock" || flags.clock);
  const unset = (name: string): string | undefined =>
    name === "clock" ? "wall" : /^(unrelated|circular)$/.test(name) ? "false" : undefined;
  names.push(
    ...fixed.filter((name) => (given.fixed[name] ?? unset(name)) !== (plan.fixed[name] ?? unset(name))),
  );
  if (given.solver && !isDeepStrictEqual(given.solver.command, plan.solver?.command)) names.push("solver");
  if (flags.config || planned) {
    const starts = flags.config
      ? await readGivenStarts(
          flags.config,
          await loadTypical(plan.train, plan.fixed, folder),
          plan.algorithms,
        )
      : [];
    const isKept = (values: Plan["starts"][0]["values"], i: number): boolean =>
      Object.entries(values).every(
        ([name, value]) => [value, undefined].includes(plan.givenStarts?.[i][name]) || name in plan.fixed,
      );
    if (starts.length !== (plan.givenStarts?.length ?? 0) || !starts.every(isKept)) names.push("config");
  }
  return [...names, ...(await differInInstances(plan, flags))].map(flagOf);
}

/** The folder has its own copies, so a file that is gone does no harm. One that is new or changed makes another campaign. */
async function differInInstances(plan: Plan, flags: FlagValues): Promise<string[]> {
  const entries = [...plan.train, ...plan.heldOut];
  const names = ["alphabet", "length"].filter((name, i) => {
    const own = new Set(entries.map((entry) => Number(RANDOM_NAME.exec(entry)?.[i + 1])));
    const asked = flags[name] && toList(name, flags[name]);
    const isOneOfSeveral = flags.class === "all" && name === "alphabet";
    return (
      asked &&
      ([...own].some((one) => !asked.includes(one)) || (!isOneOfSeveral && asked.length !== own.size))
    );
  });
  if (flags.class && !["all", "mixed", plan.class].includes(flags.class)) names.push("class");
  if (flags.class === "all" && ["custom", "mixed"].includes(plan.class)) names.push("class");
  const subfolder = plan.class === "custom" ? undefined : plan.class;
  const keyOf = (checksum: string, words: readonly string[]): string => [checksum, ...words].join(" ");
  for (const [name, own] of [
    ["instances", entries],
    ["test_instances", plan.heldOut],
  ] as const) {
    if (!flags[name]) continue;
    const root = join(flags[name], subfolder ?? "");
    const copies = new Set(
      own
        .map((entry) => splitEntry(entry))
        .map(({ path, words }) => keyOf(/\/([\da-f]{10})-/.exec(path)?.[1] ?? path, words)),
    );
    const listed = existsSync(root) ? await listInstances([root]).catch(() => []) : [];
    const isKnown = listed
      .map((entry) => splitEntry(entry))
      .every(({ path, words }) => copies.has(keyOf(checksumOfFile(path), words)));
    if (!isKnown || (listed.length === 0 && !plan.source?.includes(sourceOf(root)))) names.push(name);
  }
  return names;
}
