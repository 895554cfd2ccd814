import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rCommand } from "../../experiments/lanes/r.js";
import { spreadOver } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import { fromCsv } from "../../support/files/csv.js";
import { writeFiles } from "../../support/files/write.js";
import { type Dimension, isVaried, settingOf } from "../spaces/space.js";
import type { RunIrace } from "./irace.js";
import type { Campaign } from "./plan.js";
import { valuesIn } from "./race-log.js";
import type { Raced } from "./stages.js";
import { fitInto, isSamePoint, startOfAlgorithm } from "./starts.js";

export interface Ablation {
  readonly summary: string;
  /** The steps, below a header. The list is empty if there are none. */
  readonly rows: readonly string[][];
}

/** The ablation uses this many lines of the training list, spread over its lengths and limits. */
const INSTANCES = 5;

/** Each step tries every parameter that is not changed yet. */
export function mostAblationRuns(space: readonly Dimension[]): number {
  const count = space.filter(isVaried).length;
  return INSTANCES * (1 + (count * (count + 1)) / 2);
}

/** An ablation from a random configuration would say nothing of the parameters, so each algorithm needs a start. */
export function requireStartForAblation({ plan, folder }: Campaign): void {
  if (plan.starts.length > 0 && plan.algorithms.every((algorithm) => startOfAlgorithm(plan, { algorithm })))
    return;
  throw new InputError(
    `${folder}: the ablation sets out from a start, and this campaign has none in its space; give a new campaign your hand-set values with --config, or leave out --ablation`,
  );
}

/** irace's ablation, from the first start of the winner's algorithm, usually its defaults, to the winner. */
export async function ablate(
  { plan, folder }: Campaign,
  { last }: Raced,
  parallel: number,
  runIrace: RunIrace,
): Promise<Ablation> {
  const { space } = plan;
  const [winner] = last.log.elites;
  const start = startOfAlgorithm(plan, winner.values);
  const source =
    start && last.log.sampled.find(({ values }) => isSamePoint(space, values, fitInto(space, start.values)));
  if (!source)
    return {
      summary: "No ablation is possible, since no start of the winner's algorithm has raced.",
      rows: [],
    };
  if (isSamePoint(space, source.values, winner.values))
    return { summary: `There is nothing to ablate: the winner is the start "${start.name}".`, rows: [] };

  const lines = spreadOver(readFileSync(join(folder, "train.txt"), "utf8").trim().split("\n"), INSTANCES);
  // irace 4 refuses a single instance.
  writeFiles(folder, { "ablation-train.txt": `${[...lines, ...lines].slice(0, INSTANCES).join("\n")}\n` });
  const given = [`irace${last.suffix}.Rdata`, source.id, winner.id, parallel, plan.objective];
  await runIrace(rCommand("ablation.R", given), "ablation.log");
  const rows = fromCsv(readFileSync(join(folder, "ablation.csv"), "utf8"));
  const steps = rows.slice(1).map((row, i) => {
    const [before, after] = [rows[i], row].map((one) => valuesIn(one, space));
    const changed = space.map(settingOf).filter((name) => before[name] !== after[name]);
    const change = changed.map(
      (name) => `${name}: ${before[name] ?? "inactive"} to ${after[name] ?? "inactive"}`,
    );
    const [earlier, gain] = [rows[i], row].map((one) => Number(one[".GAIN."]));
    return [change.join(", "), (gain - earlier).toFixed(2), gain.toFixed(2)];
  });
  const summary = `irace's ablation, on up to ${INSTANCES} training instances. From "${start.name}" to the winner, each step makes the change that gains most.`;
  return { summary, rows: [["change", "its gain, %", "gain so far, %"], ...steps] };
}
