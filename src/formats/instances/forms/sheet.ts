// The forms of a sheet that has its strings in columns.

import type { Instance } from "../../../problem/instance.js";
import { InputError, quote } from "../../../support/errors.js";
import { parseTable, type Table } from "../../../support/files/csv.js";
import type { Form, Format } from "./form.js";
import { countMatches, normalise, type Source } from "./lines.js";
import { parseStrings } from "./plain.js";
import { beginWithNames, encodeGenes, isNumber, kindOf, SEQUENCE_TITLE, withNames } from "./words.js";

/** csv-parse would take many seconds for more cells than this. */
const MAX_CELLS = 1_000_000;
/** A sheet may have this many rows above its header. */
export const TITLE_ROWS = 5;
/** A sheet has at most this many columns: the two strings, an index and a note. */
const MOST_COLUMNS = 4;

export function tableOf({ text }: Source, typicalLine: string): Table {
  if (countMatches(text, /[\s,;]+/g, MAX_CELLS) > MAX_CELLS)
    throw new InputError(
      `a table may have at most ${MAX_CELLS} cells; write each string on a line, without names`,
    );
  return parseTable(normalise(text), typicalLine);
}

/** This form has a header, one of whose titles is "sequence" or the like, and then two rows. */
export function titledColumn(source: Source, header: string): Form {
  const parse = (): Instance => {
    const table = tableOf(source, header);
    const [titles, ...rows] = table.slice(
      table.findIndex((row) => row.some((cell) => SEQUENCE_TITLE.test(cell))),
    );
    if (rows.length !== 2)
      throw new InputError(`the header has ${rows.length} rows below it; keep the two with the strings`);
    // R gives the column of row names no title.
    const shift = Number(rows.every((row) => row.length > titles.length));
    const column = titles.findIndex((title) => SEQUENCE_TITLE.test(title)) + shift;
    const instance = parseStrings(rows.map((row) => row[column] ?? ""));
    const names = rows.map((row) => row[0]);
    return column > 0 && beginWithNames(rows) ? withNames(instance, names) : instance;
  };
  return { name: "a sheet's column of sequences", parse };
}

/**
 * This form has two columns with a gene in each cell, perhaps under titles and a header. Under a header, other columns
 * may stand beside them.
 */
export function geneColumns(source: Source, typicalLine: string, format?: Format): Form {
  const parse = (): Instance | undefined => {
    const columns = columnsOf(tableOf(source, typicalLine));
    const pairs = columns.flatMap((one, i) => columns.slice(i + 1).map((other) => [one, other]));
    const [pair, rival] = columns.length === 2 ? pairs : pairs.filter(isNamedPair);
    if (rival) throw new InputError("more than two columns could be the strings; keep just those two");
    if (!pair || (!format && (pair[0].length < 3 || pair.some((column) => !column[1])))) return undefined;
    const isNamed = hasHeader(pair);
    const instance = encodeGenes(pair.map((column) => genesIn(column.slice(Number(isNamed)), format)));
    return isNamed ? withNames(instance, [pair[0][0], pair[1][0]]) : instance;
  };
  return { name: "two columns", flag: "columns", parse };
}

/** Gives the table's columns, without the titles above them and without a column that numbers the rows. */
function columnsOf(table: Table): Table {
  const body = [...table.slice(TITLE_ROWS + 1), table.findLast((row) => row.length > 1) ?? []];
  const width = body.reduce((most, row) => Math.max(most, row.length), 0);
  const first = table.findIndex((row) => row.length === width);
  if (width < 2 || width > MOST_COLUMNS || first > TITLE_ROWS + 1) return [];
  const corner = width > 2 && table[first - 1]?.length === width - 1 ? [["", ...table[first - 1]]] : [];
  const rows = [...corner, ...table.slice(first)];
  if (rows.some((row) => row.length > width)) return [];
  const columns = Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ""));
  const isCounting = columns[0].slice(1).every((cell, i) => Number(cell) === Number(columns[0][1]) + i);
  return columns.slice(Number(width > 2 && !isNumber(columns[0][0]) && isCounting));
}

/** A header's cells occur nowhere else. Nor are they numbers, or single letters or numbered names like those below them. */
function hasHeader(pair: Table): boolean {
  const kinds = new Set([...new Set(pair.flatMap((column) => column.slice(1)))].map(kindOf));
  const isGene = (cell: string): boolean =>
    isNumber(cell) || (/^.$|\d/.test(cell) && kinds.has(kindOf(cell)));
  return beginWithNames(pair) && !pair.some(([top]) => isGene(top));
}

function isNamedPair(pair: Table): boolean {
  const genes = new Set(pair[0].slice(1));
  return pair[1].some((cell) => cell && genes.has(cell)) && hasHeader(pair);
}

/** A column holds numbers or names, but not both. */
function genesIn(column: readonly string[], format?: Format): string[] {
  const cells = column.filter(Boolean);
  const filler = cells.find((cell) => /^(NaN|#?N\/?A|\(.*\)|\[.*\])$/.test(cell));
  if (filler)
    throw new InputError(`the cell ${quote(filler)} is no gene; empty such cells, and remove a row of units`);
  const word = !format && cells.some(isNumber) && cells.find((cell) => !isNumber(cell));
  if (word)
    throw new InputError(
      `the cell ${quote(word)} stands among numbers; remove it, or pass --format=columns if it is a gene`,
    );
  // pandas writes whole numbers as 3.0 in a column that has an empty cell.
  return cells.every((cell) => /^-?\d+\.0$/.test(cell)) ? cells.map((cell) => cell.slice(0, -2)) : cells;
}
