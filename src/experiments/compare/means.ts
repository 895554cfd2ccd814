// The figures of the table: a row for each class, size or instance, and a cell for each contender.

import { groupBy, mean, sum } from "../../support/arrays.js";
import type { Run } from "./runs.js";

export const ROW_KINDS = ["class", "size", "instance"] as const;
export type RowKind = (typeof ROW_KINDS)[number];

export interface Label {
  readonly class?: string;
  readonly letters?: string;
  readonly length?: string;
  readonly instance?: string;
}

/** An instance with its runs. */
export interface InstanceRuns extends Label {
  readonly name: string;
  /** Each contender's runs, in the order of the contenders. */
  readonly runs: readonly (readonly Run[] | undefined)[];
  readonly bound?: number;
  readonly bestKnown?: number;
}

/** A figure that cannot be had is NaN. */
export type Cell = ReturnType<typeof toCell> & { readonly isBest: boolean };

export interface Row {
  readonly label: Label;
  readonly entries: readonly InstanceRuns[];
  readonly cells: readonly (Cell | undefined)[];
  readonly bound: number;
  readonly bestKnown: number;
}

/** An instance that lacks a class goes by its size, and one that lacks that too by its name. */
function labelOf({ name, class: group, letters, length }: InstanceRuns, kind: RowKind): Label {
  if (kind === "class" && group) return { class: group };
  return kind !== "instance" && length ? { letters, length } : { instance: name };
}

/** The deviation means one thing in the whole table: that of repeated runs if there are any, else that of the instances. */
export function listRows(
  entries: readonly InstanceRuns[],
  kind: RowKind,
): { rows: Row[]; hasRepeats: boolean } {
  const hasRepeats = entries.some(({ runs }) => runs.some((own) => own && own.length > 1));
  const groups = groupBy(entries, (entry) => JSON.stringify(labelOf(entry, kind)));
  const rows = [...groups.values()].map((group): Row => {
    const cells = group[0].runs.map((_, i) =>
      group.some(({ runs }) => runs[i]) ? toCell(group, i, hasRepeats) : undefined,
    );
    // A mean that lacks instances or runs cannot be compared with the others.
    const isWhole = (cell?: Omit<Cell, "isBest">) => cell?.instances === group.length && cell.failed === 0;
    const least = Math.min(...cells.map((cell) => (cell && isWhole(cell) ? cell.mean : Infinity)));
    const isContest = cells.filter((_, i) => group.every(({ runs }) => runs[i])).length > 1;
    return {
      label: labelOf(group[0], kind),
      entries: group,
      cells: cells.map(
        (cell) => cell && Object.assign(cell, { isBest: isContest && isWhole(cell) && cell.mean === least }),
      ),
      bound: mean(group.map(({ bound }) => Number(bound))),
      bestKnown: mean(group.map(({ bestKnown }) => Number(bestKnown))),
    };
  });
  const order = ({ label }: Row, part: "letters" | "length"): number =>
    label.class ? -1 : label.instance ? Number.MAX_VALUE : Number(label[part]) || 0;
  rows.sort((a, b) => order(a, "letters") - order(b, "letters") || order(a, "length") - order(b, "length"));
  return { rows, hasRepeats };
}

function toCell(group: readonly InstanceRuns[], contender: number, hasRepeats: boolean) {
  const solved = group.flatMap((entry) => {
    const runs = entry.runs[contender]?.filter((run) => run.cost !== undefined) ?? [];
    const costs = runs.map((run) => run.cost as number);
    return runs.length > 0 ? { entry, runs, costs, mean: mean(costs) } : [];
  });
  const average = (figureOf: (one: (typeof solved)[number]) => number): number => mean(solved.map(figureOf));
  const runs = sum(group.map((entry) => entry.runs[contender]?.length ?? 0));
  return {
    instances: solved.length,
    runs,
    failed: runs - sum(solved.map(({ costs }) => costs.length)),
    // Means that are equal must come out as a tie.
    mean: Math.round(1e9 * average((one) => one.mean)) / 1e9,
    deviation: pooledDeviation(
      hasRepeats ? solved.map(({ costs }) => costs) : [solved.map((one) => one.mean)],
    ),
    best: average(({ costs }) => costs.reduce((a, b) => Math.min(a, b))),
    seconds: average((one) => mean(one.runs.map((run) => Number(run.secondsToBest)))),
    aboveBestKnown: average((one) => one.mean / Number(one.entry.bestKnown) - 1),
    aboveBound: average((one) => one.mean / Number(one.entry.bound) - 1),
  };
}

/** Each sample varies about its own mean. */
function pooledDeviation(samples: readonly number[][]): number {
  const squares = samples.map((sample) => {
    const middle = mean(sample);
    return sum(sample.map((value) => (value - middle) ** 2));
  });
  return Math.sqrt(sum(squares) / sum(samples.map(({ length }) => Math.max(0, length - 1))));
}
