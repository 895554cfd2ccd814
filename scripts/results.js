import { groupBy } from "../dist/model/arrays.js";
import { axis, renderChart } from "../dist/output/charts.js";
import { fromCsv } from "../dist/output/csv.js";
import { markdownTable } from "../dist/output/text.js";
import { traceOf } from "../dist/tuning/bench/runs-file.js";
import { mean, percent } from "../dist/tuning/bench/summary.js";
import { read, readRuns } from "./recorded.js";
import { tuningTables } from "./tuning-results.js";

/** A row of the paper's Table 1, with our runs on instances of that kind. */
function readCells() {
  const runs = readRuns("test-split.csv");
  return fromCsv(read("paper-table-1.csv")).map((row) => {
    const paper = Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, Number(cell)]));
    const own = runs.filter((run) => run.instance.startsWith(`random:a${row.alphabet}-n${row.n}-`));
    const autoRuns = own.filter((run) => run.contender === "auto");
    return {
      letters: paper.alphabet,
      length: paper.n,
      paper,
      paperBest: Math.min(paper.cmsa, paper.rvns),
      autoRuns,
      greedy: mean(own.filter((run) => run.contender === "greedy").map((run) => run.cost)),
      auto: mean(autoRuns.map((run) => run.cost)),
      bound: mean(autoRuns.map((run) => run.lower_bound ?? 0)),
    };
  });
}

export async function resultTables() {
  const cells = readCells();
  return {
    "table-1": tableOne(cells),
    ...(await tuningTables()),
    "long-runs": longRunTable(cells),
    speed: speedTable(),
    "small-dna": smallDnaTable(),
    punctuality: punctualityTable(),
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
  const runs = readRuns("long-runs.csv").sort(
    (a, b) => a.alphabet_size - b.alphabet_size || a.length - b.length || a.cost - b.cost,
  );
  const autoTraces = new Map(
    runs.filter((run) => run.contender === "auto").map((run) => [run.instance, traceOf(run)]),
  );
  const rows = runs
    .filter((run) => run.contender !== "auto")
    .map((run) => {
      const paper = paperFigureFor(run, cells);
      const reached = autoTraces.get(run.instance)?.find(([, cost]) => cost <= run.cost)?.[0];
      return [
        run.alphabet_size,
        run.length,
        `${run.contender.split(" ")[0]}, ${run.config.split(":")[0]}`,
        run.cost,
        paper.toFixed(1),
        percent(run.cost / paper - 1),
        run.seconds_to_best.toFixed(0),
        reached?.toFixed(2) ?? "not in 10",
        reached ? Number((run.seconds_to_best / reached).toPrecision(2)) : "",
      ];
    });
  return markdownTable([
    [
      "letters",
      "n",
      "run",
      "cost",
      "paper, scaled",
      "against it",
      "seconds to cost",
      "auto's seconds",
      "times sooner",
    ],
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

function punctualityTable() {
  const rows = [...groupBy(fromCsv(read("punctuality.csv")), ({ clock }) => clock)].map(([clock, calls]) => {
    const overruns = calls.map(({ seconds, limit }) => seconds - limit);
    return [
      clock === "cpu"
        ? "CPU clock, 5 s, six at once"
        : "Wall clock, 0.5 to 2 s, sampled parameters, two at once",
      calls.length,
      ...[Math.min(...overruns), Math.max(...overruns)].map((seconds) => seconds.toFixed(2)),
      overruns.filter((seconds) => seconds > 0.5001).length,
      calls.filter(({ clean }) => clean !== "true").length,
    ];
  });
  return markdownTable([
    ["calls", "number", "least seconds over the limit", "most", "late", "failed, or with a stray byte"],
    ...rows,
  ]);
}

function headline(cells) {
  const { auto, paperBest, bound } = cells.find(({ letters, length }) => letters === 10 && length === 20_000);
  return `On random strings of 20,000 letters from an alphabet of 10, the default 10 s give ${percent(1 - auto / paperBest, 1)} fewer blocks than the paper's
best after 600 s, and are ${percent(auto / bound - 1, 1)} above the proven bound. The instances follow the paper's recipe but are not its
files; see [Results](docs/results.md).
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
