import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIGURATION_VERSION } from "../../config/file.js";
import { classFile } from "../../config/set.js";
import { pickParameters, toFlags } from "../../config/values.js";
import type { LoadEntry } from "../../input/lists.js";
import { solverVersion } from "../../model/package.js";
import type { Lanes } from "../lanes.js";
import { ablate } from "./ablation.js";
import { budgetOf, type Campaign, isRepeatable, longestLimit, type Tuning, type Values } from "./campaign.js";
import { type Comparison, compare } from "./compare.js";
import { copyInstances, requireRoomFor, writeFiles } from "./folder.js";
import { rivalsOf, runHeldOut, WINNER } from "./held-out.js";
import { type Irace, race } from "./irace.js";
import { judge } from "./judge.js";
import { lock } from "./lock.js";
import { digitsOf, readSpace } from "./read-space.js";
import { configurationsFile, scenarioFiles } from "./scenario.js";
import { campaignScripts, runnerScript } from "./scripts.js";
import { raceInStages } from "./stages.js";
import { withEarlierWinners } from "./starts.js";
import { claimFolder, prepareFolder } from "./stored.js";

const LAYOUT = { runner: "./target-runner", heldOutList: "test.txt" };

export interface Surroundings {
  readonly lanes: Lanes;
  readonly irace: Irace;
  readonly ablation: boolean;
  /** The command that would tune what plain `mcsp solve` runs. */
  readonly tuneAuto: string;
  readonly load: LoadEntry;
  readonly progressOf: (stage: string) => (done: number) => void;
}

export interface Tuned {
  readonly flags: string;
  readonly comparisons: readonly Comparison[];
  readonly remarks: readonly string[];
}

/** Lays out a scenario for plain irace. */
export function layOutScenario(tuning: Tuning): void {
  const files = {
    ...scenarioFiles(tuning, { ...LAYOUT, iraceTests: true }),
    "target-runner": runnerScript(),
  };
  const { sources } = tuning.collection;
  requireRoomFor(tuning.folder, [...Object.keys(files), ...[...sources.keys()].map(dirname)]);
  copyInstances(tuning.folder, sources);
  writeFiles(tuning.folder, files);
}

/** Locks the campaign's folder until this process ends, and gives the campaign that is to run there. */
export async function claim(tuning: Tuning): Promise<Tuning> {
  prepareFolder(tuning.folder);
  await lock(tuning.folder);
  return { ...tuning, campaign: await claimFolder(tuning) };
}

/** Runs or resumes a claimed campaign, judges its winner on the held-out instances, and writes the results. */
export async function tune(tuning: Tuning, surroundings: Surroundings): Promise<Tuned> {
  const { campaign, folder, collection } = tuning;
  const { irace, lanes, load, progressOf } = surroundings;
  const profile = classFile(collection.class, collection.profile);
  copyInstances(folder, collection.sources);
  // Written once, so that a campaign keeps the space that it began with.
  const scenario = existsSync(join(folder, "scenario.txt"))
    ? {}
    : scenarioFiles(tuning, { ...LAYOUT, iraceTests: false });
  const version = isRepeatable(campaign) ? `-v${solverVersion().replaceAll(".", "_")}` : "";
  writeFiles(folder, { ...profile, ...campaignScripts(), "runs/.version": version, ...scenario });
  const space = await readSpace(folder, digitsOf(campaign.parameterFile));
  const { log, last, earlierWinners } = await watchRuns(folder, 0, progressOf("race"), () =>
    raceInStages(campaign, folder, space, (suffix) => race(irace, folder, suffix, lanes)),
  );

  const winner = log.elites[0].values;
  const rivals = withEarlierWinners(space, rivalsOf(campaign, winner), earlierWinners);
  const runs = await runHeldOut(
    { campaign, folder, load, lanes, onProgress: progressOf("held-out") },
    winner,
    rivals,
  );
  const comparisons = await compare(runs, campaign.objective);
  const evidence = { campaign, space, log, rivals, runs, comparisons };
  const { result, remarks } = judge(evidence, surroundings.tuneAuto);

  const chosen = toConfiguration(result.values);
  const flags = toFlags({ algorithm: chosen.algorithm, ...chosen.parameters }).join(" ");
  const provenance = {
    ...provenanceOf(campaign),
    experiments: log.experiments,
    result: result.name,
    iraceVersion: irace.version,
  };
  const raceWinner = result.name === WINNER ? undefined : toConfiguration(winner);
  const configuration = `${JSON.stringify({ version: CONFIGURATION_VERSION, ...chosen, provenance, heldOut: comparisons, raceWinner }, null, 2)}\n`;
  const { renderReport } = await import("./html-report.js");
  const findings = { ...evidence, remarks, flags, provenance };
  writeFiles(folder, {
    "configuration.json": configuration,
    "elites.txt": configurationsFile(
      space,
      log.elites.map(({ values }) => values),
    ),
    "report.html": renderReport(findings),
  });
  if (tuning.publishAs)
    writeFiles(dirname(tuning.publishAs), { ...profile, [basename(tuning.publishAs)]: configuration });

  if (surroundings.ablation) {
    const ablation = await watchRuns(folder, log.experiments, progressOf("ablation"), () =>
      ablate(campaign, folder, space, last, lanes),
    );
    writeFiles(folder, { "report.html": renderReport({ ...findings, ablation }) });
  }
  return { flags, comparisons, remarks };
}

function toConfiguration(values: Values): { algorithm: string; parameters: object } {
  return { algorithm: values.algorithm, parameters: pickParameters(values) };
}

function provenanceOf(campaign: Campaign): Record<string, unknown> {
  return {
    class: campaign.class,
    cutoff: longestLimit(campaign),
    // Runs that count iterations were not tuned for any time.
    cutoffs: campaign.fixed.iterations === undefined ? campaign.timeLimits : [],
    clock: campaign.fixed.clock ?? "wall",
    objective: campaign.objective,
    budget: budgetOf(campaign),
    seed: campaign.seed,
    solverVersion: solverVersion(),
  };
}

/** Tells how many runs are recorded beyond the `earlier` ones. */
async function watchRuns<T>(
  folder: string,
  earlier: number,
  onProgress: (done: number) => void,
  action: () => Promise<T>,
): Promise<T> {
  const runs = join(folder, "runs");
  const report = (): void =>
    onProgress(readdirSync(runs).filter((name) => !name.includes(".")).length - earlier);
  report();
  const timer = setInterval(report, 1000);
  return action().finally(() => clearInterval(timer));
}
