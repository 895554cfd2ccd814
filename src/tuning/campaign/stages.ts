import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Dimension } from "../spaces/space.js";
import type { Campaign, Start } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { FOR_IRACE_4 } from "./irace-settings.js";
import { joinLogs, type RaceLog, readRaceLog } from "./race-log.js";
import { stageFiles } from "./scenario.js";
import { fitInto } from "./starts.js";

export interface Raced {
  readonly log: RaceLog;
  /** The last stage alone. */
  readonly last: { readonly suffix: string; readonly log: RaceLog };
  /** The winners at the budgets that were then raised. */
  readonly earlierWinners: readonly Start[];
}

/** One irace run for the budget, and one more from the elites for each time that it was raised. */
export async function raceInStages(
  campaign: Campaign,
  folder: string,
  space: readonly Dimension[],
  race: (suffix: string) => Promise<void>,
): Promise<Raced> {
  let scenario = readFileSync(join(folder, "scenario.txt"), "utf8");
  if (!scenario.includes("postselection")) {
    scenario += FOR_IRACE_4;
    writeFiles(folder, { "scenario.txt": scenario });
  }
  const runStage = async (suffix: string): Promise<Raced["last"]> => {
    await race(suffix);
    return { suffix, log: await readRaceLog(folder, suffix, space, campaign.objective) };
  };
  let last = await runStage("");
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
    const defaults = campaign.starts
      .filter(({ values }) => values.algorithm === winner.algorithm)
      .slice(0, 1);
    const points = [winner, ...defaults.map(({ values }) => fitInto(space, values)), ...others];
    if (!existsSync(join(folder, `scenario${stage.suffix}.txt`)))
      writeFiles(folder, stageFiles(campaign, scenario, stage, space, points));
    last = await runStage(stage.suffix);
    log = joinLogs(log, last.log);
  }
  return { log, last, earlierWinners };
}
