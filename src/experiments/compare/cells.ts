// The numbers in a table of results, as R, pandas and spreadsheets write them.

import { isDecimal } from "../../algorithms/parameters/values.js";
import type { Trace } from "../../run/objective.js";
import { parseTrace } from "../../run/objective.js";
import { InputError, quote } from "../../support/errors.js";

export const ABSENT = /^(|[-–—?.]+|#?n\/?a|<na>|nan|null|none|missing)$/i;
export const BROKEN = /crash|fail|error|abort|infeas|invalid|kill|mem(ory)?.?out|\boom\b/i;
const NO_COST =
  /^([-+]?(inf(inity)?|∞)|time.?(d.?)?(out|limit)|t\.?[ol]\.?|tle|dnf|unsolved|no solution|#\w+[/!]\S*)$/i;
/** Programs that must print a number give the largest integer for a failure. */
const LARGEST_INTEGER = 2 ** 31 - 1;

export const isCostLike = (cell: string): boolean =>
  /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(cell) || [ABSENT, NO_COST, BROKEN].some((form) => form.test(cell));

export function toFigure(cell: string, column: string): number | undefined {
  if (ABSENT.test(cell) || NO_COST.test(cell)) return undefined;
  const plain = cell.replace(",", ".");
  if (isDecimal(plain)) return Number(plain);
  throw new InputError(
    `has ${quote(cell)} for ${quote(column)}; write a plain number, or name the columns with --contender-column and --cost-column`,
  );
}

/** A number of blocks. A failed run has none. */
export function toCost(cell: string, column: string, delimiter: string): number | undefined {
  if (/^[1-9]\d{0,8}$/.test(cell)) return Number(cell);
  // Where a comma may be the decimal mark, a point may part the thousands.
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell) && (cell.includes(",") || /[;\t]/.test(delimiter)))
    throw new InputError(
      `has ${quote(cell)} for ${quote(column)}, which may be decimals or thousands; write it without a mark for thousands, or with two decimals`,
    );
  const cost = BROKEN.test(cell) ? undefined : toFigure(cell, column);
  return cost !== undefined && cost > 0 && cost < LARGEST_INTEGER ? cost : undefined;
}

/** In the order of time. It must end at the run's cost, or the file was cut short. */
export function toTrace(cell: string, cost: number): Trace {
  const points = parseTrace(cell).toSorted(([a], [b]) => a - b);
  if (points.every((point) => point[0] >= 0 && point[1] >= cost) && points.at(-1)?.[1] === cost)
    return points;
  throw new InputError(
    "has a trace that is cut short or damaged; write seconds:cost for each improvement down to the run's cost, or remove the row",
  );
}
