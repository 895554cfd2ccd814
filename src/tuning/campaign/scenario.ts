import type { Entry } from "../../run/entries.js";
import { RUN_SETTINGS } from "../../run/flags.js";
import { SPACE_FORMATS } from "../spaces/formats.js";
import { type Dimension, settingOf } from "../spaces/space.js";
import { FOR_IRACE_4, raceSizes } from "./irace-settings.js";
import { ownParameterFiles } from "./own-space.js";
import { allLimits, longestLimit, type Plan, type Values } from "./plan.js";
import { fitInto, isSamePoint } from "./starts.js";

export function distinct(space: readonly Dimension[], points: readonly Values[]): Values[] {
  return points.filter((point, i) => points.findIndex((other) => isSamePoint(space, point, other)) === i);
}

/**
 * A header of names, then a row for each distinct point, with NA for an inactive parameter. The settings of a run
 * are left out, so that a campaign with another time limit takes the file too.
 */
export function configurationsFile(space: readonly Dimension[], points: readonly Values[]): string {
  const columns = space.filter((one) => one.switch !== undefined || !RUN_SETTINGS.includes(settingOf(one)));
  const cell = ({ type }: Dimension, value?: string): string =>
    value === undefined ? "NA" : type === "choice" ? `"${value}"` : value;
  const rows = distinct(space, points).map((row) => columns.map((one) => cell(one, row[settingOf(one)])));
  // R skips a line that holds nothing but "", so the rows of a single column are numbered.
  const table = [
    columns.map(({ name }) => name),
    ...rows.map((cells, i) => (columns.length === 1 ? [i + 1, ...cells] : cells)),
  ];
  return table.map((row) => `${row.join(" ")}\n`).join("");
}

/** An instance is listed once for each of its limits. A line without one gets the longest. */
function instanceList(plan: Plan, entries: readonly Entry[], limits: readonly number[]): string {
  const isImplied =
    (allLimits(plan).length === 1 && !plan.solver) ||
    (limits.length === 1 && limits[0] === Math.ceil(longestLimit(plan)));
  const suffixes = isImplied ? [""] : limits.map((limit) => ` --time-limit=${limit}`);
  const lines = suffixes.flatMap((suffix) =>
    entries.map(({ name, flags }) => (flags.time_limit === undefined ? name + suffix : name)),
  );
  return `${[...new Set(lines)].join("\n")}\n`;
}

export interface ScenarioOptions {
  readonly runner: string;
  /** The name of the list of held-out instances. */
  readonly heldOutList: string;
  /** Whether irace itself runs its winner on them. */
  readonly iraceTests: boolean;
}

/** The files that irace 3.5 and 4.x read, by name. The scenario comes last, so that it marks a complete set. */
export function scenarioFiles(
  plan: Plan,
  { runner, heldOutList, iraceTests }: ScenarioOptions,
): Record<string, string> {
  const { space } = plan;
  const own = plan.parameterFile === undefined ? undefined : ownParameterFiles(plan);
  const starts = plan.starts.map(({ values }) => fitInto(space, values));

  const tests = iraceTests ? `testInstancesDir = ""\ntestInstancesFile = "./${heldOutList}"\n` : "";
  return {
    ...(own?.files ?? { "parameters.txt": SPACE_FORMATS.irace(space) }),
    "configurations.txt": configurationsFile(space, starts),
    "train.txt": instanceList(plan, plan.train, plan.timeLimits),
    [heldOutList]: instanceList(plan, plan.heldOut, plan.timeLimits.slice(-1)),
    "scenario.txt": `# Run irace in this folder. The same file suits irace 3.5 and 4.x.
parameterFile = "./parameters.txt"
${own?.scenario ?? ""}${starts.length > 0 ? 'configurationsFile = "./configurations.txt"\n' : ""}targetRunner = "${runner}"
execDir = "./"

# Empty, so that the names in the list reach the runner as they are.
trainInstancesDir = ""
trainInstancesFile = "./train.txt"
${tests}${plan.objective === "cost" ? "" : '# Unlike a test on ranks, it tells a collapse from a narrow loss.\ntestType = "t-test"\n'}
# Runs in all, and the most seconds for each.
maxExperiments = ${plan.budgets[0]}
boundMax = ${Math.ceil(longestLimit(plan))}
seed = ${plan.seed}
${FOR_IRACE_4}
# The size of the races; 0 leaves it to irace.
${raceSizes(plan.budgets[0], space, plan.fixed.clock === "work")}`,
  };
}
