import { groupBy, mean } from "../model/arrays.js";
import { markdownTable, percent, printable } from "../output/text.js";
import { parseTrace } from "../run/objective.js";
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
  const rows = [
    ...groupBy(runs, (run) => `${run.alphabet_size} ${run.length} ${run.contender}`).values(),
  ].map((group) => {
    const whole = group.filter((run) => run.cost !== null);
    const show = (figureOf: (run: RunRow) => unknown, format: (value: number) => string): string => {
      const value = mean(whole.map((run) => Number(figureOf(run))));
      return Number.isFinite(value) ? format(value) : "-";
    };
    return [
      ...[group[0].alphabet_size, group[0].length, printable(group[0].contender), group.length],
      show(
        ({ cost }) => cost,
        (cost) => cost.toFixed(1),
      ),
      show((run) => Number(run.cost) / boundOf(run) - 1, percent),
      group.filter((run) => run.optimal).length,
      show(
        (run) => run.seconds_to_best,
        (seconds) => seconds.toFixed(2),
      ),
      ...[group.filter(isWithoutGain).length, group.length - whole.length],
    ];
  });
  const header = [
    "letters",
    "n",
    "contender",
    "runs",
    "mean cost",
    "gap to bound",
    "optimal",
    "seconds to best",
    "no gain",
    "failed",
  ];
  return markdownTable([header, ...rows]);
}
