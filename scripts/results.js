import { groupBy } from "../dist/model/arrays.js";
import { axis, renderChart } from "../dist/output/charts.js";
import { fromCsv } from "../dist/output/csv.js";
import { markdownTable } from "../dist/output/text.js";
import { mean, percent } from "../dist/tuning/bench/summary.js";
import { flagIn, greedyCostOf, read, readRuns } from "./recorded.js";
import { runnerTables } from "./runner-results.js";
import { tuningTables } from "./tuning-results.js";

/** A row of the paper's Table 1, with our runs on instances of that kind. */
function readCells() {
  const runs = readRuns("test-split.csv");
  return fromCsv(read("paper-table-1.csv")).map((row) => {
    const paper = Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, Number(cell)]));
    const autoRuns = runs.filter((run) => run.instance.startsWith(`random:a${row.alphabet}-n${row.n}-`));
    return {
      letters: paper.alphabet,
      length: paper.n,
      paper,
      paperBest: Math.min(paper.cmsa, paper.rvns),
      autoRuns,
      greedy: mean(autoRuns.map(greedyCostOf)),
      auto: mean(autoRuns.map((run) => run.cost)),
      bound: mean(autoRuns.map((run) => run.lower_bound ?? 0)),
    };
  });
}

export function resultTables() {
  const cells = readCells();
  return {
    "table-1": tableOne(cells),
    ...tuningTables(),
    "long-runs": longRunTable(cells),
    speed: speedTable(),
    "small-dna": smallDnaTable(),
    ...runnerTables(),
    headline: headline(cells),
  };
}

function tableOne(cells) {
  return markdownTable([
    [
      "letters",
      "n",
      "paper's greedy",
      "paper's CMSA",
      "paper's RVNS",
      "greedy",
      "auto",
      "bound",
      "proven optimal",
      "auto below the paper's best",
      "auto above the bound",
    ],
    ...cells.map(({ letters, length, paper, paperBest, autoRuns, greedy, auto, bound }) => [
      letters,
      length,
      ...[paper.greedy, paper.cmsa, paper.rvns, greedy, auto, bound].map((cost) => cost.toFixed(1)),
      `${autoRuns.filter((run) => run.optimal).length} of ${autoRuns.length}`,
      percent(1 - auto / paperBest),
      percent(auto / bound - 1),
    ]),
  ]);
}

/** The paper's mean for a run's algorithm, scaled by how the instance's bound differs from its cell's. */
function paperFigureFor({ instance, contender }, cells) {
  for (const { autoRuns, paper, bound } of cells) {
    const own = autoRuns.find((run) => run.instance === instance);
    if (own) return (paper[contender.split(" ")[0]] * (own.lower_bound ?? 0)) / bound;
  }
  throw new Error(`${instance} is not in test-split.csv`);
}

function longRunTable(cells) {
  const atTenSeconds = readRuns("tuned.csv").filter(
    ({ config, flags }) => config.startsWith("tuned:") && flags.includes("--time-limit=10"),
  );
  const rows = [...readRuns("long-runs.csv"), ...atTenSeconds]
    .filter(({ instance }) => instance.endsWith("-n20000-s1001"))
    .sort((a, b) => a.alphabet_size - b.alphabet_size || a.cost - b.cost)
    .map((run) => {
      const paper = paperFigureFor(run, cells);
      return [
        run.alphabet_size,
        run.length,
        `${run.contender.split(" ")[0]}, ${run.config.split(":")[0]}`,
        flagIn(run, "time-limit"),
        run.cost,
        paper.toFixed(1),
        percent(run.cost / paper - 1),
      ];
    });
  return markdownTable([
    ["letters", "n", "run", "work seconds", "cost", "paper, scaled", "against it"],
    ...rows,
  ]);
}

function speedTable() {
  const rows = fromCsv(read("speed.csv")).map(
    ({ instance, flags, greedy, cost, bound, seconds, megabytes }) => [
      instance,
      flags && `\`${flags}\``,
      greedy,
      cost,
      percent(1 - cost / greedy),
      bound,
      seconds,
      megabytes,
    ],
  );
  return markdownTable([
    ["instance", "flags", "greedy", "cost", "below greedy", "bound", "seconds", "peak MB"],
    ...rows,
  ]);
}

function smallDnaTable() {
  const runs = readRuns("small-dna.csv");
  const pairs = fromCsv(read("ferdous-rahman.csv")).map(({ file, published_best }) => ({
    set: file.split("-")[0],
    published: Number(published_best),
    ...runs.find((run) => run.instance.endsWith(file)),
  }));
  const rows = [...groupBy(pairs, ({ set }) => set)].map(([set, own]) => [
    set,
    own.length,
    ...["published", "cost", "lower_bound"].map((key) => mean(own.map((one) => one[key])).toFixed(1)),
    ...[-1, 0, 1].map(
      (sign) => own.filter(({ cost, published }) => Math.sign(cost - published) === sign).length,
    ),
  ]);
  return markdownTable([
    ["set", "instances", "published", "auto", "bound", "below", "equal", "above"],
    ...rows,
  ]);
}

function headline(cells) {
  const { auto, paperBest, bound } = cells.find(({ letters, length }) => letters === 10 && length === 20_000);
  return `On such strings, the default solver's 10 work seconds give ${percent(1 - auto / paperBest, 1)} fewer blocks than the paper's best after 600 s, and are
${percent(auto / bound - 1, 1)} above the proven bound. The instances follow the paper's recipe but are not its files.
`;
}

export function headlineChart() {
  const cells = readCells().filter(({ letters }) => letters === 10);
  const line = (name, costOf) => ({
    name,
    type: "line",
    data: cells.map((cell) => [cell.length, Number((100 * (costOf(cell) / cell.bound - 1)).toFixed(2))]),
  });
  return renderChart(
    {
      xAxis: axis("letters in each string, from an alphabet of 10", 28),
      yAxis: axis("% more blocks than the lower bound", 40),
      series: [
        line("mcsp, 10 s", (cell) => cell.auto),
        line("the paper's best, 600 s", (cell) => cell.paperBest),
        line("the paper's greedy", (cell) => cell.paper.greedy),
      ],
    },
    720,
    340,
  );
}
