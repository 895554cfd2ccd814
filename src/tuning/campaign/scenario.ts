import { SPACE_FORMATS } from "../spaces/formats.js";
import type { Dimension } from "../spaces/space.js";
import { type Campaign, initialConfigurations, spaceOf } from "./campaign.js";

export const MIN_BUDGET = 40;

/** irace refuses a budget that its races do not fit, and it plans more of them for more parameters. */
function smallerRaces(budget: number, parameterCount: number): string {
  const races = Math.floor(2 + Math.log2(parameterCount));
  if (budget >= Math.max(300, races * (races + 1) * (races + 6))) return "";
  // The last resort: with a fixed number of races, irace leaves up to a quarter of the budget unused.
  const fewer = budget < 3 * races * (races + 4) ? "nbIterations = 2\n" : "";
  return `\n# Smaller races, to fit the small budget.\nminNbSurvival = 2\nfirstTest = 3\nmu = 3\n${fewer}`;
}

/** A header of names, then a row each, with NA for an inactive parameter. */
export function configurationsFile(space: Dimension[], rows: readonly Record<string, string>[]): string {
  const cell = ({ type }: Dimension, value?: string): string =>
    value === undefined ? "NA" : type === "choice" ? `"${value}"` : value;
  const table = [
    space.map(({ name }) => name),
    ...rows.map((row) => space.map((one) => cell(one, row[one.name]))),
  ];
  return table.map((row) => `${row.join(" ")}\n`).join("");
}

/** The files that irace 3.5 and 4.x read, by name. They hold no text of the user's. */
export function scenarioFiles(campaign: Campaign, runner: string): Record<string, string> {
  const space = spaceOf(campaign);
  return {
    "scenario.txt": `# Run irace in this folder. The same file suits irace 3.5 and 4.x.
parameterFile = "./parameters.txt"
configurationsFile = "./configurations.txt"
targetRunner = "${runner}"
execDir = "./"

# Empty, so that the names in the list reach the runner as they are.
trainInstancesDir = ""
trainInstancesFile = "./train.txt"

# Runs in all, and seconds for each.
maxExperiments = ${campaign.budget}
boundMax = ${Math.ceil(campaign.timeLimit)}
seed = ${campaign.seed}
${smallerRaces(campaign.budget, space.length)}`,
    "parameters.txt": SPACE_FORMATS.irace(space),
    "configurations.txt": configurationsFile(space, initialConfigurations(campaign)),
    "train.txt": `${campaign.train.join("\n")}\n`,
    "test.txt": `${campaign.heldOut.join("\n")}\n`,
  };
}
