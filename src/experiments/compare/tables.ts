// The tables that people read, in no format yet.

import { percent } from "../../formats/text.js";
import { InputError, quote } from "../../support/errors.js";
import type { Analysis } from "./analyse.js";
import { isSameName } from "./columns.js";
import type { Cell, Row } from "./means.js";
import { listSome } from "./runs.js";

export interface Column {
  /** The contender whose name stands above this column. */
  readonly group?: string;
  readonly name: string;
  readonly isText?: boolean;
  readonly cells: readonly string[];
  readonly bold?: readonly (boolean | undefined)[];
}

type Figure = (cell: Cell, row: Row) => string;

const fixed = (value: number | undefined, decimals = 1): string =>
  Number.isFinite(value) ? (value as number).toFixed(decimals) : "";
const share = (value: number): string => (Number.isFinite(value) ? percent(value) : "");
const formatP = (p: number): string =>
  p < 1e-300 ? "<1e-300" : p < 1e-4 ? p.toExponential(2) : String(Number(p.toPrecision(3)));
const withoutEmpty = (columns: Column[]): Column[] => columns.filter(({ cells }) => cells.some(Boolean));

/** Larger values lose decimals down to three digits, which keeps their columns narrow. The limits round up to 100 and 10. */
function short(value: number | undefined, mostDecimals: number): string {
  if (Number(value) >= 99.95) return fixed(value, 0);
  return fixed(value, Number(value) >= 9.995 ? 1 : mostDecimals);
}

function labelColumns(rows: readonly Row[]): Column[] {
  return (["class", "letters", "length", "instance"] as const).map((part) => ({
    name: part === "length" ? "n" : part,
    isText: part === "class" || part === "instance",
    cells: rows.map(({ label }) => label[part] ?? ""),
  }));
}

function contenderColumns(
  { contenders, rows }: Analysis,
  figures: readonly (readonly [title: string, Figure])[],
): Column[] {
  return contenders.flatMap((group, i) =>
    figures.map(([name, show]) => ({
      group,
      name,
      cells: rows.map((row) => (row.cells[i] ? show(row.cells[i], row) : "")),
      bold: name === "mean" ? rows.map(({ cells }) => cells[i]?.isBest) : undefined,
    })),
  );
}

function describeMean({ instances, failed, mean }: Cell, { entries }: Row): string {
  if (instances === 0) return "failed";
  const remarks = [
    instances < entries.length && `${instances} of ${entries.length}`,
    failed > 0 && `${failed} failed`,
  ].filter(Boolean);
  return fixed(mean) + (remarks.length > 0 ? ` (${remarks.join(", ")})` : "");
}

/** What a contender's columns may show, beside its gain over another. */
const FIGURES: Readonly<Record<string, Figure>> = {
  mean: describeMean,
  sd: ({ deviation }) => short(deviation, 1),
  best: ({ best }) => fixed(best),
  runs: ({ runs }) => String(runs),
  time: ({ seconds }) => short(seconds, 2),
};

export const FIGURE_NAMES = [...Object.keys(FIGURES), "gain:CONTENDER"];

function figureNamed(name: string, { contenders }: Analysis): [title: string, Figure] {
  if (Object.hasOwn(FIGURES, name)) return [name, FIGURES[name]];
  const [, rival] = /^gain:(.+)/.exec(name) ?? [];
  if (!rival) throw new InputError(`--columns takes ${FIGURE_NAMES.join(", ")}, not ${quote(name)}`);
  const isNamed = (contender: string): boolean =>
    isSameName(contender, rival) || isSameName(contender.replace(/ \(.*/, ""), rival);
  const [place, other] = [...contenders.keys()].filter((i) => isNamed(contenders[i]));
  if (place === undefined || other !== undefined)
    throw new InputError(
      `--columns: no one contender is named ${quote(rival)}; use one of ${listSome(contenders)}`,
    );
  // Means over different instances, or without their failed runs, cannot be compared.
  const gainOf: Figure = (cell, { cells: { [place]: base }, entries }) =>
    base &&
    cell !== base &&
    [cell, base].every(({ instances, failed }) => instances === entries.length && failed === 0)
      ? percent(1 - cell.mean / base.mean, 1)
      : "";
  return ["gain", gainOf];
}

/** By default this is the paper's Table 1, with the deviation added where runs are repeated. */
export function tableOfMeans(analysis: Analysis, names = defaultFigures(analysis)): Column[] {
  const figures = names.map((name) => figureNamed(name, analysis));
  return withoutEmpty([...labelColumns(analysis.rows), ...contenderColumns(analysis, figures)]);
}

const defaultFigures = ({ hasRepeats }: Analysis): readonly string[] =>
  hasRepeats ? ["mean", "sd", "time"] : ["mean", "time"];

function tableOfGaps(analysis: Analysis): Column[] {
  const { rows } = analysis;
  const references = withoutEmpty([
    { name: "best known", cells: rows.map((row) => fixed(row.bestKnown)) },
    { name: "bound", cells: rows.map((row) => fixed(row.bound)) },
  ]);
  const gaps = contenderColumns(analysis, [
    ["above best known", (cell) => share(cell.aboveBestKnown)],
    ["above bound", (cell) => share(cell.aboveBound)],
  ]);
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

export function allTables(analysis: Analysis, figures?: readonly string[]): Column[][] {
  const tables = [
    tableOfMeans(analysis, figures),
    tableOfGaps(analysis),
    tableOfPairs(analysis),
    tableOfRanks(analysis),
  ];
  return tables.filter(({ length }) => length > 0);
}

export function legendOf(analysis: Analysis, figures = defaultFigures(analysis)): string {
  const meanings: Record<string, string> = {
    mean: "The mean is over the instances, with each instance's runs averaged first, and the lowest is bold.",
    sd: `The sd is the standard deviation of ${analysis.hasRepeats ? "repeated runs on one instance" : "the instances"}.`,
    best: "Best is the mean of each instance's best run.",
    time: "The time is the mean seconds to the best cost.",
  };
  const gain = (name: string): string =>
    `The gain is the share by which a mean lies below that of ${name.slice("gain:".length)}.`;
  return [
    ...figures.flatMap((name) => (name.startsWith("gain:") ? gain(name) : (meanings[name] ?? []))),
    "A pair is compared on the instances that both have, and failing more often there is a loss.",
    "The lead is a share of the rival's cost, and p is from a two-sided Wilcoxon signed-rank test on the leads.",
  ].join(" ");
}
