// The tables of docs/results.md that say what tuning gains.

import { groupBy } from "../dist/model/arrays.js";
import { markdownTable } from "../dist/output/text.js";
import { traceOf } from "../dist/tuning/bench/runs-file.js";
import { mean, percent } from "../dist/tuning/bench/summary.js";
import { compare } from "../dist/tuning/campaign/compare.js";
import { PLAIN, WINNER } from "../dist/tuning/campaign/held-out.js";
import { readIlpCampaigns, readRuns } from "./recorded.js";

/** The parameters that an ablation puts back to their defaults together. Each algorithm ignores those of the other. */
export const ABLATED = {
  nothing: [],
  guidance: ["removal_bias", "ilp_margin", "bound_share"],
  "the paper's parameters": ["d_min", "d_max", "k_max", "n_a", "age_max", "d_rate", "l_size"],
  "time for an ILP": ["t_max", "back_off"],
  "the rest": ["accept_equal", "tie_bias", "ilp_gap", "presolve", "lp_solver"],
};

/** The flags of each column's runs, without their clock. */
const COLUMNS = {
  "RVNS tuned": "--algorithm=rvns --config=tuned --time-limit=10",
  "RVNS tuned, 3 s": "--algorithm=rvns --config=tuned --time-limit=3",
  "RVNS defaults": "--algorithm=rvns --config=defaults --time-limit=10",
  "RVNS paper": "--algorithm=rvns --config=paper --time-limit=10",
  "RVNS paper, our gap": "--algorithm=rvns --config=paper --time-limit=10 --ilp-gap=0.02",
  "CMSA tuned": "--algorithm=cmsa --config=tuned --time-limit=10",
  "CMSA defaults": "--algorithm=cmsa --config=defaults --time-limit=10",
};
const RIVALS = {
  "RVNS tuned": ["RVNS defaults", "RVNS paper", "RVNS paper, our gap"],
  "CMSA tuned": ["CMSA defaults"],
};

const belowGreedy = (run) => 1 - run.cost / traceOf(run)[0][1];
const rowOf = (run) => `${run.alphabet_size} ${run.length}`;
const wordsOf = (flags) => flags.replace(" --clock=cpu", "").split(" ").sort().join();

export async function tuningTables() {
  const runs = readRuns("tuned.csv")
    .map((run) => ({
      ...run,
      contender: Object.keys(COLUMNS).find((name) => wordsOf(COLUMNS[name]) === wordsOf(run.flags)),
    }))
    .sort((a, b) => a.instance.localeCompare(b.instance, "en", { numeric: true }));
  return {
    "tuned-rows": rowTable(runs),
    "tuned-classes": await classTable(runs),
    campaigns: campaignTable(),
    ablation: ablationTable(),
    "tuned-headline": headline(runs),
  };
}

function headline(runs) {
  const largest = runs.filter((run) => rowOf(run) === "10 20000");
  const [tuned, defaults, paper] = ["tuned", "defaults", "paper"].map((config) => {
    const own = largest.filter((run) => run.contender === `RVNS ${config}`);
    return percent(mean(own.map(belowGreedy)), 1);
  });
  return `At 20,000 letters, 10 s of RVNS get ${tuned} below greedy with the shipped configuration, ${defaults} with the defaults,
and ${paper} with the paper's.
`;
}

function rowTable(runs) {
  const autoRuns = readRuns("test-split.csv").filter((run) => run.contender === "auto");
  const inEveryColumn = [...groupBy(runs, (run) => run.instance).values()]
    .filter((own) => own.length === Object.keys(COLUMNS).length)
    .flat();
  const rows = [...groupBy(inEveryColumn, rowOf).values()].map((own) => {
    const columns = Object.keys(COLUMNS).map((name) => own.filter((run) => run.contender === name));
    const auto = autoRuns.filter((run) => own.some(({ instance }) => instance === run.instance));
    return [
      own[0].alphabet_size,
      own[0].length,
      ...[...columns, auto].map((column) => percent(mean(column.map(belowGreedy)))),
    ];
  });
  return markdownTable([["letters", "n", ...Object.keys(COLUMNS), "auto"], ...rows]);
}

async function classTable(runs) {
  const classes = new Map(
    runs
      .filter(({ config }) => config.startsWith("tuned:"))
      .map((run) => [run.instance, run.config.split(":")[1]]),
  );
  const rows = [];
  for (const [tuned, rivals] of Object.entries(RIVALS)) {
    const pool = runs
      .filter(({ contender, instance }) => [tuned, ...rivals].includes(contender) && classes.has(instance))
      .map((run) => ({ ...run, contender: run.contender === tuned ? WINNER : run.contender }));
    for (const [name, own] of groupBy(pool, (run) => classes.get(run.instance))) {
      const comparisons = await compare(own, "cost");
      for (const rival of rivals) {
        const { gain, wins, losses, verdict, pValue } = comparisons.find((one) => one.rival === rival);
        const leads = [...groupBy(own, rowOf).values()].map((row) => {
          const costOf = (contender) =>
            mean(row.filter((run) => run.contender === contender).map((run) => run.cost));
          return 1 - costOf(WINNER) / costOf(rival);
        });
        rows.push([
          name,
          rival,
          percent(gain),
          percent(Math.min(...leads)),
          `${wins} to ${losses}`,
          `${verdict} (p = ${pValue})`,
        ]);
      }
    }
  }
  return markdownTable([
    ["class", "tuned against", "lead", "in its worst row", "wins to losses", "verdict"],
    ...rows,
  ]);
}

function campaignTable() {
  const rivals = ["defaults", "paper", "guided", PLAIN];
  const rows = readIlpCampaigns().map(({ algorithm, provenance, heldOut }) => [
    `[${algorithm}-${provenance.class}](results/campaigns/${algorithm}-${provenance.class}/)`,
    provenance.experiments,
    ...rivals.map((name) => {
      const one = heldOut.find(({ rival }) => rival === name);
      return one ? `${percent(one.gain)} (p = ${one.pValue})` : "";
    }),
    provenance.result,
  ]);
  return markdownTable([
    ["campaign", "runs", ...rivals.map((name) => `lead over ${name}`), "what ships"],
    ...rows,
  ]);
}

function ablationTable() {
  const groups = groupBy(
    readRuns("ablation.csv"),
    (run) => `${run.contender.split(":")[0]}-${run.config.split(":")[1]}`,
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
