import { markdownTable, percent, printable } from "../../formats/text.js";
import { parseTrace } from "../../run/objective.js";
import { groupBy, mean } from "../../support/arrays.js";
import type { RunRow } from "./runs-file.js";

/** A search that ended where it began, without a proof that it had to. */
const isWithoutGain = (run: RunRow): boolean =>
  run.lower_bound !== null && !run.optimal && parseTrace(run.trace).length === 1;

/** A row for each contender and kind of instance. Gaps are to the best bound that any of these runs or the `earlier` has for the instance. */
export function summarise(runs: readonly RunRow[], earlier: readonly RunRow[]): string {
  const problemOf = (run: RunRow): string => run.checksum.split(/[:@]/)[0];
  const bounds = new Map<string, number>();
  const raise = (key: string, run: RunRow): unknown =>
    bounds.set(key, Math.max(bounds.get(key) ?? 0, run.lower_bound ?? 0));
  for (const run of [...earlier, ...runs]) raise(problemOf(run), run);
  for (const run of runs) raise(run.instance, run);
  const boundOf = (run: RunRow): number =>
    Math.max(...[problemOf(run), run.instance].map((key) => bounds.get(key) as number));
  const groups = groupBy(runs, (run) => `${run.alphabet_size} ${run.length} ${run.contender}`);
  const rows = [...groups.values()].map((group) => {
    const whole = group.filter((run) => run.cost !== null);
    const show = (figureOf: (run: RunRow) => unknown, format: (value: number) => string): string => {
      const value = mean(whole.map((run) => Number(figureOf(run))));
      return Number.isFinite(value) ? format(value) : "-";
    };
    const toFixed = (decimals: number) => (value: number) => value.toFixed(decimals);
    return {
      letters: group[0].alphabet_size,
      n: group[0].length,
      contender: printable(group[0].contender),
      runs: group.length,
      "mean cost": show((run) => run.cost, toFixed(1)),
      "gap to bound": show((run) => Number(run.cost) / boundOf(run) - 1, percent),
      optimal: group.filter((run) => run.optimal).length,
      "seconds to best": show((run) => run.seconds_to_best, toFixed(2)),
      "no gain": group.filter(isWithoutGain).length,
      failed: group.length - whole.length,
    };
  });
  return markdownTable([Object.keys(rows[0]), ...rows.map(Object.values)]);
}
