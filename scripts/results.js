import { readdirSync, readFileSync } from "node:fs";
import { DEFAULTS } from "../dist/config/table.js";
import { axis, renderChart } from "../dist/output/charts.js";
import { fromCsv } from "../dist/output/csv.js";
import { markdownTable } from "../dist/output/table.js";
import { parseRuns, traceOf } from "../dist/tuning/bench/runs-file.js";
import { groupBy, mean, percent } from "../dist/tuning/bench/summary.js";
import { PLAIN } from "../dist/tuning/campaign/held-out.js";

const FOLDER = "docs/results";
const read = (name) => readFileSync(`${FOLDER}/${name}`, "utf8");

/** A row of the paper's Table 1, with our runs on instances of that kind. */

function readCells() {
  const runs = parseRuns(read("test-split.csv"));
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

function readCampaigns() {
  const names = readdirSync(`${FOLDER}/campaigns`).filter((name) => name.endsWith(".json"));
  return names
    .sort()
    .map((name) => read(`campaigns/${name}`))
    .map((text) => ({ text, ...JSON.parse(text) }));
}

const isDefault = ({ parameters }) =>
  Object.entries(parameters).every(([name, value]) => DEFAULTS[name] === value);
const ships = (tuned) =>
  !isDefault(tuned) && tuned.heldOut.every((one) => one.rival === PLAIN || one.winnerMean <= one.rivalMean);

/** The winners that did not lose on the held-out instances, by the path that --config=tuned reads. */
export function shippedConfigurations() {
  const shipped = readCampaigns().filter(ships);
  return Object.fromEntries(
    shipped.map((one) => [`tuning/${one.provenance.class}/${one.algorithm}.json`, one.text]),
  );
}

export function resultTables() {
  const cells = readCells();
  return {
    "table-1": tableOne(cells),
    campaigns: campaignTable(),
    "long-runs": longRunTable(cells),
    speed: speedTable(),
    guidance: guidanceTable(),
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

function campaignTable() {
  const rows = readCampaigns()
    .filter(({ algorithm }) => algorithm !== "maxsum")
    .flatMap((tuned) =>
      tuned.heldOut.map((one) => [
        tuned.algorithm,
        tuned.provenance.class,
        `${tuned.provenance.experiments} of ${tuned.provenance.cutoff} s`,
        one.winnerMean.toFixed(1),
        `${one.rivalMean.toFixed(1)} (${one.rival})`,
        `${one.wins} to ${one.losses}`,
        `${one.verdict} (p = ${one.pValue})`,
        ships(tuned) ? "yes" : "no",
      ]),
    );
  return markdownTable([
    ["algorithm", "class", "runs", "winner", "against", "wins to losses", "verdict", "ships"],
    ...rows,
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
  const runs = parseRuns(read("long-runs.csv")).sort(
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

function guidanceTable() {
  const runs = parseRuns(read("guidance.csv")).map((run) => ({
    ...run,
    limit: Number(/limit=(\d+)/.exec(run.flags)[1]),
  }));
  const cells = [10_000, 20_000].flatMap((length) => [3, 10, 60].map((limit) => ({ length, limit })));
  const rows = [...groupBy(runs, (run) => run.contender)].sort().map(([name, own]) => [
    name.endsWith(".txt") ? `[${name.slice(0, -4)}](results/settings/${name})` : name,
    ...cells.map(({ length, limit }) => {
      const run = own.find((one) => one.length === length && one.limit === limit);
      return run ? percent(1 - run.cost / traceOf(run)[0][1]) : "";
    }),
  ]);
  return markdownTable([
    ["setting", ...cells.map(({ length, limit }) => `n = ${length}, ${limit} s`)],
    ...rows,
  ]);
}

function smallDnaTable() {
  const runs = parseRuns(read("small-dna.csv"));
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
  const share = (value) => `${(100 * value).toFixed(1)}%`;
  return `On random strings of 20,000 letters from an alphabet of 10, the default 10 s give ${share(1 - auto / paperBest)} fewer blocks than the paper's
best after 600 s, and are ${share(auto / bound - 1)} above the proven bound. The instances follow the paper's recipe but are not its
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
