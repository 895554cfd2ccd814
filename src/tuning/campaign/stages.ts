import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startsSetting, upgradeScenario } from "../../releases/campaigns.js";
import type { Lanes } from "../lanes.js";
import type { Dimension } from "../spaces/space.js";
import { type Campaign, isRepeatable, type Start, type Tuning, type Values } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { race } from "./irace.js";
import { FOR_IRACE_4, raceSizes } from "./irace-settings.js";
import { joinLogs, type RaceLog, readRaceLog } from "./race-log.js";
import { digitsOf, readSpace } from "./read-space.js";
import { readResult } from "./result.js";
import { configurationsFile, distinct } from "./scenario.js";
import { fitInto } from "./starts.js";

/** One race of three configurations, which is the least that irace runs. */
const LEAST_RACE = 16;

export interface Raced {
  /** As the folder has it, which for a stored campaign need not be today's. */
  readonly space: readonly Dimension[];
  readonly log: RaceLog;
  /** The last stage alone. */
  readonly last: { readonly suffix: string; readonly log: RaceLog };
  /** The winners at the budgets that were then raised. */
  readonly earlierWinners: readonly Start[];
}

/** One irace run for the budget, and one more from the elites for each time that it was raised. */
export async function raceInStages({ campaign, folder }: Tuning, lanes: Lanes): Promise<Raced> {
  const space = await readSpace(folder, digitsOf(campaign.parameterFile));
  const finishedBudget = (await readResult(folder))?.provenance.budget ?? 0;
  const runStage = async (budget: number, suffix: string): Promise<Raced["last"]> => {
    if (budget > finishedBudget || !existsSync(join(folder, `irace${suffix}.Rdata`)))
      await race(folder, suffix, lanes);
    return { suffix, log: await readRaceLog(folder, suffix, space, campaign.objective) };
  };
  const stored = readFileSync(join(folder, "scenario.txt"), "utf8");
  const scenario = upgradeScenario(stored, FOR_IRACE_4);
  if (scenario !== stored) writeFiles(folder, { "scenario.txt": scenario });
  let last = await runStage(campaign.budgets[0], "");
  let { log } = last;
  const earlierWinners: Start[] = [];
  for (const [i, budget] of campaign.budgets.slice(1).entries()) {
    const [winner, ...others] = log.elites.map(({ values }) => values);
    earlierWinners.push({ name: `winner at ${campaign.budgets[i]} runs`, values: winner });
    const stage = {
      suffix: `-${budget}`,
      runs: budget - log.experiments,
      seed: (campaign.seed + i + 1) % 2 ** 31,
    };
    // The defaults race too, since an ablation sets out from them.
    const defaults = campaign.starts.find(({ values }) => values.algorithm === winner.algorithm);
    const points = [winner, ...(defaults ? [fitInto(space, defaults.values)] : []), ...others];
    if (!existsSync(join(folder, `scenario${stage.suffix}.txt`)))
      writeFiles(folder, stageFiles(campaign, scenario, stage, space, points));
    last = await runStage(budget, stage.suffix);
    log = joinLogs(log, last.log);
  }
  return { space, log, last, earlierWinners };
}

/** A further race, from these configurations. In R, the later of two settings counts. */
export function stageFiles(
  campaign: Campaign,
  first: string,
  stage: { suffix: string; runs: number; seed: number },
  space: readonly Dimension[],
  points: readonly Values[],
): Record<string, string> {
  const runs = Math.max(LEAST_RACE, stage.runs);
  // Room is left for as many new configurations as old ones.
  const kept = points.slice(0, Math.max(2, Math.floor(runs / 16)));
  return {
    [`configurations${stage.suffix}.txt`]: configurationsFile(space, kept),
    [`scenario${stage.suffix}.txt`]: `${first}
# A raised budget: go on from the elites.
configurationsFile = "./configurations${stage.suffix}.txt"
${startsSetting(first, distinct(space, kept).length)}logFile = "./irace${stage.suffix}.Rdata"
maxExperiments = ${runs}
seed = ${stage.seed}
${raceSizes(runs, space, isRepeatable(campaign))}`,
  };
}
