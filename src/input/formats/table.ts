import { attempt, InputError } from "../../model/errors.js";
import { commonLength, commonShare, encode, type Instance, type Strings } from "../../model/instance.js";
import { withoutSigns } from "../../model/strands.js";
import { COLUMN_TITLE, withoutPadding } from "../letters.js";
import { isInteger, parseCells, type Table, TITLE_ROWS } from "./cells.js";
import { parseTwoLines } from "./plain.js";

/** A reading whose strings have less in common is not borne out. */
const CREDIBLE = 0.5;
/** Columns beside the one with the strings, at most. */
const MAX_FIELDS = 20;

const SEQUENCE_TITLE = /^(seq(uence)?s?|strings?|dna)$/i;

export type Direction = "rows" | "columns";

export interface TableReading {
  readonly instance: Instance;
  /** The same with signs ignored, which is what readings are ranked by. */
  readonly unsigned: Strings;
  readonly direction: Direction;
  /** Whether each string is one cell. */
  readonly isCell: boolean;
  /** Whether the cells that it takes for names could as well be tokens. */
  readonly namesLookAlike: boolean;
}

/** Every way in which two rows or two columns hold the strings, the one with most in common first. */
export function readTable(allLines: readonly string[], only?: Direction): TableReading[] {
  const lines = allLines.filter((line, i) => i >= allLines.length - 2 || !line.startsWith("#"));
  // A title is one cell, above a row of several or a column's title.
  const isTitle = (line: string): boolean =>
    !/[,;\t]/.test(line.replace(/^"[^"]*"|([,;\s]|"")+$/g, "")) && !COLUMN_TITLE.test(withoutPadding(line));
  const titles = lines.slice(0, TITLE_ROWS + 1).findIndex((line) => !isTitle(line.slice(0, 1000)));
  const tables = [0, ...(titles > 0 && lines.length >= titles + 3 ? [titles] : [])].map((skip) =>
    parseCells(lines.slice(skip)),
  );
  const readings = tables.flatMap((table) => [
    ...(only === "columns" ? [] : readRows(table, "rows")),
    ...(only === "rows" ? [] : readColumns(table)),
  ]);
  return readings
    .filter(({ unsigned }) => only || commonShare(unsigned) >= CREDIBLE)
    .sort(
      ({ unsigned: a }, { unsigned: b }) =>
        commonLength(b) - commonLength(a) || commonShare(b) - commonShare(a),
    );
}

/** The only two columns, perhaps beside labels, or else the only two titled ones that have much in common. */
function readColumns(table: Table): TableReading[] {
  const width = table.reduce((most, row) => Math.max(most, row.length), 0);
  if (width > MAX_FIELDS || width === 0 || (table.length === 2 && table[0].length !== table[1].length))
    return [];
  // A header with an empty corner has lost that cell to trimming.
  const rows =
    table[0].length === width - 1 && width > 2 && table.length > 2
      ? [["", ...table[0]], ...table.slice(1)]
      : table;
  const columns = Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ""));
  // R and pandas number the rows in a column without a title.
  if (width > 2 && /^(|index|Unnamed: 0)$/.test(columns[0][0]) && columns[0].slice(1).every(isInteger))
    columns.shift();
  // Titles above columns of genes are not the strings.
  const read = (some: Table): TableReading[] =>
    readRows(some, "columns").filter(
      ({ isCell }) =>
        !isCell || table.length <= 3 || table[1].some((cell) => cell.length > 1 && !isInteger(cell)),
    );
  if (columns.length <= 2 || table.length <= 3) return read(columns);
  const pairs = columns.flatMap((one, i) =>
    columns
      .slice(i + 1)
      .map((other) =>
        read([one, other]).filter(
          ({ instance, isCell, unsigned }) =>
            instance.chromosomes && !isCell && commonShare(unsigned) >= CREDIBLE,
        ),
      ),
  );
  const credible = pairs.filter((readings) => readings.length > 0);
  return credible.length === 1 ? credible[0] : read(columns);
}

/** pandas writes whole numbers as 3.0 in a column that has an empty cell. */
function withoutZeroDecimals(cells: readonly string[]): string[] {
  return cells.every((cell) => /^-?\d+\.0$/.test(cell)) ? cells.map((cell) => cell.slice(0, -2)) : [...cells];
}

