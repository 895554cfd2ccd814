import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromCsv } from "../../output/csv.js";
import type { Lanes } from "../lanes.js";
import { type Dimension, isVaried, settingOf } from "../spaces/space.js";
import { scriptPath } from "../tether.js";
import type { Campaign } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { RSCRIPT, runIrace } from "./irace.js";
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

/** irace's ablation, from the first start of the winner's algorithm that raced, usually its defaults, to the winner. */
export async function ablate(
  campaign: Campaign,
  folder: string,
  space: readonly Dimension[],
  { log, suffix }: Raced["last"],
  lanes: Lanes,
): Promise<AblationStep[]> {
  const [winner] = log.elites;
  const alike = log.sampled.filter(({ values }) => values.algorithm === winner.values.algorithm);
  const [source, origin] = campaign.starts.flatMap((start) =>
    alike.filter(({ values }) => findTwin(space, [start], values)).map((one) => [one, start.name] as const),
  )[0] ?? [alike[0], `configuration ${alike[0].id}`];
  if (isSamePoint(space, source.values, winner.values)) return [];
  const head = readFileSync(join(folder, "train.txt"), "utf8").trim().split("\n");
  writeFiles(folder, { "ablation-train.txt": `${[...head, ...head].slice(0, INSTANCES).join("\n")}\n` });
  const given = [`irace${suffix}.Rdata`, source.id, winner.id, lanes.count, campaign.objective].map(String);
  await runIrace([...RSCRIPT, scriptPath("ablation.R"), ...given], folder, "ablation.log", lanes);
  const rows = fromCsv(readFileSync(join(folder, "ablation.csv"), "utf8"));
  const points = rows.map((row) => valuesIn(row, space));
  return points.map((point, i) => {
    const changed = space.map(settingOf).filter((name) => i > 0 && point[name] !== points[i - 1][name]);
    const change = changed
      .map((name) => `${name}: ${points[i - 1][name] ?? "inactive"} to ${point[name] ?? "inactive"}`)
      .join(", ");
    return { change: change || origin, gain: Number(Number(rows[i][".GAIN."]).toFixed(3)) };
  });
}
