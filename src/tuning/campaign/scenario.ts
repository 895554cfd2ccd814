import { RUN_SETTINGS } from "../../config/table.js";
import { startsSetting } from "../../releases/campaigns.js";
import { SPACE_FORMATS } from "../spaces/formats.js";
import { type Dimension, settingOf } from "../spaces/space.js";
import { type Campaign, isRepeatable, longestLimit, type Tuning, type Values } from "./campaign.js";
import { FOR_IRACE_4, raceSizes } from "./irace-settings.js";
import { ownParameterFiles } from "./own-space.js";
import { fitInto, isSamePoint } from "./starts.js";

/** One race of three configurations, which is the least that irace runs. */
const LEAST_RACE = 16;

function distinct(space: readonly Dimension[], points: readonly Values[]): Values[] {
  return points.filter((point, i) => points.findIndex((other) => isSamePoint(space, point, other)) === i);
}

/**
 * A header of names, then a row for each distinct point, with NA for an inactive parameter. The settings of a run
 * are left out, so that a campaign with another time limit takes the file too.
 */
export function configurationsFile(space: readonly Dimension[], points: readonly Values[]): string {
  const columns = space.filter((one) => !RUN_SETTINGS.includes(settingOf(one)));
  const cell = ({ type }: Dimension, value?: string): string =>
    value === undefined ? "NA" : type === "choice" ? `"${value}"` : value;
  const table = [
    columns.map(({ name }) => name),
    ...distinct(space, points).map((row) => columns.map((one) => cell(one, row[settingOf(one)]))),
  ];
  return table.map((row) => `${row.join(" ")}\n`).join("");
}

/** With several time limits, each instance is there once for each. */
function trainingList({ train, timeLimits }: Campaign): string {
  const suffixes = timeLimits.length > 1 ? timeLimits.map((limit) => ` --time-limit=${limit}`) : [""];
  return suffixes.flatMap((suffix) => train.map((name) => `${name}${suffix}\n`)).join("");
}

export interface Layout {
  readonly runner: string;
  /** The name of the list of held-out instances. */
  readonly heldOutList: string;
  /** Whether irace itself runs its winner on them. */
  readonly iraceTests: boolean;
}

/** The files that irace 3.5 and 4.x read, by name. The scenario comes last, so that it marks a complete set. */
export function scenarioFiles(
  tuning: Tuning,
  { runner, heldOutList, iraceTests }: Layout,
): Record<string, string> {
  const { campaign, space } = tuning;
  const own = campaign.parameterFile === undefined ? undefined : ownParameterFiles(campaign);
  const starts = campaign.starts.map(({ values }) => fitInto(space, values));

  const tests = iraceTests ? `testInstancesDir = ""\ntestInstancesFile = "./${heldOutList}"\n` : "";
  return {
    ...(own?.files ?? { "parameters.txt": SPACE_FORMATS.irace(space) }),
    "configurations.txt": configurationsFile(space, starts),
    "train.txt": trainingList(campaign),
    [heldOutList]: `${campaign.heldOut.join("\n")}\n`,
    "scenario.txt": `# Run irace in this folder. The same file suits irace 3.5 and 4.x.
parameterFile = "./parameters.txt"
${own?.scenario ?? ""}${starts.length > 0 ? 'configurationsFile = "./configurations.txt"\n' : ""}targetRunner = "${runner}"
execDir = "./"

# Empty, so that the names in the list reach the runner as they are.
trainInstancesDir = ""
trainInstancesFile = "./train.txt"
${tests}${campaign.objective === "cost" ? "" : '# Unlike a test on ranks, it tells a collapse from a narrow loss.\ntestType = "t-test"\n'}
# Runs in all, and the most seconds for each.
maxExperiments = ${campaign.budgets[0]}
boundMax = ${Math.ceil(longestLimit(campaign))}
seed = ${campaign.seed}
${FOR_IRACE_4}
# The size of the races; 0 leaves it to irace.
${raceSizes(campaign.budgets[0], space, isRepeatable(campaign))}`,
  };
}

/** A further race, from these configurations. In R, the later of two settings counts. */
export function stageFiles(
  campaign: Campaign,
  first: string,
  stage: Stage,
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

export interface Stage {
  /** In the names of its files. */
  readonly suffix: string;
  readonly runs: number;
  readonly seed: number;
}
