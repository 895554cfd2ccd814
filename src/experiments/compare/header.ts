// Finds the header of a table by its place: it stands directly above the rows, and has no number in it.

import { attempt, InputError } from "../../support/errors.js";
import { eachRow } from "../../support/files/csv.js";
import { isNumberCell, meansNoCost } from "./cells.js";

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** The header is looked for in this many lines. Those below it show what each column holds. */
const FIRST_LINES = 200;
/** The line under the header of a table in Markdown, or of one that a database prints. */
export const RULE = /^[-:+=|` ]{3,}$/;

export interface Header {
  readonly names: readonly string[];
  /** The first rows below it. */
  readonly sample: readonly (readonly string[])[];
  readonly delimiter: string;
  /** The number of its line, counted from 1. */
  readonly line: number;
  /** Where the text below it begins. */
  readonly end: number;
}

type Line = Pick<Header, "line" | "end"> & { readonly text: string; readonly cells: string[] };

const hasNumber = ({ cells }: Line): boolean => cells.some(isNumberCell);
const isComment = ({ text }: Line): boolean => text.startsWith("#");

/** A title may look like a small table too, so the widest table counts. */
export function findHeader(text: string): Header {
  const written = [...text.slice(0, 1e6).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].slice(0, FIRST_LINES);
  for (const delimiter of DELIMITERS) {
    const lines = written
      .map(({ 0: whole, 1: text, index }, i) => ({
        text,
        line: i + 1,
        end: index + whole.length,
        cells: cellsOf(text, delimiter),
      }))
      .filter(({ text, cells }) => cells.length > 0 && !RULE.test(text));
    const headers = lines.flatMap((_, i) => headerAbove(lines, i, delimiter) ?? []);
    const [widest] = headers.sort((a, b) => b.names.filter(Boolean).length - a.names.filter(Boolean).length);
    if (widest) return widest;
  }
  throw new InputError(
    "there is no header directly above a row with a number; give one row of names that are no numbers, and one plain number in each cell below it",
  );
}

function cellsOf(line: string, delimiter: string): string[] {
  let cells: string[] = [];
  attempt(() => eachRow(line.replace(/^#+ */, ""), delimiter, (row) => (cells = row)));
  return cells;
}

/** The nearest line above a first row of numbers that names all its columns. The lines between them are rows without a cost. */
function headerAbove(lines: readonly Line[], first: number, delimiter: string): Header | undefined {
  const row = lines[first];
  if (!hasNumber(row) || isComment(row)) return undefined;
  const start = lines.slice(0, first).findLastIndex((line) => hasNumber(line) && !isComment(line)) + 1;
  const namesOf = ({ text, cells }: Line): string[] => {
    // R gives its row names no column in the header. It then quotes the header, or prints the table with spaces.
    const hasRowNames =
      row.cells.length === cells.length + 1 &&
      row.cells.at(-1) !== "" &&
      (text.startsWith('"') || /\s/.test(delimiter));
    return hasRowNames ? ["", ...cells] : cells;
  };
  const corner = row.cells.findIndex(Boolean);
  const namesAll = (line: Line): boolean =>
    !hasNumber(line) &&
    namesOf(line).length > 1 &&
    namesOf(line).some(Boolean) &&
    namesOf(line).every((name, i) => name || i <= corner || !row.cells[i]);
  const candidates = lines.slice(start, first).filter(namesAll);
  const fitting = candidates.filter((line) => namesOf(line).length >= row.cells.findLastIndex(Boolean) + 1);
  const header =
    fitting.findLast((line) => !isComment(line) && !line.cells.some((cell) => cell && meansNoCost(cell))) ??
    fitting[0] ??
    candidates.at(-1);
  if (!header || (delimiter === " " && !fitting.includes(header))) return undefined;
  const sample = lines
    .slice(first)
    .filter((line) => !isComment(line))
    .map(({ cells }) => cells);
  return { names: namesOf(header), sample, delimiter, line: header.line, end: header.end };
}
