// The tables that say what tuning gains.

import { axis, renderChart } from "../../dist/formats/pictures/charts.js";
import { markdownTable, percent } from "../../dist/formats/text.js";
import { groupBy } from "../../dist/support/arrays.js";
import { DEFAULT_SOLVE } from "../../dist/tuning/campaign/held-out.js";
import { comparedTable, flagIn, greedyCostOf, readCampaigns, readRuns } from "./recorded.js";

/** The parameters that an ablation puts back to their defaults together. Each algorithm ignores those of the other. */
export const ABLATED = {
  nothing: [],
  "the LP solver": ["lp_solver"],
  "the paper's parameters": ["d_min", "d_max", "k_max", "n_a", "age_max", "d_rate", "l_size"],
  guidance: ["removal_bias", "ilp_margin", "bound_share", "tie_bias"],
  "the dive's numbers": ["pdlp_iterations", "dive_share", "dive_pull"],
  "near dives": ["dive_noise"],
  "the rest": ["accept_equal", "t_max", "back_off", "ilp_gap", "presolve"],
};

const belowGreedy = (run) => 1 - run.cost / greedyCostOf(run);

function nameOf(run) {
  const algorithm = flagIn(run, "algorithm");
  return algorithm === "auto" ? algorithm : `${algorithm.toUpperCase()} ${flagIn(run, "config")}`;
}

export function tuningTables() {
  return { "tuned-rows": rowTable(), campaigns: campaignTable(), ablation: ablationTable() };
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

function rowTable() {
  const tuned = readRuns("tuned.csv");
  const auto = readRuns("test-split.csv").filter(({ instance }) =>
    tuned.some((run) => run.instance === instance),
  );
  const named = [...tuned, ...auto].map((run) => ({
    ...run,
    contender: nameOf(run).replace(" tuned", "") + (flagIn(run, "time-limit") === "3" ? ", 3 s" : ""),
  }));
  const greedy = auto.map((run) => ({ ...run, contender: "greedy", cost: greedyCostOf(run) }));
  const runs = [...greedy, ...named.sort((a, b) => (a.contender < b.contender ? -1 : 1))];
  return markdownTable(comparedTable(runs, (run) => run.contender));
}

function campaignTable() {
  const rivals = ["defaults", "paper", DEFAULT_SOLVE];
  const rows = readCampaigns().map(({ algorithm, provenance, heldOut }) => [
    `[${algorithm}-${provenance.class}](data/campaigns/${algorithm}-${provenance.class}/)`,
    provenance.experiments,
    provenance.cutoffs.join(", "),
    ...rivals.map((name) => {
      const one = heldOut.find(({ rival }) => rival === name);
      return one ? `${percent(one.gain)} (p = ${one.pValue})` : "";
    }),
  ]);
  return markdownTable([
    ["campaign", "runs", "seconds", ...rivals.map((name) => `lead over ${name}`)],
    ...rows,
  ]);
}

function ablationTable() {
  const groups = groupBy(
    readRuns("ablation.csv"),
    (run) => `${run.contender.split(":")[0]}-${run.config.split(":").at(-1)}`,
  );
  const rows = [...groups].sort().map(([name, own]) => [
    name,
    ...Object.keys(ABLATED).map((group) => {
      const run = own.find(({ contender }) => contender.endsWith(`: ${group}`));
      return run ? percent(belowGreedy(run)) : "";
    }),
  ]);
  return markdownTable([["put back to the defaults:", ...Object.keys(ABLATED)], ...rows]);
}
