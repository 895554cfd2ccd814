// The tables of the paper's whole experiment, and of the heuristic that makes it affordable.

import { leadOver, outcomeOf, testLeads } from "../../dist/experiments/compare/leads.js";
import { holm } from "../../dist/experiments/compare/wilcoxon.js";
import { markdownTable, percent } from "../../dist/formats/text.js";
import { CLASSES } from "../../dist/run/configurations/paper.js";
import { mean } from "../../dist/support/arrays.js";
import { fromCsv } from "../../dist/support/files/csv.js";
import { below, experimentWinner, PAPER, read, readRuns } from "./recorded.js";

const CONTENDERS = ["greedy", "rvns-paper", "rvns-tuned", "cmsa-paper", "cmsa-tuned"];

export function paperExperimentTables() {
  const runs = Object.fromEntries(CONTENDERS.map((name) => [name, readRuns(`paper-experiment/${name}.csv`)]));
  return {
    "experiment-winners": winnersTable(),
    "experiment-gains": gainsTable(runs),
    "experiment-tests": testsTable(runs),
    "experiment-headline": headlineTable(runs),
    heuristic: heuristicTable(),
  };
}

/** The costs of one contender on the ten instances of a row of the paper, in the order of their names. */
function costsIn(runs, { alphabet, n }) {
  return runs
    .filter(({ instance }) => instance.startsWith(`random:a${alphabet}-n${n}-`))
    .sort((a, b) => a.instance.localeCompare(b.instance))
    .map(({ cost }) => cost);
}

const gainOf = (runs, name, row) => below(mean(costsIn(runs[name], row)), mean(costsIn(runs.greedy, row)));
const publishedGain = (algorithm, row) => below(row[algorithm], row.greedy);

function winnersTable() {
  const rates = ({ d_min, d_max }) => [d_min, d_max].sort((a, b) => a - b).join(", ");
  const tuned = ["n_a", "age_max", "d_rate", "l_size", "t_max"];
  const rows = Object.entries(CLASSES).map(([name, published]) => {
    const [rvns, cmsa] = ["rvns", "cmsa"].map((algorithm) => experimentWinner(algorithm, name));
    return [`\`${name}\``, rates(published), rates(rvns), ...tuned.map((one) => cmsa[one])];
  });
  return markdownTable([
    ["class", "the paper's rates", "our rates", ...tuned.map((one) => `\`${one}\``)],
    ...rows,
  ]);
}

function gainsTable(runs) {
  const rows = PAPER.map((row) => [
    row.alphabet,
    row.n,
    mean(costsIn(runs.greedy, row)).toFixed(1),
    ...["rvns", "cmsa"].flatMap((algorithm) => [
      publishedGain(algorithm, row),
      ...["paper", "tuned"].map((config) => gainOf(runs, `${algorithm}-${config}`, row)),
    ]),
  ]);
  const header = ["letters", "n", "greedy", "RVNS: published", "paper's rates", "tuned"];
  return markdownTable([[...header, "CMSA: published", "untuned", "tuned"], ...rows]);
}

/** Each column is one family of twenty tests for Holm's correction. */
function testsTable(runs) {
  const column = (ours, theirs) => {
    const tests = PAPER.map((row) => {
      const [own, other] = [ours, theirs].map((name) => costsIn(runs[name], row));
      return testLeads(own.map((cost, i) => leadOver(outcomeOf([cost]), outcomeOf([other[i]]))));
    });
    const adjusted = holm(tests.map(({ pValue }) => pValue));
    return tests.map(({ lead, wins, losses }, i) => {
      const text = `${percent(lead)} (${wins}:${losses}, p = ${Number(adjusted[i].toPrecision(2))})`;
      return adjusted[i] < 0.05 ? `**${text}**` : text;
    });
  };
  const columns = [column("rvns-tuned", "cmsa-tuned"), column("rvns-tuned", "rvns-paper")];
  return markdownTable([
    ["letters", "n", "tuned RVNS's lead over tuned CMSA", "its lead over the paper's rates"],
    ...PAPER.map(({ alphabet, n }, i) => [alphabet, n, ...columns.map((cells) => cells[i])]),
  ]);
}

function headlineTable(runs) {
  const rows = PAPER.filter(({ n }) => ["4000", "10000", "20000"].includes(n)).map((row) => [
    row.alphabet,
    row.n,
    ...["rvns", "cmsa"].flatMap((one) => [publishedGain(one, row), gainOf(runs, `${one}-tuned`, row)]),
  ]);
  const header = [
    "letters",
    "n",
    "RVNS: the paper, 600 s",
    "mcsp, 3 s",
    "CMSA: the paper, 600 s",
    "mcsp, 3 s",
  ];
  return markdownTable([header, ...rows]);
}

function heuristicTable() {
  const rows = fromCsv(read("heuristic.csv")).map((row) => {
    const both = (name) =>
      row[`${name}_none`] === "" ? "" : `${row[`${name}_none`]} → ${row[`${name}_maxsum`]}`;
    return [row.instance, row.algorithm.toUpperCase(), row.call, ...["ilps", "cost", "megabytes"].map(both)];
  });
  return markdownTable([["instance", "algorithm", "called by", "ILPs", "cost", "peak MB"], ...rows]);
}
