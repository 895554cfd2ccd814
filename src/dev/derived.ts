import { readFileSync } from "node:fs";
import { checksumLine, splitOf, stemOf } from "../bench/splits.js";
import { markdownTable } from "../bench/summary.js";
import { generatedSplit } from "../campaign/campaign.js";
import { scenarioFiles } from "../campaign/scenario.js";
import { CLASS_NAMES } from "../parameters/classes.js";
import { buildSpace } from "../parameters/space.js";
import { SPACE_FORMATS } from "../parameters/space-formats.js";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../parameters/table.js";
import { generateText } from "../problem/generate.js";
import { headlineChart, resultTables, shippedConfigurations } from "./results.js";

const PAPER_ALGORITHMS = { algorithms: ["rvns", "cmsa"], hybrid: false, fixed: {} } as const;

/** By path from the project's root, which is the working directory. */
export function derivedFiles(): Record<string, string> {
  const training = splitOf("train").filter(({ seed }) => seed === 1);
  const scenarios = CLASS_NAMES.flatMap((name) => {
    const campaign = { ...PAPER_ALGORITHMS, ...generatedSplit(name), timeLimit: 10, budget: 1000, seed: 1 };
    return Object.entries(scenarioFiles(campaign, "../../target-runner")).map(([file, text]) => [
      `tuning/${name}/${file}`,
      text,
    ]);
  });
  return {
    "parameters.txt": `# Written by "npm run derive" from src/parameters/table.ts.\n${SPACE_FORMATS.irace(buildSpace(PAPER_ALGORITHMS))}`,
    ...Object.fromEntries(
      training.map((options) => [`instances-train/${stemOf(options)}.txt`, generateText(options)]),
    ),
    ...Object.fromEntries(scenarios),
    "tuning/test-split.sha256": splitOf("test").map(checksumLine).join(""),
    ...shippedConfigurations(),
    "docs/results/headline.svg": headlineChart(),
    ...fill("docs/results.md", resultTables()),
    ...fill("docs/parameters.md", { parameters: parameterTable() }),
  };
}

/** Replaces the table that follows each `<!-- derived: NAME -->` line of a page. */
function fill(path: string, tables: Record<string, string>): Record<string, string> {
  const page = readFileSync(path, "utf8");
  return {
    [path]: page.replace(
      /(<!-- derived: ([\w-]+) -->\n\n)(\|.*\n)*/g,
      (_, marker, name) => marker + tables[name],
    ),
  };
}

function parameterTable(): string {
  const rows = PARAMETER_NAMES.map((name) => {
    const one = PARAMETERS[name];
    const [valid, tuned] =
      one.type === "switch" || one.type === "choice"
        ? [
            one.type === "switch" ? "true, false" : one.valid.join(", "),
            one.hybrid ? "with `--hybrid`" : "all",
          ]
        : [`${one.type} ${one.valid.join(" to ")}`, `${one.domain.join(" to ")}${one.log ? ", log" : ""}`];
    return [`\`${flagOf(name)}\``, one.algorithms.join(", "), one.default, valid, tuned, one.help];
  });
  return markdownTable([["flag", "algorithms", "default", "valid", "tuned over", "meaning"], ...rows]);
}
