// The numbers in a table of results, as R, pandas and spreadsheets write them.

import { quote as quoteWord } from "shlex";
import { InputError, quote } from "../../support/errors.js";
import { flagOf, isDecimal } from "../../support/values.js";

export const ABSENT = /^(|[-–—?.]+|#?n\/?a|<na>|nan|null|none|missing)$/i;
const FAILED =
  /^([-+]?(inf(inity)?|∞)|time.?(d.?)?(out|limit)|t\.?[ol]\.?|tle|dnf|oom|mem(ory)?.?out|unsolved|no solution|(crash|fail|error|abort|infeas|invalid|kill)[a-z]*|#\w+[/!]\S*)$/i;
/** Programs that must print a number give the largest integer for a failure. */
const LARGEST_INTEGER = 2 ** 31 - 1;

/** A flag that names columns, as the user can paste it. */
export const flagFor = (flag: string, names: readonly string[]): string =>
  `${flagOf(flag)}=${quoteWord(names.join())}`;

export const isNumberCell = (cell: string): boolean => isDecimal(cell.replace(",", "."));
export const meansNoCost = (cell: string): boolean => ABSENT.test(cell) || FAILED.test(cell);

export function toFigure(cell: string, column: string): number | undefined {
  if (isNumberCell(cell)) return Number(cell.replace(",", "."));
  if (meansNoCost(cell)) return undefined;
  throw new InputError(
    `has ${quote(cell)} for ${quote(column)}; write one plain number in each cell, or pass ${flagFor("ignore_columns", [column])}`,
  );
}

/** A number of blocks. A failed run has none. */
export function toCost(cell: string, column: string): number | undefined {
  const cost = toFigure(cell, column);
  return cost !== undefined && cost > 0 && cost < LARGEST_INTEGER ? cost : undefined;
}

/** A cell such as 1,200 may have decimals or thousands. It has decimals if another cell shows that its mark is the decimal one. */
export function findDoubtfulMark(cells: readonly string[], delimiter: string): number {
  const isDoubtful = (cell: string): boolean => /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
  // Only where a comma may be the decimal mark can a point part the thousands.
  const marks = /[;\t]/.test(delimiter) ? [",", "."] : [","];
  const open = marks.filter(
    (mark) => !cells.some((cell) => cell.includes(mark) && isNumberCell(cell) && !isDoubtful(cell)),
  );
  return cells.findIndex((cell) => isDoubtful(cell) && open.some((mark) => cell.includes(mark)));
}
