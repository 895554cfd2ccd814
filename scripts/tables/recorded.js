// Reads what benchmarks/measure.sh has recorded.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { parseRuns } from "../../dist/experiments/bench/runs-file.js";
import { percent } from "../../dist/formats/text.js";
import { RANDOM_NAME } from "../../dist/problem/instance.js";
import { nameOf, splitOf } from "../../dist/problem/splits.js";
import { parseTrace } from "../../dist/run/objective.js";
import { groupBy, mean } from "../../dist/support/arrays.js";
import { fromCsv, toCsv } from "../../dist/support/files/csv.js";
import { toFlags } from "../../dist/support/values.js";

export const FOLDER = "benchmarks/data";
export const read = (name) => readFileSync(`${FOLDER}/${name}`, "utf8");

/** The rows of the paper's Table 1. */
export const PAPER = fromCsv(read("paper-table-1.csv"));
export const below = (cost, greedy) => percent(1 - cost / greedy, 1);

/** The parameters with which an algorithm won its race for a class, in our repeat of the paper's experiment. */
export const experimentWinner = (algorithm, className) =>
  JSON.parse(read(`paper-experiment/${algorithm}/${className}/configuration.json`)).parameters;

/** A run is made again when a shipped configuration has changed, and then only the later one counts. */
export function readRuns(name) {
  // The config column says what --config stood for: "tuned" is the defaults where nothing ships.
  const keyOf = ({ instance, flags, config, seed }) =>
    [instance, flags.replace(/ --config=\S+/, ""), config, seed].join();
  return [...new Map(parseRuns(read(name)).rows.map((run) => [keyOf(run), run])).values()];
}

export const flagIn = (run, name) => new RegExp(`--${name}=(\\S+)`).exec(run.flags)[1];
/** Before 2.0, whose checksums have two parts, --config=paper meant --ilp-gap=0. */
export const hadExactIlps = ({ flags, checksum }) =>
  flags.includes("--config=paper") && !checksum.includes(":");
export const greedyCostOf = (run) => parseTrace(run.trace)[0][1];

/** A row for each alphabet and length, with each contender's mean, the lowest in bold, and the mean bound. `contenderOf` gives a run's contender. */
export function comparedTable(runs, contenderOf) {
  const names = [...new Set(runs.map(contenderOf))];
  const sizeOf = ({ instance }) => RANDOM_NAME.exec(instance).slice(1, 3);
  const rows = [...groupBy(runs, (run) => sizeOf(run).join()).values()].map((own) => {
    const means = names.map((name) =>
      mean(own.filter((run) => contenderOf(run) === name).map(({ cost }) => cost)),
    );
    const bounds = [...groupBy(own, ({ instance }) => instance).values()].map((same) =>
      Math.max(...same.map((run) => run.lower_bound ?? 0)),
    );
    const show = (cost) => (cost === Math.min(...means) ? `**${cost.toFixed(1)}**` : cost.toFixed(1));
    return [...sizeOf(own[0]), ...means.map(show), mean(bounds).toFixed(1)];
  });
  return [["letters", "n", ...names, "bound"], ...rows.sort((a, b) => a[0] - b[0] || a[1] - b[1])];
}

/** The runs of a winner of the paper's experiment, with its values as flags, since users do not have its campaign. */
function experimentRuns(algorithm) {
  return readRuns(`paper-experiment/${algorithm}-tuned.csv`).map((run) => {
    const className = run.config.split(":").at(-1);
    const parameters = experimentWinner(algorithm, className);
    const flags = toFlags({ algorithm, ...parameters, time_limit: flagIn(run, "time-limit"), clock: "work" });
    return { ...run, flags: flags.join(" ") };
  });
}

/** For each test instance, the lowest cost and the highest bound of all recorded runs. Of equal costs, the quickest to repeat is named. */
export function bestKnown() {
  const runs = [
    ...["test-split", "tuned", "long-runs", "over-time"].flatMap((name) => readRuns(`${name}.csv`)),
    ...["rvns", "cmsa"].flatMap(experimentRuns),
  ];
  const byInstance = groupBy(runs, ({ instance }) => instance);
  const rows = splitOf("test").map((options) => {
    const own = byInstance.get(nameOf(options));
    const [{ instance, cost, flags, seed }] = own.toSorted(
      (a, b) => a.cost - b.cost || a.seconds - b.seconds,
    );
    const lower_bound = Math.max(...own.map((run) => run.lower_bound));
    return { instance, cost, lower_bound, command: `mcsp solve ${instance} ${flags} --seed=${seed}` };
  });
  return toCsv(rows, true);
}

/** The result of each finished campaign behind the shipped configurations. */
export function readCampaigns() {
  return readdirSync(`${FOLDER}/campaigns`)
    .sort()
    .map((name) => `campaigns/${name}/configuration.json`)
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
