import { mkdirSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { CONFIGURATION_VERSION } from "../../config/configuration.js";
import { pickParameters, toFlags } from "../../config/values.js";
import type { Instance } from "../../model/instance.js";
import { solverVersion } from "../../model/package.js";
import { runBenchmark } from "../bench/bench.js";
import { sha256 } from "../splits.js";
import { type Campaign, type Machinery, spaceOf } from "./campaign.js";
import { claimFolder, copyInstances, requireRoomFor, writeFiles } from "./folder.js";
import { type Comparison, compare, contendersOf } from "./held-out.js";
import { findIrace, race, readRaceLog } from "./irace.js";
import { configurationsFile, scenarioFiles } from "./scenario.js";
import { campaignScripts, runnerScript } from "./scripts.js";

export interface Tuning {
  readonly campaign: Campaign;
  readonly folder: string;
  /** Where the user's own instances are copied from. */
  readonly sources: ReadonlyMap<string, string>;
}

export interface Surroundings extends Machinery {
  readonly load: (path: string) => Promise<Instance>;
  readonly progressOf: (stage: string) => (done: number, total: number) => void;
}

/** Lays out a scenario for plain irace. */
export function layOutScenario({ campaign, folder, sources }: Tuning): void {
  const files = { ...scenarioFiles(campaign, "./target-runner"), "target-runner": runnerScript() };
  requireRoomFor(folder, Object.keys(files));
  copyInstances(folder, sources);
  writeFiles(folder, files);
}

/** Runs or resumes a campaign, judges its winner on the held-out instances, and writes the results. */
export async function tune(
  tuning: Tuning,
  surroundings: Surroundings,
): Promise<{ flags: string; comparisons: Comparison[] }> {
  const { campaign, folder, sources } = tuning;
  const irace = await findIrace(surroundings);
  await claimFolder(folder, campaign);
  const jobName = `mcsp-${sha256(resolve(folder)).slice(0, 12)}`;
  copyInstances(folder, sources);
  writeFiles(folder, { ...scenarioFiles(campaign, "./target-runner"), ...campaignScripts(jobName) });
  await watchRuns(tuning, surroundings.progressOf("race"), () => race(irace, folder, surroundings, jobName));

  const log = await readRaceLog(folder);
  const [winner] = log.elites;
  const runs = await runBenchmark({
    instances: campaign.heldOut,
    load: (name) => surroundings.load(sources.has(name) ? join(folder, name) : name),
    contenders: contendersOf(campaign, winner),
    seeds: [campaign.seed],
    parallel: localLanes(surroundings),
    out: join(folder, "held-out.csv"),
    cwd: folder,
    onProgress: surroundings.progressOf("held-out"),
  });
  const comparisons = await compare(runs);

  const chosen = {
    algorithm: winner.algorithm ?? campaign.algorithms[0],
    parameters: pickParameters(winner),
  };
  const flags = toFlags({ algorithm: chosen.algorithm, ...chosen.parameters }).join(" ");
  const provenance = {
    class: campaign.class,
    cutoff: campaign.timeLimit,
    clock: campaign.fixed.clock ?? "wall",
    budget: campaign.budget,
    experiments: log.experiments,
    seed: campaign.seed,
    iraceVersion: irace.version,
    solverVersion: solverVersion(),
  };
  const { renderReport } = await import("./html-report.js");
  writeFiles(folder, {
    "configuration.json": `${JSON.stringify({ version: CONFIGURATION_VERSION, ...chosen, provenance, heldOut: comparisons }, null, 2)}\n`,
    "elites.txt": configurationsFile(spaceOf(campaign), log.elites),
    "report.html": renderReport({ campaign, log, runs, comparisons, flags, provenance }),
  });
  return { flags, comparisons };
}

/** The held-out runs stay on this machine, which a cluster's degree of parallelism would swamp. */
export function localLanes({ backend, parallel }: Machinery): number {
  return backend === "local" ? parallel : Math.min(parallel, availableParallelism());
}

async function watchRuns(
  { campaign, folder }: Tuning,
  onProgress: (done: number, total: number) => void,
  action: () => Promise<void>,
): Promise<void> {
  const runs = join(folder, "runs");
  mkdirSync(runs, { recursive: true });
  const report = (): void =>
    onProgress(readdirSync(runs).filter((name) => !name.includes(".")).length, campaign.budget);
  report();
  const timer = setInterval(report, 1000);
  await action().finally(() => clearInterval(timer));
}
