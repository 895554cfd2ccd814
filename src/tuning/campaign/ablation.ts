import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromCsv } from "../../output/csv.js";
import { type Dimension, isVaried, settingOf } from "../spaces/space.js";
import { runTethered } from "../tether.js";
import type { Campaign } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { valuesIn } from "./race-log.js";
import type { Raced } from "./stages.js";
import { findTwin, isSamePoint } from "./starts.js";

/** The head of the training list. irace 3.5 takes as many as its races' first test, which is at most this. */
const INSTANCES = 5;

export interface AblationStep {
  /** What changed, or where the path starts. */
  readonly change: string;
  /** In percent, against the start. */
  readonly gain: number;
}

/** Each step tries every parameter that is not changed yet. */
export function mostAblationRuns(space: readonly Dimension[]): number {
  const count = space.filter(isVaried).length;
  return INSTANCES * (1 + (count * (count + 1)) / 2);
}

// The scenario in the log has the paths of the day, and on Slurm its runner only submits.
const ABLATE = `
  given <- commandArgs(TRUE);
  load(given[1]);
  iraceResults$scenario[c("targetRunner", "execDir", "parallel", "mpi", "batchmode")] <- list(normalizePath("record-run"), getwd(), as.integer(given[4]), 0, 0);
  iraceResults$scenario["targetEvaluator"] <- list(NULL);
  settings <- list(iraceResults, src = as.integer(given[2]), target = as.integer(given[3]), ablationLogFile = "ablation.Rdata");
  if (packageVersion("irace") >= "3.9") settings$instancesFile <- "ablation-train.txt";
  path <- do.call(irace::ablation, settings);
  tried <- as.data.frame(if (is.null(path[["allConfigurations"]])) path[["configurations"]] else path[["allConfigurations"]]);
  steps <- tried[match(path$trajectory, tried$.ID.), ];
  costs <- path$experiments[, as.character(path$trajectory), drop = FALSE];
  steps$.GAIN. <- colMeans(if (given[5] == "cost") 100 * (costs[, 1] - costs) / pmax(1, costs[, 1]) else costs[, 1] - costs);
  options(scipen = 20);
  write.csv(steps, "ablation.csv", row.names = FALSE, na = "")`;

/** irace's ablation, from the first configuration of the winner's algorithm, usually its defaults, to the winner. */
export async function ablate(
  campaign: Campaign,
  folder: string,
  space: readonly Dimension[],
  { log, suffix }: Raced["last"],
  parallel: number,
): Promise<AblationStep[]> {
  const [winner] = log.elites;
  const alike = log.sampled.filter(({ values }) => values.algorithm === winner.values.algorithm);
  const source = alike.find(({ values }) => findTwin(space, campaign.starts, values)) ?? alike[0];
  if (isSamePoint(space, source.values, winner.values)) return [];
  const head = readFileSync(join(folder, "train.txt"), "utf8").trim().split("\n");
  writeFiles(folder, { "ablation-train.txt": `${[...head, ...head].slice(0, INSTANCES).join("\n")}\n` });
  const given = [`irace${suffix}.Rdata`, source.id, winner.id, parallel, campaign.objective].map(String);
  const { exitCode } = await runTethered(["Rscript", "-e", ABLATE.replace(/\n\s*/g, " "), ...given], {
    cwd: folder,
    logFile: "ablation.log",
  });
  if (exitCode !== 0)
    throw new Error(
      `irace's ablation stopped. Its output is in ${join(folder, "ablation.log")}; the same command resumes`,
    );
  const rows = fromCsv(readFileSync(join(folder, "ablation.csv"), "utf8"));
  const points = rows.map((row) => valuesIn(row, space));
  return points.map((point, i) => {
    const changed = space.map(settingOf).filter((name) => i > 0 && point[name] !== points[i - 1][name]);
    const change = changed
      .map((name) => `${name}: ${points[i - 1][name] ?? "inactive"} to ${point[name] ?? "inactive"}`)
      .join(", ");
    return { change: change || "start", gain: Number(Number(rows[i][".GAIN."]).toFixed(3)) };
  });
}