/** Two rows, perhaps under a header: as lists of cells, perhaps after a name, or as one cell each. */
function readRows(table: Table, direction: Direction): TableReading[] {
  if (table.length < 2 || table.length > 3) return [];
  const [one, other] = table.slice(-2);
  const header = table.length === 3 ? table[0] : undefined;
  const readings: TableReading[] = [];
  const add = (
    isCell: boolean,
    read: () => Instance,
    isHeader: (instance: Instance) => boolean,
    names?: readonly string[],
  ): void => {
    const instance = attempt(read);
    if (instance instanceof InputError || (header && !isHeader(instance))) return;
    const namesLookAlike = Boolean(
      !header && !isCell && names?.every((name) => looksLike(name, instance.letters)),
    );
    readings.push({
      instance: names ? named(instance, names) : instance,
      unsigned: withoutSigns(instance),
      direction,
      isCell,
      namesLookAlike,
    });
  };
  const names = [one[0], other[0]];
  const hasNames =
    names[0] !== names[1] &&
    names.every((name) => name && !one.includes(name, 1) && !other.includes(name, 1));
  for (const skip of hasNames ? [0, 1] : [0]) {
    const [first, second] = [one, other].map((row) => withoutZeroDecimals(row.slice(skip).filter(Boolean)));
    if (first.length + second.length <= 2) continue;
    add(
      false,
      () => encode(first, second),
      ({ letters }) => !isListOf(header?.slice(skip) ?? [], letters),
      skip ? names : undefined,
    );
  }
  for (const column of columnsWithStrings(one, other, header)) {
    const title = titleOf(column, one, header);
    const isTitle = (instance: Instance): boolean =>
      COLUMN_TITLE.test(title) || (one.length > 1 && !isStringOf(title, instance));
    add(
      true,
      () => parseTwoLines(one[column], other[column]),
      isTitle,
      column > 0 && hasNames ? names : undefined,
    );
  }
  return readings;
}

function titleOf(column: number, row: readonly string[], header?: readonly string[]): string {
  return header?.[header.length === row.length - 1 ? column - 1 : column] ?? "";
}

/** A column that is called "sequence" or the like, else any. Among several, one with the same text twice is rather a note. */
function columnsWithStrings(
  one: readonly string[],
  other: readonly string[],
  header?: readonly string[],
): number[] {
  if (one.length > MAX_FIELDS || one.length !== other.length) return [];
  const titled = [...one.keys()].filter((column) => SEQUENCE_TITLE.test(titleOf(column, one, header)));
  if (titled.length > 0) return titled;
  return [...one.keys()].filter(
    (column) =>
      isOnlyString(one, column) &&
      isOnlyString(other, column) &&
      (one.length <= 2 || one[column] !== other[column]),
  );
}

/** Among cells of like length, one is a token of a list, and not a string beside its name and notes. */
function isOnlyString(row: readonly string[], column: number): boolean {
  return (
    row.length <= 2 ||
    row.every((cell, i) => i === column || cell.length < row[column].length || /^\d+$/.test(cell) || i === 0)
  );
}

function looksLike(name: string, tokens: readonly string[]): boolean {
  if (tokens.every(isInteger)) return isInteger(name);
  return name.length === 1 || tokens.some((token) => token.length > 1);
}

/** Whether a supposed header is rather a third list. */
function isListOf(cells: readonly string[], tokens: readonly string[]): boolean {
  const known = new Set(tokens);
  return cells.filter((cell) => known.has(cell)).length >= CREDIBLE * cells.length;
}

function isStringOf(title: string, instance: Instance): boolean {
  if (instance.genes) return isListOf(title.split(/[\s,;]+/), instance.letters);
  return title.length >= CREDIBLE * instance.first.length && isListOf([...title], instance.letters);
}

function named(instance: Instance, names: readonly string[]): Instance {
  const [first, second] = [instance.first, instance.second].map(({ length }, i) => [
    { name: names[i], length, circular: false },
  ]);
  return { ...instance, chromosomes: { first, second } };
}
