// Reads what benchmarks/measure.sh has recorded.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parseRuns, traceOf } from "../dist/bench/runs-file.js";
import { analyse } from "../dist/compare/analyse.js";
import { MARKDOWN, tableOfMeans } from "../dist/compare/format.js";
import { DEFAULTS } from "../dist/config/table.js";

export const FOLDER = "benchmarks/data";
export const read = (name) => readFileSync(`${FOLDER}/${name}`, "utf8");

/** A run is made again when a shipped configuration has changed, and then only the later one counts. */
export function readRuns(name) {
  // The config column says what --config stood for: "tuned" is the defaults where nothing ships.
  const keyOf = ({ instance, flags, config, seed }) =>
    [instance, flags.replace(/ --config=\S+/, ""), config, seed].join();
  return [...new Map(parseRuns(read(name)).rows.map((run) => [keyOf(run), run])).values()];
}

export const flagIn = (run, name) => new RegExp(`--${name}=(\\S+)`).exec(run.flags)[1];
export const greedyCostOf = (run) => traceOf(run)[0][1];

/** The table of means that mcsp compare makes of these rows, without the times. `nameOf` gives each row's contender. */
export function comparedTable(rows, nameOf) {
  const runs = rows.map((row) => ({
    ...{
      instance: row.instance,
      contender: nameOf(row),
      cost: row.cost,
      lowerBound: row.lower_bound ?? undefined,
    },
    size: [row.alphabet_size, row.length],
  }));
  return tableOfMeans(analyse(runs), MARKDOWN);
}

/** The result of each finished campaign in a folder. */
export function readCampaigns(folder = "campaigns") {
  return readdirSync(`${FOLDER}/${folder}`)
    .sort()
    .map((name) => `${folder}/${name}/configuration.json`)
    .filter((file) => existsSync(`${FOLDER}/${file}`))
    .map(read)
    .map((text) => ({ text, ...JSON.parse(text) }));
}

/** By the path that --config=tuned reads. */
export function shippedConfigurations() {
  const differs = ({ parameters }) =>
    Object.entries(parameters).some(([name, value]) => DEFAULTS[name] !== value);
  return Object.fromEntries(
    readCampaigns()
      .filter(differs)
      .map((one) => [`tuning/${one.provenance.class}/${one.algorithm}.json`, one.text]),
  );
}
