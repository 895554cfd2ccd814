// A campaign from its plan to its verdict.

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { findChange } from "../../experiments/bench/reuse.js";
import { WINNER } from "../../experiments/bench/runs-file.js";
import type { Lanes } from "../../experiments/lanes/lanes.js";
import { splitEntry } from "../../formats/instances/lists.js";
import { CONFIGURATION } from "../../run/configurations/file.js";
import { classFile } from "../../run/configurations/set.js";
import { loadEntry } from "../../run/load.js";
import { InputError } from "../../support/errors.js";
import { toJson } from "../../support/files/json.js";
import { onFile } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";
import { solverVersion } from "../../support/package.js";
import { type Ablation, ablate } from "./ablation.js";
import { Calls, type CampaignTools } from "./calls.js";
import { compare } from "./comparisons.js";
import { copyInstances, layOutRace } from "./folder.js";
import { runHeldOut } from "./held-out.js";
import { findIrace } from "./irace.js";
import { type Evidence, judge } from "./judge.js";
import { lock } from "./lock.js";
import { upgradeForRuns } from "./migration.js";
import { allLimits, budgetOf, type Campaign, longestLimit } from "./plan.js";
import { BEGUN, readPlan, writePlan } from "./plan-file.js";
import { type Result, readResult, toConfiguration } from "./result.js";
import { configurationsFile } from "./scenario.js";
import { type Raced, raceInStages } from "./stages.js";
import { withEarlierWinners } from "./starts.js";

export interface Session extends Pick<CampaignTools, "onProgress"> {
  readonly withAblation: boolean;
  /** Hears of the result as soon as it is known. `change` says how the search has changed since its runs. */
  onResult(result: Result, change?: string): void;
}

/** Locks the folder until this process ends. A new one is marked as begun, and gets its plan once it has its instances. */
export async function claim(campaign: Campaign): Promise<void> {
  const { folder, plan, state } = campaign;
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  await lock(folder);
  if (state !== "new") return;
  writeFiles(folder, { [BEGUN]: "" });
  copyInstances(campaign);
  writePlan(folder, plan);
}

/** A finished campaign is a record, which is only read. */
export async function showCampaign(campaign: Campaign, session: Session): Promise<void> {
  const change = await findChange(await new Calls(campaign).listStored());
  publish(campaign);
  session.onResult((await readResult(campaign.folder)) as Result, change);
}

/** Makes the runs that a claimed campaign lacks. */
export async function runCampaign(
  claimed: Campaign,
  lanes: Lanes,
  session: Session,
): Promise<Ablation | undefined> {
  const { folder, state } = claimed;
  const plan = await upgradeForRuns(claimed.plan, folder);
  const campaign = { ...claimed, plan };
  const load: CampaignTools["load"] = async (entry) => {
    const readAs = plan.readAs?.[splitEntry(entry, folder).path];
    const loaded = await loadEntry(entry, { ...plan.fixed, ...readAs }, folder);
    return { ...loaded, flags: { ...readAs, ...loaded.flags } };
  };
  const tools = { onProgress: session.onProgress, load, lanes, cwd: folder };

  const change = await findChange(await new Calls(campaign).listStored(), tools);
  if (change)
    throw new InputError(
      `${folder}: its runs ${change}; give --out another folder, or go on with the build that made them`,
    );
  if ((await readPlan(folder)).budgets.length < plan.budgets.length) writePlan(folder, plan);
  layOutRace(campaign);
  const calls = new Calls(campaign);
  const raced = await raceInStages(campaign, lanes.count, calls.serve(tools, "race"));
  const evidence = await gatherEvidence(campaign, raced, tools);
  const { renderReport } = await import("./html-report.js");
  const result =
    state === "finished" ? ((await readResult(folder)) as Result) : await conclude(evidence, calls);
  if (state !== "finished")
    writeFiles(folder, {
      "elites.txt": configurationsFile(
        plan.space,
        raced.log.elites.map(({ values }) => values),
      ),
      "report.html": renderReport(evidence, result),
      // Last, since it marks the campaign as finished.
      "configuration.json": toJson({ version: CONFIGURATION.version, ...result }),
    });
  publish(campaign);
  session.onResult(result);
  if (!session.withAblation) return undefined;
  const ablation = await ablate(campaign, raced, lanes.count, calls.serve(tools, "ablation"));
  writeFiles(folder, { "report.html": renderReport(evidence, result, ablation) });
  return ablation;
}

/** The winner meets its rivals on the held-out instances. A solver's own defaults are what it does without flags. */
async function gatherEvidence(
  campaign: Campaign,
  { log, earlierWinners }: Raced,
  tools: CampaignTools,
): Promise<Evidence> {
  const { plan } = campaign;
  const winner = { name: WINNER, values: log.elites[0].values };
  const starts = plan.starts.map((start) =>
    start.name === `${winner.values.algorithm} defaults` ? { ...start, name: "defaults" } : start,
  );
  const rivals = [
    ...(plan.solver ? [{ name: "defaults", values: {} }] : []),
    ...withEarlierWinners(plan.space, starts, earlierWinners),
  ];
  const runs = await runHeldOut(campaign, [winner, ...rivals], tools);
  return { plan, log, rivals, runs, comparisons: compare(runs, plan.objective) };
}

async function conclude(evidence: Evidence, calls: Calls): Promise<Result> {
  const { plan, log, comparisons } = evidence;
  const { result, remarks } = judge(evidence);
  const failures = calls.all.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0)
    remarks.push(`In the race, ${failures.length} runs failed. In the first, ${failures[0]}.`);
  const provenance = {
    class: plan.class,
    cutoff: longestLimit(plan),
    // Runs that count iterations were not tuned for any time.
    cutoffs: plan.fixed.iterations === undefined ? allLimits(plan) : [],
    clock: plan.fixed.clock ?? "wall",
    objective: plan.objective,
    budget: budgetOf(plan),
    seed: plan.seed,
    solverVersion: solverVersion(),
    builds: [...new Set(calls.all.map(({ build }) => build ?? "an earlier release"))].sort(),
    experiments: log.experiments,
    result: result.name,
    iraceVersion: (await findIrace()).version,
  };
  const raceWinner = result.name === WINNER ? undefined : toConfiguration(plan, log.elites[0].values);
  return { ...toConfiguration(plan, result.values), provenance, heldOut: comparisons, raceWinner, remarks };
}

function publish({ folder, plan, publishAs }: Campaign): void {
  const result = readFileSync(join(folder, "configuration.json"), "utf8");
  if (publishAs && !(existsSync(publishAs) && readFileSync(publishAs, "utf8") === result))
    writeFiles(dirname(publishAs), { ...classFile(plan.class, plan.profile), [basename(publishAs)]: result });
}
