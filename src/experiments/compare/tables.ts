// The tables that people read, in no format yet.

import { percent } from "../../formats/text.js";
import type { Analysis } from "./analyse.js";
import type { Cell, Row } from "./means.js";

export interface Column {
  /** The contender above it. */
  readonly group?: string;
  readonly name: string;
  readonly isText?: boolean;
  readonly cells: readonly string[];
  readonly bold?: readonly (boolean | undefined)[];
}

const fixed = (value: number | undefined, decimals = 1): string =>
  Number.isFinite(value) ? (value as number).toFixed(decimals) : "";
const share = (value: number): string => (Number.isFinite(value) ? percent(value) : "");
const formatP = (p: number): string =>
  p < 1e-300 ? "<1e-300" : p < 1e-4 ? p.toExponential(2) : String(Number(p.toPrecision(3)));
const withoutEmpty = (columns: Column[]): Column[] => columns.filter(({ cells }) => cells.some(Boolean));

function labelColumns(rows: readonly Row[]): Column[] {
  return (["class", "letters", "length", "instance"] as const).map((part) => ({
    name: part === "length" ? "n" : part,
    isText: part === "class" || part === "instance",
    cells: rows.map(({ label }) => label[part] ?? ""),
  }));
}

function contenderColumns(
  { contenders, rows }: Analysis,
  figures: Record<string, (cell: Cell, row: Row) => string>,
): Column[] {
  return contenders.flatMap((group, i) =>
    Object.entries(figures).map(([name, show]) => ({
      group,
      name,
      cells: rows.map((row) => (row.cells[i] ? show(row.cells[i], row) : "")),
      bold: name === "mean" ? rows.map(({ cells }) => cells[i]?.isBest) : undefined,
    })),
  );
}

export function tableOfMeans(analysis: Analysis): Column[] {
  const lacking = (cell: Cell, row: Row): string =>
    cell.instances < row.instances ? ` (${cell.instances} of ${row.instances})` : "";
  return withoutEmpty([
    ...labelColumns(analysis.rows),
    ...contenderColumns(analysis, {
      mean: (cell, row) => (cell.instances > 0 ? fixed(cell.mean) + lacking(cell, row) : "failed"),
      sd: ({ deviation }) => fixed(deviation),
      best: ({ best }) => fixed(best),
      runs: ({ runs, failed }) => `${runs}${failed > 0 ? ` (${failed} failed)` : ""}`,
      time: ({ seconds }) => fixed(seconds, 2),
    }),
  ]);
}

function tableOfGaps(analysis: Analysis): Column[] {
  const { rows } = analysis;
  const references = withoutEmpty([
    { name: "best known", cells: rows.map((row) => fixed(row.bestKnown)) },
    { name: "bound", cells: rows.map((row) => fixed(row.bound)) },
  ]);
  const gaps = contenderColumns(analysis, {
    "above best known": (cell) => share(cell.aboveBestKnown),
    "above bound": (cell) => share(cell.aboveBound),
  });
  return references.length > 0 ? withoutEmpty([...labelColumns(rows), ...references, ...gaps]) : [];
}

function tableOfPairs({ families }: Analysis): Column[] {
  const pairs = families.flatMap(({ name, pairs }) => pairs.map((pair) => ({ ...pair, name })));
  const column = (name: string, show: (pair: (typeof pairs)[number]) => unknown, isText = false): Column => ({
    name,
    isText,
    cells: pairs.map((pair) => String(show(pair))),
  });
  return withoutEmpty([
    column("instances", ({ name }) => (families.length > 1 ? name : ""), true),
    ...(["contender", "rival"] as const).map((name) => column(name, (pair) => pair[name], true)),
    ...(["wins", "ties", "losses"] as const).map((name) => column(name, (pair) => pair[name])),
    column("mean lead", ({ lead }) => share(lead)),
    column("p", ({ pValue }) => formatP(pValue)),
    column("p after Holm", ({ pHolm }) => formatP(pHolm)),
  ]);
}

function tableOfRanks({ contenders, families }: Analysis): Column[] {
  const tests = families.flatMap(({ name, friedman }) => (friedman ? { ...friedman, name } : []));
  return withoutEmpty([
    { name: "instances", isText: true, cells: tests.map(({ name, instances }) => `${name} (${instances})`) },
    ...contenders.map((group, i) => ({
      group,
      name: "rank",
      cells: tests.map(({ ranks }) => fixed(ranks[i], 2)),
    })),
    { name: "Friedman's p", cells: tests.map(({ pValue }) => formatP(pValue)) },
  ]);
}

export function allTables(analysis: Analysis): Column[][] {
  const tables = [tableOfMeans, tableOfGaps, tableOfPairs, tableOfRanks].map((make) => make(analysis));
  return tables.filter(({ length }) => length > 0);
}

export function legendOf({ hasRepeats }: Analysis): string {
  const deviation = hasRepeats ? "repeated runs on one instance" : "the instances";
  return (
    "The mean is over the instances, with each instance's runs averaged first, and the lowest is bold. " +
    `The sd is the standard deviation of ${deviation}, best is the mean of each instance's best run, and time is the mean seconds to the best cost. ` +
    "A pair is compared on the instances that both have, and failing more often there is a loss. " +
    "The lead is a share of the rival's cost, and p is from a two-sided Wilcoxon signed-rank test on the leads."
  );
}
