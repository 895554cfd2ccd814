import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { PARAMETER_NAMES, PARAMETERS } from "../dist/algorithms/parameters/table.js";
import { OF_INSTANCE, ROLE_NAMES } from "../dist/experiments/compare/columns.js";
import { renderPlot } from "../dist/formats/pictures/plot.js";
import { markdownTable } from "../dist/formats/text.js";
import { createInstance, solve } from "../dist/index.js";
import { generateText } from "../dist/problem/generate.js";
import { checksumLine, nameOf, splitOf, stemOf } from "../dist/problem/splits.js";
import { CLASSES } from "../dist/run/configurations/paper.js";
import { classFile } from "../dist/run/configurations/set.js";
import { flagOf } from "../dist/support/values.js";
import { FOR_IRACE_4 } from "../dist/tuning/campaign/irace-settings.js";
import { locateCampaigns } from "../dist/tuning/campaign/locate.js";
import { scenarioFiles } from "../dist/tuning/campaign/scenario.js";
import { SPACE_FORMATS } from "../dist/tuning/spaces/formats.js";
import { buildSpace } from "../dist/tuning/spaces/space.js";
import { shippedCampaign } from "./shipped-campaigns.js";
import { bestKnown, shippedConfigurations } from "./tables/recorded.js";
import { resultTables } from "./tables/results.js";
import { overTimeChart } from "./tables/tuning-results.js";

const ROOT_LIMIT = 5;
const NOTE = '# Written by "npm run derive".\n';

/** By folder within a class, the flags of mcsp tune that it has the scenario of. */
const scenariosOf = (className) => ({
  ".": { flags: {} },
  rvns: shippedCampaign("rvns", className),
  cmsa: shippedCampaign("cmsa", className),
  "paper-rvns": { flags: { algorithm: ["rvns"], paper_protocol: true } },
  "paper-cmsa": { flags: { algorithm: ["cmsa"], paper_protocol: true } },
});

/** By path from the project's root, which is the working directory. */
export async function derivedFiles() {
  const tables = resultTables();
  const training = splitOf("train").filter(({ seed }) => seed === 1);
  return {
    "parameters.txt":
      NOTE +
      SPACE_FORMATS.irace(
        buildSpace({ algorithms: ["rvns", "cmsa"], fixed: { clock: "work" }, timeLimit: ROOT_LIMIT }),
      ),
    "scenario.txt": `${NOTE}# Tunes RVNS and CMSA on all of the paper's sizes. Start it with "npm run irace", or with irace 3.5 or 4.x in this folder.
parameterFile = "./parameters.txt"
targetRunner = "./target-runner"
trainInstancesDir = "./instances-train"

# irace runs its winner on these at the end. The runner generates them from their names.
testInstancesDir = ""
testInstancesFile = "./tuning/held-out.txt"

# Runs in all, and whole work seconds for each. With the same seed and irace, any machine finds the same winner.
# For 40 to 503 runs, add this line: minNbSurvival = 2; firstTest = 2; mu = 2; nbIterations = 2
maxExperiments = 1000
boundMax = ${ROOT_LIMIT}
seed = 1
${FOR_IRACE_4}`,
    ...Object.fromEntries(
      training.map((options) => [`instances-train/${stemOf(options)}.txt`, generateText(options)]),
    ),
    ...(await classFolders()),
    "tuning/best-known.csv": bestKnown(),
    "tuning/test-split.sha256": splitOf("test").map(checksumLine).join(""),
    ...shippedConfigurations(),
    "tuning/held-out.txt": splitOf("heldOut")
      .map((options) => `${nameOf(options)}\n`)
      .join(""),
    "docs/over-time.svg": overTimeChart(),
    ...Object.assign(
      ...["README.md", "docs/results.md", "docs/paper.md", "benchmarks/README.md"].map((page) =>
        fill(page, tables),
      ),
    ),
    ...fill("docs/comparing.md", { "column-names": columnTable() }),
    "docs/example.svg": await examplePlot(),
    ...fill("docs/parameters.md", { parameters: parameterTable() }),
  };
}

async function examplePlot() {
  const [first, second] = ["a b c d e f g h b c i j k l", "a b c -h -g -f i j d e -c -b k l"];
  const instance = { ...createInstance(first.split(" "), second.split(" ")), reversals: "signed" };
  return renderPlot({ ...(await solve(instance)), instance });
}

async function classFolders() {
  const files = {};
  for (const name of Object.keys(CLASSES)) {
    for (const [variant, { flags, comment = "", asTuned = (plan) => plan }] of Object.entries(
      scenariosOf(name),
    )) {
      const [{ plan }] = (await locateCampaigns({ ...flags, class: name, init: "tuning" })).campaigns;
      const folder = join("tuning", name, variant);
      const runner = relative(folder, "target-runner");
      const parts = scenarioFiles(asTuned(plan), { runner, heldOutList: "held-out.txt", iraceTests: true });
      parts["scenario.txt"] = comment + parts["scenario.txt"];
      for (const [part, text] of Object.entries(parts)) files[join(folder, part)] = text;
      files[`tuning/${name}/class.json`] = classFile(name, plan.profile)["class.json"];
    }
  }
  return files;
}

/** Replaces the table or paragraph that follows each `<!-- derived: NAME -->` line of a page. */
function fill(path, tables) {
  const page = readFileSync(path, "utf8");
  return {
    [path]: page.replace(
      /(<!-- derived: ([\w-]+) -->\n\n)(.+\n)*/g,
      (_, marker, name) => marker + tables[name],
    ),
  };
}

const ROLE_TITLES = {
  letters: "alphabet size",
  lowerBound: "lower bound",
  limit: "time limit",
  secondsToBest: "seconds to the best cost",
  other: "another figure of the run, which is not used",
};

function columnTable() {
  const rows = Object.entries(ROLE_NAMES).map(([role, names]) => [
    ROLE_TITLES[role] ?? role,
    OF_INSTANCE.includes(role) ? "the instance" : "the run",
    names.map((name) => `\`${name}\``).join(", "),
  ]);
  return markdownTable([["role", "it describes", "names"], ...rows]);
}

function parameterTable() {
  const rows = PARAMETER_NAMES.map((name) => {
    const one = PARAMETERS[name];
    const [valid, tuned] =
      one.type === "switch" || one.type === "choice"
        ? [
            one.type === "switch" ? "true, false" : one.valid.join(", "),
            one.hybrid ? "with `--hybrid`" : (one.domain?.join(", ") ?? "all"),
          ]
        : [`${one.type} ${one.valid.join(" to ")}`, `${one.domain.join(" to ")}${one.log ? ", log" : ""}`];
    return [
      `\`${flagOf(name)}\``,
      one.algorithms.join(", "),
      one.default,
      valid,
      [
        tuned,
        ...Object.entries({ ...one.when, ...one.searchedWhen }).map(
          ([parent, values]) => `if ${parent} is ${values.join(" or ")}`,
        ),
      ].join(", "),
      one.help,
    ];
  });
  return markdownTable([["flag", "algorithms", "default", "valid", "tuned over", "meaning"], ...rows]);
}
