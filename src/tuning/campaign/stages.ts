import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../support/files/write.js";
import { findIrace, type RunIrace } from "./irace.js";
import { raceSizes } from "./irace-settings.js";
import { ownParameterFiles } from "./own-space.js";
import type { Campaign, Plan, Start, Values } from "./plan.js";
import { joinLogs, type RaceLog, readRaceLog } from "./race-log.js";
import { readResult } from "./result.js";
import { configurationsFile, distinct } from "./scenario.js";
import { fitInto, startOfAlgorithm } from "./starts.js";

/** One race of three configurations, which is the least that irace runs. */
const LEAST_RACE = 16;

export interface Raced {
  readonly log: RaceLog;
  /** The last stage alone. */
  readonly last: { readonly suffix: string; readonly log: RaceLog };
  /** The winners at the budgets that were then raised. */
  readonly earlierWinners: readonly Start[];
}

/** Runs irace once for the first budget, and once more from the elites for each time that the budget was raised. */
export async function raceInStages(
  { plan, folder }: Campaign,
  parallel: number,
  runIrace: RunIrace,
): Promise<Raced> {
  const finishedBudget = (await readResult(folder))?.provenance.budget ?? 0;
  const runStage = async (budget: number, suffix: string): Promise<Raced["last"]> => {
    const options = `--scenario scenario${suffix}.txt --parallel ${parallel} --target-runner ./record-run`;
    if (budget > finishedBudget || !existsSync(join(folder, `irace${suffix}.Rdata`)))
      await runIrace([(await findIrace()).launcher, ...options.split(" ")], `irace${suffix}.log`);
    return { suffix, log: await readRaceLog(folder, suffix, plan.space, plan.objective) };
  };
  let last = await runStage(plan.budgets[0], "");
  let { log } = last;
  const earlierWinners: Start[] = [];
  for (const [i, budget] of plan.budgets.slice(1).entries()) {
    const [winner, ...others] = log.elites.map(({ values }) => values);
    earlierWinners.push({ name: `winner at ${plan.budgets[i]} runs`, values: winner });
    const stage = {
      suffix: `-${budget}`,
      runs: budget - log.experiments,
      seed: (plan.seed + i + 1) % 2 ** 31,
    };
    // The defaults race too, since an ablation sets out from them.
    const defaults = startOfAlgorithm(plan, winner);
    const points = [winner, ...(defaults ? [fitInto(plan.space, defaults.values)] : []), ...others];
    if (!existsSync(join(folder, `scenario${stage.suffix}.txt`)))
      writeFiles(folder, stageFiles(plan, readFileSync(join(folder, "scenario.txt"), "utf8"), stage, points));
    last = await runStage(budget, stage.suffix);
    log = joinLogs(log, last.log);
  }
  return { log, last, earlierWinners };
}

/**
 * Gives the files of a further race, which starts from these configurations. In a scenario, the later of two settings
 * counts.
 */
export function stageFiles(
  plan: Plan,
  first: string,
  stage: { suffix: string; runs: number; seed: number },
  points: readonly Values[],
): Record<string, string> {
  const { space, fixed } = plan;
  const runs = Math.max(LEAST_RACE, stage.runs);
  // Room is left for as many new configurations as old ones.
  const kept = points.slice(0, Math.max(2, Math.floor(runs / 16)));
  // The stored scenarios of release 1.1 must be told how many configurations a race starts from.
  const starts = first.includes("\n.starts =") ? `.starts = ${distinct(space, kept).length}\n` : "";
  return {
    ...(space.length === 1 && ownParameterFiles(plan).files),
    [`configurations${stage.suffix}.txt`]: configurationsFile(space, kept),
    [`scenario${stage.suffix}.txt`]: `${first}
# A raised budget: go on from the elites.
configurationsFile = "./configurations${stage.suffix}.txt"
${starts}logFile = "./irace${stage.suffix}.Rdata"
maxExperiments = ${runs}
seed = ${stage.seed}
${raceSizes(runs, space, fixed.clock === "work")}`,
  };
}
