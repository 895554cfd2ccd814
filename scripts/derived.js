import { readFileSync } from "node:fs";
import { join } from "node:path";
import { planTunings } from "../dist/cli/tune-plan.js";
import { classFile } from "../dist/config/set.js";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../dist/config/table.js";
import { createInstance, solve } from "../dist/index.js";
import { generateText } from "../dist/model/generate.js";
import { renderPlot } from "../dist/output/plot/plot.js";
import { markdownTable } from "../dist/output/text.js";
import { spaceOf } from "../dist/tuning/campaign/campaign.js";
import { FOR_IRACE_4 } from "../dist/tuning/campaign/irace-settings.js";
import { scenarioFiles } from "../dist/tuning/campaign/scenario.js";
import { readCampaign } from "../dist/tuning/campaign/stored.js";
import { SPACE_FORMATS } from "../dist/tuning/spaces/formats.js";
import { buildSpace } from "../dist/tuning/spaces/space.js";
import { checksumLine, splitOf, stemOf } from "../dist/tuning/splits.js";
import { FOLDER, readIlpCampaigns, shippedConfigurations } from "./recorded.js";
import { headlineChart, resultTables } from "./results.js";

const ROOT_LIMIT = 5;
const NOTE = '# Written by "npm run derive".\n';

/** By folder within a class, the flags of mcsp tune that it has the scenario of. */
const SCENARIOS = {
  ".": {},
  "paper-rvns": { algorithm: "rvns", paper_protocol: "true" },
  "paper-cmsa": { algorithm: "cmsa", paper_protocol: "true" },
};

/** By path from the project's root, which is the working directory. */
export async function derivedFiles() {
  const tables = await resultTables();
  const training = splitOf("train").filter(({ seed }) => seed === 1);
  return {
    "parameters.txt":
      NOTE + SPACE_FORMATS.irace(buildSpace({ algorithms: ["rvns", "cmsa"], timeLimit: ROOT_LIMIT })),
    "scenario.txt": `${NOTE}# Tunes RVNS and CMSA on all of the paper's sizes. Run irace 3.5 or 4.x in this folder, after "npm run setup".
parameterFile = "./parameters.txt"
targetRunner = "./target-runner"
trainInstancesDir = "./instances-train"

# Runs in all, and seconds for each.
maxExperiments = 1000
boundMax = ${ROOT_LIMIT}
${FOR_IRACE_4}`,
    ...Object.fromEntries(
      training.map((options) => [`instances-train/${stemOf(options)}.txt`, generateText(options)]),
    ),
    ...(await classFolders()),
    "tuning/test-split.sha256": splitOf("test").map(checksumLine).join(""),
    ...shippedConfigurations(),
    "docs/results/headline.svg": headlineChart(),
    ...fill("docs/results.md", tables),
    ...fill("README.md", tables),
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
  const layOut = (tuning, folder) => {
    const { class: name, profile } = tuning.collection;
    const runner = `${folder === "." ? "" : "../"}../../target-runner`;
    const scenario = scenarioFiles(tuning, { runner, heldOutList: "held-out.txt", iraceTests: true });
    for (const [file, text] of Object.entries(scenario)) files[join("tuning", name, folder, file)] = text;
    files[`tuning/${name}/class.json`] = classFile(name, profile)["class.json"];
  };
  const plan = async (flags) => (await planTunings({ ...flags, init: "tuning" })).tunings;
  for (const [folder, flags] of Object.entries(SCENARIOS))
    for (const tuning of await plan({ ...flags, class: "all" })) layOut(tuning, folder);
  for (const { algorithm, provenance } of readIlpCampaigns()) {
    const campaign = await readCampaign(`${FOLDER}/campaigns/${algorithm}-${provenance.class}`);
    const [tuning] = await plan({ algorithm, class: provenance.class });
    layOut({ ...tuning, campaign, space: spaceOf(campaign) }, algorithm);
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
