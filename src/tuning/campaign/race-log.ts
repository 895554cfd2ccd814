import { runR } from "../../experiments/lanes/r.js";
import { fromCsv } from "../../support/files/csv.js";
import { type Dimension, settingOf } from "../spaces/space.js";
import type { Values } from "./plan.js";

export interface Sampled {
  readonly id: number;
  /** The iteration that first ran it. */
  readonly iteration: number;
  readonly values: Values;
  readonly runs: number;
  /** In percent, how far it was behind the winner on the instances that both ran. */
  readonly behind: number;
}

export interface RaceLog {
  readonly sampled: readonly Sampled[];
  /** The last elites, best first. */
  readonly elites: readonly Sampled[];
  readonly experiments: number;
  /** Whether all configurations had the same result on every instance. */
  readonly isTied: boolean;
}

/** Our R scripts write this for a value that is absent, since a parameter's value may be the empty text. */
const ABSENT = "<NA>";

export function valuesIn(row: Record<string, string>, space: readonly Dimension[]): Values {
  return Object.fromEntries(
    space.filter(({ name }) => row[name] !== ABSENT).map((one) => [settingOf(one), row[one.name]]),
  );
}

export async function readRaceLog(
  folder: string,
  suffix: string,
  space: readonly Dimension[],
  objective: string,
): Promise<RaceLog> {
  const rows = fromCsv(await runR("race-log.R", [`irace${suffix}.Rdata`, objective], folder)).filter(
    (row) => row[".ITERATION."] !== ABSENT,
  );
  const toSampled = (row: Record<string, string>): Sampled => ({
    id: Number(row[".ID."]),
    iteration: Number(row[".ITERATION."]),
    values: valuesIn(row, space),
    runs: Number(row[".RUNS."]),
    behind: Number(row[".BEHIND."]) || 0,
  });
  return {
    sampled: rows.map(toSampled),
    elites: rows
      .filter((row) => row[".RANK."] !== ABSENT)
      .sort((a, b) => Number(a[".RANK."]) - Number(b[".RANK."]))
      .map(toSampled),
    experiments: rows.reduce((sum, row) => sum + Number(row[".RUNS."]), 0),
    isTied: rows[0][".TIED."] === "TRUE",
  };
}

/** The stages of a campaign as one race. Each was measured against its own winner. */
export function joinLogs(earlier: RaceLog, later: RaceLog): RaceLog {
  const before = Math.max(...earlier.sampled.map(({ iteration }) => iteration));
  return {
    sampled: [
      ...earlier.sampled,
      ...later.sampled.map((one) => ({ ...one, iteration: before + one.iteration })),
    ],
    elites: later.elites,
    experiments: earlier.experiments + later.experiments,
    isTied: earlier.isTied && later.isTied,
  };
}
