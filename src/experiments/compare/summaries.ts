// Rows such as "Average". Their name makes mcsp look at them, and only their numbers let it leave them out.

import { groupBy, mean, sum } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import type { Run } from "./runs.js";

export const SUMMARY_NAME =
  /^((grand|overall)\W*)?(average|avg|mean|median|total|sum|overall|all|wins|rank|best|sd|std|min|max|ø|mittelwert|durchschnitt|summe|moyenne|media)s?\b(?![-_./]\w|\s*\d)/i;

export interface SummaryCell {
  readonly name: string;
  readonly run: Run;
  /** How far the cell may be from the exact figure, for the decimals that it is written with. */
  readonly rounding: number;
  /** A row that names no contender speaks of the runs of them all. */
  readonly lacksContender: boolean;
}

const FIGURES: ((sorted: readonly number[]) => number)[] = [
  mean,
  sum,
  (sorted) => (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2,
  (sorted) => sorted[0],
  (sorted) => sorted[sorted.length - 1],
];

/** All cells of one name must be the same figure of their contender's runs: of all, of those of the instance, or of the rows just above. */
export function requireSummaries(cells: readonly SummaryCell[], runs: readonly Run[]): void {
  const byContender = groupBy(runs, (run) => run.contender);
  for (const [name, own] of groupBy(cells, (cell) => cell.name)) {
    const fits = (
      figureOf: (typeof FIGURES)[0],
      { run: { cost, contender, instance, line }, rounding, lacksContender }: SummaryCell,
    ): boolean => {
      const all = lacksContender ? runs : (byContender.get(contender) ?? []);
      const above = own.findLast(({ run }) => run.contender === contender && run.line < line)?.run.line ?? 0;
      const scopes = [
        all,
        all.filter((run) => run.instance === instance),
        all.filter((run) => run.line > above && run.line < line),
      ];
      const costsOf = (scope: readonly Run[]): number[] =>
        scope.flatMap((run) => run.cost ?? []).sort((a, b) => a - b);
      return (
        cost === undefined ||
        scopes.some((scope) => Math.abs(figureOf(costsOf(scope)) - cost) <= rounding + 1e-9 * cost)
      );
    };
    if (!FIGURES.some((figureOf) => own.every((cell) => fits(figureOf, cell))))
      throw new InputError(
        `line ${own[0].run.line} is named ${quote(name)}, but its numbers do not sum up the other rows; remove it, or rename it if it is an instance`,
      );
  }
}
