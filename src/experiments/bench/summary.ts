// The table that bench prints. Its figures are those of compare.

import { markdownTable, percent, printable } from "../../formats/text.js";
import { parseTrace } from "../../run/objective.js";
import { groupBy } from "../../support/arrays.js";
import { rangeOf } from "../../support/range.js";
import { groupByInstance } from "../compare/analyse.js";
import { runOfRow } from "../compare/bench-rows.js";
import { normaliseName } from "../compare/instances.js";
import { listRows } from "../compare/means.js";
import { originOf, type RunRow } from "./runs-file.js";

/** A search that ended where it began, without a proof that it had to. */
const isWithoutGain = (row: RunRow): boolean =>
  row.lower_bound !== null && !row.optimal && parseTrace(row.trace).length === 1;

/** A line for each contender and size of instance. The `earlier` rows of the file add only their bounds. */
export function summarise(rows: readonly RunRow[], earlier: readonly RunRow[]): string {
  const byContent = groupBy(earlier, (row) => originOf(row).content);
  const runs = rows.map((row, i) => {
    const alike = [row, ...(byContent.get(originOf(row).content) ?? [])];
    return runOfRow({ ...row, lower_bound: rangeOf(alike.map((one) => one.lower_bound ?? 0))[1] }, "", i);
  });
  for (const run of runs) run.instance = normaliseName(run.instance, ".");
  const contenders = [...new Set(rows.map((row) => row.contender))];
  const show = (value: number, format: (value: number) => string): string =>
    Number.isFinite(value) ? format(value) : "-";
  const lines = listRows(groupByInstance(runs, contenders), "size").rows.flatMap(
    ({ label, cells, entries }) =>
      cells.flatMap((cell, i) => {
        if (!cell) return [];
        const own = entries.flatMap((entry) => entry.runs[i] ?? []).map(({ line }) => rows[line]);
        return {
          letters: label.letters,
          n: label.length,
          contender: printable(contenders[i]),
          runs: cell.runs,
          "mean cost": show(cell.mean, (mean) => mean.toFixed(1)),
          "gap to bound": show(cell.aboveBound, percent),
          optimal: own.filter((row) => row.optimal).length,
          "seconds to best": show(cell.seconds, (seconds) => seconds.toFixed(2)),
          "no gain": own.filter(isWithoutGain).length,
          failed: cell.failed,
        };
      }),
  );
  return markdownTable([Object.keys(lines[0]), ...lines.map(Object.values)]);
}
