// The tables that set our runs beside published ones, and those of speed.

import { markdownTable, percent } from "../../dist/formats/text.js";
import { groupBy, mean, sum } from "../../dist/support/arrays.js";
import { fromCsv } from "../../dist/support/files/csv.js";
import { paperExperimentTables } from "./paper-experiment.js";
import { below, comparedTable, flagIn, greedyCostOf, PAPER, read, readRuns } from "./recorded.js";
import { runnerTables } from "./runner-results.js";
import { tuningTables } from "./tuning-results.js";

const paperRow = (letters, n) => PAPER.find((row) => row.alphabet === String(letters) && row.n === String(n));
const figure = (cell) => Number(cell.replaceAll("*", ""));

export function resultTables() {
  const tables = {
    headline: headlineTable(),
    replication: replicationTable(),
    auto: autoTable(),
    speed: speedTable(),
    grid: gridTable(),
    "small-dna": smallDnaTable(),
    optima: optimaText(),
    proofs: proofsText(),
    ...paperExperimentTables(),
    ...tuningTables(),
    ...runnerTables(),
  };
  return { ...tables, "auto-excerpt": excerpt(tables.auto), "tuned-excerpt": excerpt(tables["tuned-rows"]) };
}

/** A table's header, and its rows for the shortest, a middle and the longest length. */
function excerpt(table) {
  const isShown = (line, i) => i < 2 || /^\| \d+ +\| (2000|10000|20000) /.test(line);
  return `${table.split("\n").filter(isShown).join("\n")}\n`;
}

function headlineTable() {
  const own = (name) => readRuns(name).filter(({ instance }) => instance === "random:a10-n20000-s1001");
  const gainOf = (name, contender, limit) => {
    const run = own(name).find(
      (one) => one.contender.startsWith(contender) && flagIn(one, "time-limit") === limit,
    );
    return run ? below(run.cost, greedyCostOf(run)) : "";
  };
  const both = (name, config, limit) =>
    ["rvns", "cmsa"].map((one) => gainOf(name, `${one} ${config}`, limit));
  const { greedy, rvns, cmsa } = paperRow(10, 20_000);
  return markdownTable([
    ["blocks below greedy", "seconds", "RVNS", "CMSA", "`auto`"],
    ["as published in the paper", 600, below(rvns, greedy), below(cmsa, greedy), ""],
    ["`--config=paper`", 600, ...both("replication.csv", "paper", "600"), ""],
    ["`--config=tuned`", 10, ...both("tuned.csv", "tuned", "10"), gainOf("test-split.csv", "auto", "10")],
    ["`--config=tuned`", 600, ...both("long-runs.csv", "tuned", "600"), ""],
  ]);
}

function replicationTable() {
  const runs = readRuns("replication.csv").filter(({ contender }) => !contender.startsWith("greedy"));
  const rows = PAPER.map((paper) => {
    const own = runs.filter(({ instance }) => instance.startsWith(`random:a${paper.alphabet}-n${paper.n}-`));
    const greedy = greedyCostOf(own[0]);
    const cells = ["rvns", "cmsa"].flatMap((name) => {
      const run = own.find(({ contender }) => contender.startsWith(name));
      return [run.cost, below(run.cost, greedy), below(paper[name], paper.greedy)];
    });
    return [paper.alphabet, paper.n, ...cells];
  });
  return markdownTable([["letters", "n", "RVNS", "gain", "published", "CMSA", "gain", "published"], ...rows]);
}

function optimaText() {
  const published = new Map(fromCsv(read("ferdous-rahman.csv")).map((row) => [row.file, row]));
  const proven = fromCsv(read("proofs-optima.csv")).filter((row) => row.cost === row.lower_bound);
  const list = (wasProven) =>
    proven
      .filter(({ instance }) => published.get(instance).proven === wasProven)
      .map(({ instance, cost }) => `${instance.split("-", 2).join("-")} (${cost})`)
      .join(", ");
  return `Of the 45, ${proven.length} are proven. These the published table leaves open: ${list("0")}.
These it proves too: ${list("1")}.
`;
}

function proofsText() {
  const [ours, scip] = ["auto", "scip"].map((name) =>
    sum(fromCsv(read("proofs-scip.csv")).map((row) => Number(row[`${name}_seconds`]))).toFixed(1),
  );
  const both = fromCsv(read("proofs-agreement.csv")).filter(({ tree, highs }) => tree && highs);
  const differing = both.filter(({ tree, highs }) => tree !== highs).length;
  return `On the ten shortest files, plain \`mcsp solve\` takes ${ours} CPU seconds in all, start-up included, and SCIP 10 takes ${scip} on the exported model.
On ${both.length} random and repetitive strings of up to 100 letters that both the tree and HiGHS solve, their optima differ in ${differing}.
`;
}

function autoTable() {
  const runs = readRuns("test-split.csv");
  const [, ...rows] = comparedTable(runs, () => "auto");
  return markdownTable([
    ["letters", "n", "paper's best", "auto", "bound", "above the bound", "proven optimal"],
    ...rows.map(([letters, n, cost, bound]) => {
      const { cmsa, rvns } = paperRow(letters, n);
      const proven = runs.filter(
        (run) => run.optimal && run.instance.startsWith(`random:a${letters}-n${n}-`),
      );
      return [
        letters,
        n,
        Math.min(cmsa, rvns).toFixed(1),
        figure(cost).toFixed(1),
        bound,
        percent(figure(cost) / bound - 1),
        proven.length,
      ];
    }),
  ]);
}

function speedTable() {
  const rows = fromCsv(read("speed.csv")).map(
    ({ instance, flags, greedy, cost, bound, seconds, megabytes }) => [
      ...[instance, flags && `\`${flags}\``, cost, below(cost, greedy)],
      ...[bound, seconds, megabytes],
    ],
  );
  return markdownTable([
    ["instance", "flags", "cost", "below greedy", "bound", "seconds", "peak MB"],
    ...rows,
  ]);
}

function gridTable() {
  const rows = [...groupBy(fromCsv(read("grid.csv")), ({ instance }) => instance)].map(
    ([instance, [short, long]]) => [
      ...[instance, short.greedy, short.cost, long.cost, long.bound],
      Math.max(short.megabytes, long.megabytes),
    ],
  );
  return markdownTable([["instance", "greedy", "2 s", "10 s", "bound", "peak MB"], ...rows]);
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
