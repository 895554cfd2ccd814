import { groupBy } from "../../model/arrays.js";
import { markdownTable } from "../../output/text.js";
import type { RunRow } from "./runs-file.js";

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function percent(share: number, decimals = 2): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** A row for each contender and kind of instance. Gaps are to the best bound that any run found for the instance. */
export function summarise(runs: readonly RunRow[]): string {
  const bounds = new Map<string, number>();
  for (const run of runs)
    bounds.set(run.instance, Math.max(bounds.get(run.instance) ?? 0, run.lower_bound ?? 0));
  const groups = groupBy(runs, (run) => `${run.alphabet_size} ${run.length} ${run.contender}`);
  const rows = [...groups.values()].map((group) => {
    const gap = mean(group.map((run) => run.cost / (bounds.get(run.instance) as number) - 1));
    return [
      group[0].alphabet_size,
      group[0].length,
      group[0].contender,
      group.length,
      mean(group.map((run) => run.cost)).toFixed(1),
      Number.isFinite(gap) ? percent(gap) : "-",
      group.filter((run) => run.optimal).length,
      mean(group.map((run) => run.seconds_to_best)).toFixed(2),
    ];
  });
  return markdownTable([
    ["letters", "n", "contender", "runs", "mean cost", "gap to bound", "optimal", "seconds to best"],
    ...rows,
  ]);
}
