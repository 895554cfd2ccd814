import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromCsv } from "../../files/csv.js";
import { markdownTable } from "../../output/text.js";
import { sample } from "../build.js";
import { rCommand } from "../r.js";
import { type Dimension, isVaried, settingOf } from "../spaces/space.js";
import type { Tuning } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { runIrace } from "./irace.js";
import { valuesIn } from "./race-log.js";
import { type Doubt, watchRecords } from "./records.js";
import { findStartAt, isSamePoint } from "./starts.js";
import { type CampaignTools, runRace } from "./tune.js";

/** Lines of the training list, spread over its lengths and limits. */
const INSTANCES = 5;

/** Each step tries every parameter that is not changed yet. */
export function mostAblationRuns(space: readonly Dimension[]): number {
  const count = space.filter(isVaried).length;
  return INSTANCES * (1 + (count * (count + 1)) / 2);
}

/** irace's ablation of a finished campaign. It goes into the report, and is returned as text. */
export async function ablate(tuning: Tuning, tools: CampaignTools, doubt?: Doubt): Promise<string> {
  const { summary, steps } = await findSteps(tuning, tools, doubt);
  const rows = [["change", "its gain, %", "gain so far, %"], ...steps];
  const report = join(tuning.folder, "report.html");
  const { withAblation } = await import("./html-report.js");
  if (existsSync(report))
    writeFiles(tuning.folder, { "report.html": withAblation(readFileSync(report, "utf8"), summary, rows) });
  return `${summary}\n${steps.length > 0 ? markdownTable(rows) : ""}`;
}

/** From the first start of the winner's algorithm that raced, usually its defaults, to the winner. */
async function findSteps(tuning: Tuning, tools: CampaignTools, doubt?: Doubt) {
  const { campaign, folder } = tuning;
  const { space, last } = await runRace(tuning, tools, doubt);
  const [winner] = last.log.elites;
  const alike = last.log.sampled.filter(({ values }) => values.algorithm === winner.values.algorithm);
  const [source, origin] = campaign.starts.flatMap((start) =>
    alike
      .filter(({ values }) => findStartAt(space, [start], values))
      .map((one) => [one, start.name] as const),
  )[0] ?? [alike[0], `configuration ${alike[0].id}`];
  if (isSamePoint(space, source.values, winner.values))
    return { summary: "No parameter mattered: the winner is where the race started.", steps: [] };

  const lines = sample(readFileSync(join(folder, "train.txt"), "utf8").trim().split("\n"), INSTANCES);
  // irace 4 refuses a single instance.
  writeFiles(folder, { "ablation-train.txt": `${[...lines, ...lines].slice(0, INSTANCES).join("\n")}\n` });
  const given = [`irace${last.suffix}.Rdata`, source.id, winner.id, tools.lanes.count, campaign.objective];
  const running = runIrace(rCommand("ablation.R", given), folder, "ablation.log", tools.lanes);
  await watchRecords(folder, (done) => tools.onProgress("ablation", done), running);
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
  const summary = `irace's ablation, on up to ${INSTANCES} training instances. From "${origin}" to the winner, each step makes the change that gains most.`;
  return { summary, steps };
}
