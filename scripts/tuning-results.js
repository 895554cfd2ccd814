// The tables of docs/results.md that say what tuning gains.

import { groupBy } from "../dist/model/arrays.js";
import { axis, renderChart } from "../dist/output/charts.js";
import { markdownTable } from "../dist/output/text.js";
import { mean, percent } from "../dist/tuning/bench/summary.js";
import { DEFAULT_SOLVE } from "../dist/tuning/campaign/held-out.js";
import { flagIn, greedyCostOf, readIlpCampaigns, readRuns } from "./recorded.js";

/** The parameters that an ablation puts back to their defaults together. Each algorithm ignores those of the other. */
export const ABLATED = {
  nothing: [],
  "the LP solver": ["lp_solver"],
  "the paper's parameters": ["d_min", "d_max", "k_max", "n_a", "age_max", "d_rate", "l_size"],
  guidance: ["removal_bias", "ilp_margin", "bound_share", "tie_bias"],
  "the dive's numbers": ["pdlp_iterations", "dive_share", "dive_pull"],
  "the rest": ["accept_equal", "t_max", "back_off", "ilp_gap", "presolve"],
};

/** The columns of the table by rows. */
const COLUMNS = [
  "RVNS tuned",
  "RVNS tuned, 3 s",
  "RVNS defaults",
  "RVNS paper",
  "CMSA tuned",
  "CMSA defaults",
  "auto",
];

const belowGreedy = (run) => 1 - run.cost / greedyCostOf(run);
const rowOf = (run) => `${run.alphabet_size} ${run.length}`;

function nameOf(run) {
  const algorithm = flagIn(run, "algorithm");
  return algorithm === "auto" ? algorithm : `${algorithm.toUpperCase()} ${flagIn(run, "config")}`;
}

export function tuningTables() {
  const tuned = readRuns("tuned.csv");
  const auto = readRuns("test-split.csv").filter(({ instance }) =>
    tuned.some((run) => run.instance === instance),
  );
  const runs = [...tuned, ...auto]
    .map((run) => ({ ...run, contender: nameOf(run) + (flagIn(run, "time-limit") === "3" ? ", 3 s" : "") }))
    .sort((a, b) => a.instance.localeCompare(b.instance, "en", { numeric: true }));
  return {
    "tuned-rows": rowTable(runs),
    campaigns: campaignTable(),
    ablation: ablationTable(),
    dive: diveTable(),
    "tuned-headline": headline(runs),
  };
}

export function overTimeChart() {
  const runs = readRuns("over-time.csv");
  const pointOf = (run) => [Number(flagIn(run, "time-limit")), run.cost];
  const series = [...groupBy(runs, nameOf)]
    .sort()
    .map(([name, own]) => ({ name, type: "line", data: own.map(pointOf).sort(([a], [b]) => a - b) }));
  const bound = Math.max(...runs.map((run) => run.lower_bound));
  const level = series[0].data.map(([seconds]) => [seconds, bound]);
  return renderChart(
    {
      xAxis: axis("time limit in work seconds", 28),
      yAxis: { ...axis("blocks", 50), scale: true },
      series: [
        ...series,
        { name: "lower bound", type: "line", data: level, symbol: "none", lineStyle: { type: "dashed" } },
      ],
    },
    720,
    380,
  );
}

function headline(runs) {
  const largest = runs.filter((run) => rowOf(run) === "10 20000");
  const [tuned, defaults, paper] = ["tuned", "defaults", "paper"].map((config) => {
    const own = largest.filter((run) => run.contender === `RVNS ${config}`);
    return percent(mean(own.map(belowGreedy)), 1);
  });
  return `On random strings of 20,000 letters from an alphabet of 10, RVNS gets ${tuned} below greedy in 10 work seconds with the
configuration that plain irace found. With the defaults it gets ${defaults}, and with the paper's configuration ${paper}.
`;
}

function rowTable(runs) {
  const rows = [...groupBy(runs, rowOf).values()].map((row) => [
    row[0].alphabet_size,
    row[0].length,
    ...COLUMNS.map((name) => {
      const own = row.filter((run) => run.contender === name);
      return own.length > 0 ? percent(mean(own.map(belowGreedy))) : "";
    }),
  ]);
  return markdownTable([["letters", "n", ...COLUMNS], ...rows]);
}

function diveTable() {
  const rows = readRuns("dive.csv")
    .map((run) => [
      run.contender,
      run.alphabet_size,
      run.length,
      flagIn(run, "time-limit"),
      flagIn(run, "clock"),
      percent(belowGreedy(run)),
    ])
    .sort((a, b) => a.join().localeCompare(b.join(), "en", { numeric: true }));
  return markdownTable([["setting", "letters", "n", "seconds", "clock", "below greedy"], ...rows]);
}

function campaignTable() {
  const rivals = ["defaults", "paper", DEFAULT_SOLVE];
  const rows = readIlpCampaigns().map(({ algorithm, provenance, heldOut }) => [
    `[${algorithm}-${provenance.class}](results/campaigns/${algorithm}-${provenance.class}/)`,
    provenance.experiments,
    provenance.result,
    ...rivals.map((name) => {
      const one = heldOut.find(({ rival }) => rival === name);
      return one ? `${percent(one.gain)} (p = ${one.pValue})` : "";
    }),
  ]);
  return markdownTable([
    ["campaign", "runs", "shipped", ...rivals.map((name) => `lead over ${name}`)],
    ...rows,
  ]);
}

function ablationTable() {
  const groups = groupBy(
    readRuns("ablation.csv"),
    (run) => `${run.contender.split(":")[0]}-${run.config.split(":").at(-1)}`,
  );
  const rows = [...groups]
    .sort()
    .map(([name, own]) => [
      name,
      ...Object.keys(ABLATED).map((group) =>
        percent(belowGreedy(own.find((run) => run.contender.endsWith(`: ${group}`)))),
      ),
    ]);
  return markdownTable([["put back to the defaults:", ...Object.keys(ABLATED)], ...rows]);
}
