// A campaign from its plan to its verdict.

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { WINNER } from "../../experiments/bench/runs-file.js";
import type { Lanes } from "../../experiments/lanes/lanes.js";
import { CONFIGURATION } from "../../run/configurations/format.js";
import { classFile } from "../../run/configurations/set.js";
import { toJson } from "../../support/files/json.js";
import { lock } from "../../support/files/lock.js";
import { onFile } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";
import { solverVersion } from "../../support/package.js";
import { type Ablation, ablate } from "./ablation.js";
import { Calls, type CampaignTools } from "./calls.js";
import { compare } from "./comparisons.js";
import { copyInstances, layOutRace } from "./folder.js";
import { listRivals, runHeldOut } from "./held-out.js";
import { findIrace } from "./irace.js";
import { type Evidence, judge } from "./judge.js";
import { upgradeForRuns } from "./migration.js";
import { allLimits, budgetOf, type Campaign, longestLimit } from "./plan.js";
import { BEGUN, LOCK, readPlan, writePlan } from "./plan-file.js";
import { type CampaignResult, readResult, toConfiguration } from "./result.js";
import { configurationsFile } from "./scenario.js";
import { type Raced, raceInStages } from "./stages.js";
import { isSameConfiguration, withEarlierWinners } from "./starts.js";

export interface CampaignOptions extends Pick<CampaignTools, "onProgress" | "isSameSearch"> {
  readonly withAblation: boolean;
  /** Is called with the result as soon as that is known, which is before any ablation. */
  onResult(result: CampaignResult): void;
}

/** Locks the folder until this process ends. A new one is marked as begun, and gets its plan once it has its instances. */
export async function claim(campaign: Campaign): Promise<void> {
  const { folder, plan, state } = campaign;
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  await lock(folder, LOCK, `${folder}: another process is running this campaign`);
  if (state !== "new") return;
  writeFiles(folder, { [BEGUN]: "" });
  copyInstances(campaign);
  writePlan(folder, plan);
}

/** A finished campaign is a record, which any build may show. */
export async function showCampaign(campaign: Campaign): Promise<CampaignResult> {
  publish(campaign);
  return (await readResult(campaign.folder)) as CampaignResult;
}

/** Makes the runs that a claimed campaign lacks. */
export async function runCampaign(
  claimed: Campaign,
  lanes: Lanes,
  options: CampaignOptions,
): Promise<Ablation | undefined> {
  const { folder, state } = claimed;
  const plan = await upgradeForRuns(claimed.plan, folder);
  const campaign = { ...claimed, plan };
  const tools = { ...options, lanes, folder };
  const calls = await Calls.open(campaign, tools);
  if ((await readPlan(folder)).budgets.length < plan.budgets.length) writePlan(folder, plan);
  layOutRace(campaign);
  const raced = await raceInStages(campaign, lanes.count, calls.serve(tools, "race"));
  calls.requireSuccess();
  const evidence = await gatherEvidence(campaign, raced, tools);
  const { renderReport } = await import("./html-report.js");
  if (state !== "finished") {
    const concluded = await conclude(evidence, calls);
    writeFiles(folder, {
      "elites.txt": configurationsFile(
        plan.space,
        raced.log.elites.map(({ values }) => values),
      ),
      "report.html": renderReport(evidence, concluded),
      // This file is written last, since it marks the campaign as finished.
      "configuration.json": toJson({ version: CONFIGURATION.version, ...concluded }),
    });
  }
  const result = await showCampaign(campaign);
  options.onResult(result);
  if (!options.withAblation) return undefined;
  const ablation = await ablate(campaign, raced, lanes.count, calls.serve(tools, "ablation"));
  writeFiles(folder, { "report.html": renderReport(evidence, result, ablation) });
  return ablation;
}

/** The winner meets its rivals on the held-out instances. */
async function gatherEvidence(
  campaign: Campaign,
  { log, earlierWinners }: Raced,
  tools: CampaignTools,
): Promise<Evidence> {
  const { plan } = campaign;
  const winner = { name: WINNER, values: log.elites[0].values };
  const starts = listRivals(plan).map((start) =>
    start.name === `${winner.values.algorithm} defaults` ? { ...start, name: "defaults" } : start,
  );
  const rivals = withEarlierWinners(plan, starts, earlierWinners);
  const runs = await runHeldOut(campaign, [winner, ...rivals], tools);
  const same = rivals.filter(({ values }) => isSameConfiguration(plan, values, winner.values));
  return {
    plan,
    log,
    rivals,
    runs,
    comparisons: compare(
      runs,
      plan.objective,
      same.map(({ name }) => name),
    ),
  };
}

async function conclude(evidence: Evidence, calls: Calls): Promise<CampaignResult> {
  const { plan, log, comparisons } = evidence;
  const remarks = judge(evidence);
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
    builds: [...new Set(calls.all.map(({ build }) => build))].sort(),
    experiments: log.experiments,
    result: WINNER,
    iraceVersion: (await findIrace()).version,
  };
  return { ...toConfiguration(plan, log.elites[0].values), provenance, heldOut: comparisons, remarks };
}

function publish({ folder, plan, publishAs }: Campaign): void {
  const result = readFileSync(join(folder, "configuration.json"), "utf8");
  if (publishAs && !(existsSync(publishAs) && readFileSync(publishAs, "utf8") === result))
    writeFiles(dirname(publishAs), { ...classFile(plan.class, plan.profile), [basename(publishAs)]: result });
}
