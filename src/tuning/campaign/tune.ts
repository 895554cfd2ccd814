import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIGURATION } from "../../config/file.js";
import { classFile } from "../../config/set.js";
import { toJson } from "../../files/json.js";
import { solverVersion } from "../../files/package.js";
import { InputError } from "../../model/errors.js";
import type { RunTools } from "../bench/make-run.js";
import { allLimits, budgetOf, longestLimit, type Tuning } from "./campaign.js";
import { compare } from "./compare.js";
import { campaignScripts, copyInstances, requireRoomFor, runnerScript, writeFiles } from "./folder.js";
import { runHeldOut, WINNER } from "./held-out.js";
import { findIrace } from "./irace.js";
import { judge } from "./judge.js";
import { buildsOf, type Doubt, doubtRecords, openRecords, watchRecords } from "./records.js";
import { type Result, readResult, toConfiguration } from "./result.js";
import { configurationsFile, scenarioFiles } from "./scenario.js";
import { type Raced, raceInStages } from "./stages.js";
import { withEarlierWinners } from "./starts.js";
import { storeCampaign } from "./stored.js";

const LAYOUT = { runner: "./target-runner", heldOutList: "test.txt" };

export interface CampaignTools extends RunTools {
  /** The command that would tune what plain `mcsp solve` runs. */
  readonly tuneAuto: string;
  readonly onProgress: (stage: string, done: number) => void;
}

/** Lays out a scenario for plain irace. */
export function layOutScenario(tuning: Tuning): void {
  const files = {
    ...scenarioFiles(tuning, { ...LAYOUT, iraceTests: true }),
    "target-runner": runnerScript(),
  };
  const { originals } = tuning.collection;
  requireRoomFor(tuning.folder, [...Object.keys(files), ...[...originals.keys()].map(dirname)]);
  copyInstances(tuning.folder, originals);
  writeFiles(tuning.folder, files);
}

/** The result of a claimed campaign. A finished one is a record, which is only read. */
export async function tune(tuning: Tuning, tools: CampaignTools): Promise<{ result: Result; doubt?: Doubt }> {
  const { folder, collection, publishAs, state } = tuning;
  // First, so that a kill leaves no copies in a folder that is no campaign's.
  if (state === "new") await storeCampaign(tuning);
  copyInstances(folder, collection.originals);
  const doubt = await doubtRecords(tuning, tools.lanes);
  if (state !== "finished") await judgeRace(tuning, await runRace(tuning, tools, doubt), tools);
  if (publishAs) {
    const result = { [basename(publishAs)]: readFileSync(join(folder, "configuration.json"), "utf8") };
    writeFiles(dirname(publishAs), { ...classFile(collection.class, collection.profile), ...result });
  }
  return { result: (await readResult(folder)) as Result, doubt };
}

/** Runs the stages that are not finished, and reads the logs of all. */
export async function runRace(tuning: Tuning, tools: CampaignTools, doubt?: Doubt): Promise<Raced> {
  const { folder, collection } = tuning;
  if (doubt?.isGrave)
    throw new InputError(
      `${folder}: ${doubt.reason}; give --out another folder, or go on with the build that made them`,
    );
  await storeCampaign(tuning);
  // Written once, so that a campaign keeps the space that it began with.
  const scenario = existsSync(join(folder, "scenario.txt"))
    ? {}
    : scenarioFiles(tuning, { ...LAYOUT, iraceTests: false });
  writeFiles(folder, {
    ...classFile(collection.class, collection.profile),
    ...campaignScripts(),
    ...scenario,
  });
  openRecords(tuning);
  return watchRecords(folder, (done) => tools.onProgress("race", done), raceInStages(tuning, tools.lanes));
}

/** Runs the winner on the held-out instances, and writes the results. */
async function judgeRace(
  tuning: Tuning,
  { space, log, earlierWinners }: Raced,
  tools: CampaignTools,
): Promise<void> {
  const { campaign, folder, keepsWinner } = tuning;
  const winner = { name: WINNER, values: log.elites[0].values };
  const starts = campaign.starts.map((start) =>
    start.name === `${winner.values.algorithm} defaults` ? { ...start, name: "defaults" } : start,
  );
  const rivals = withEarlierWinners(space, starts, earlierWinners);
  const runs = await runHeldOut(tuning, [winner, ...rivals], tools, (done) =>
    tools.onProgress("held-out", done),
  );
  const comparisons = compare(runs, campaign.objective);
  const evidence = { campaign, space, log, rivals, runs, comparisons, keepsWinner };
  const { result: chosen, remarks } = judge(evidence, tools.tuneAuto);
  const provenance = {
    class: campaign.class,
    cutoff: longestLimit(campaign),
    // Runs that count iterations were not tuned for any time.
    cutoffs: campaign.fixed.iterations === undefined ? allLimits(campaign) : [],
    clock: campaign.fixed.clock ?? "wall",
    objective: campaign.objective,
    budget: budgetOf(campaign),
    seed: campaign.seed,
    solverVersion: solverVersion(),
    builds: buildsOf(folder),
    experiments: log.experiments,
    result: chosen.name,
    iraceVersion: (await findIrace()).version,
  };
  const raceWinner = chosen.name === WINNER ? undefined : toConfiguration(winner.values);
  const result = { ...toConfiguration(chosen.values), provenance, heldOut: comparisons, raceWinner, remarks };
  const elites = log.elites.map(({ values }) => values);
  writeFiles(folder, {
    "elites.txt": configurationsFile(space, elites),
    "report.html": (await import("./html-report.js")).renderReport(evidence, result),
    // Last, since it marks the campaign as finished.
    "configuration.json": toJson({ version: CONFIGURATION.version, ...result }),
  });
}
