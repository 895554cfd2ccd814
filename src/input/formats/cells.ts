import { parse } from "#csv";
import { InputError } from "../../model/errors.js";
import { countMatches, normalise } from "../letters.js";

/** More would take csv-parse many seconds. */
const MAX_CELLS = 1_000_000;

/** A sheet may have so many rows above its header. */
export const TITLE_ROWS = 5;

export type Table = string[][];

/** The cells between tabs, else semicolons, commas or spaces. No rows, if the lines are no table. */
export function parseCells(allLines: readonly string[]): Table {
  const lines = allLines.filter((line) => !/^sep=.$/.test(line));
  const text = lines.map(normalise).join("\n");
  if (countMatches(text, /[\s,;]/g, MAX_CELLS) > MAX_CELLS)
    throw new InputError(
      `a table may have at most ${MAX_CELLS} cells; write each string on a line, without names`,
    );
  const bare = lines
    .slice(0, 3)
    .join("\n")
    .replace(/"[^"]*"/g, "");
  const delimiter = ["\t", ";", ","].find((sign) => bare.includes(sign));
  try {
    const options = { delimiter: delimiter ?? " ", relax_column_count: true, relax_quotes: true };
    const table: Table = parse(delimiter ? text : text.replace(/ +/g, " "), options);
    const rows = table.map((row) => row.map((cell) => cell.trim()));
    return rows.map((row) => row.slice(0, row.findLastIndex(Boolean) + 1));
  } catch {
    return [];
  }
}

export const isInteger = (cell = ""): boolean => /^[-+]?\d+$/.test(cell);
