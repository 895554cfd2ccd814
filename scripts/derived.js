import { readFileSync } from "node:fs";
import { CLASS_NAMES } from "../dist/config/classes.js";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../dist/config/table.js";
import { generateText } from "../dist/model/generate.js";
import { markdownTable } from "../dist/tuning/bench/summary.js";
import { generatedSplit } from "../dist/tuning/campaign/campaign.js";
import { scenarioFiles } from "../dist/tuning/campaign/scenario.js";
import { SPACE_FORMATS } from "../dist/tuning/spaces/formats.js";
import { buildSpace } from "../dist/tuning/spaces/space.js";
import { checksumLine, splitOf, stemOf } from "../dist/tuning/splits.js";
import { headlineChart, resultTables, shippedConfigurations } from "./results.js";

const PAPER_ALGORITHMS = { algorithms: ["rvns", "cmsa"], hybrid: false, fixed: {} };

/** By path from the project's root, which is the working directory. */
export function derivedFiles() {
  const training = splitOf("train").filter(({ seed }) => seed === 1);
  const scenarios = CLASS_NAMES.flatMap((name) => {
    const campaign = { ...PAPER_ALGORITHMS, ...generatedSplit(name), timeLimit: 10, budget: 1000, seed: 1 };
    return Object.entries(scenarioFiles(campaign, "../../target-runner")).map(([file, text]) => [
      `tuning/${name}/${file}`,
      text,
    ]);
  });
  return {
    "parameters.txt": `# Written by "npm run derive" from src/config/table.ts.\n${SPACE_FORMATS.irace(buildSpace(PAPER_ALGORITHMS))}`,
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
function fill(path, tables) {
  const page = readFileSync(path, "utf8");
  return {
    [path]: page.replace(
      /(<!-- derived: ([\w-]+) -->\n\n)(\|.*\n)*/g,
      (_, marker, name) => marker + tables[name],
    ),
  };
}

function parameterTable() {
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
