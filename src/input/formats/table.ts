import { parse } from "csv-parse/sync";
import { attempt, InputError } from "../../model/errors.js";
import { commonLength, commonShare, encode, type Instance, isRelated } from "../../model/instance.js";
import { COLUMN_TITLE, countMatches, normalise } from "../letters.js";
import { parseTwoLines } from "./plain.js";

/** More would take csv-parse many seconds. */
const MAX_CELLS = 1_000_000;
/** A reading whose strings have less in common is not borne out. */
const CREDIBLE = 0.5;
/** Columns beside the one with the strings, at most. */
const MAX_FIELDS = 20;

const SEQUENCE_TITLE = /^(seq(uence)?s?|strings?|dna)$/i;

export type Direction = "rows" | "columns";
type Table = string[][];

export interface TableReading {
  readonly instance: Instance;
  readonly direction: Direction;
  /** Whether each string is one cell. */
  readonly isCell: boolean;
  /** Whether the cells that it takes for names could as well be tokens. */
  readonly namesLookAlike: boolean;
}

/** Every way in which two rows or two columns hold the strings, the one with most in common first. */
export function readTable(allLines: readonly string[], only?: Direction): TableReading[] {
  const table = parseCells(allLines);
  if (!table) return [];
  const directions = (["rows", "columns"] as const).filter((direction) => (only ?? direction) === direction);
  return directions
    .flatMap((direction) =>
      readRows(direction === "rows" ? table : transpose(table)).map((reading) => ({ ...reading, direction })),
    )
    .filter(({ instance }) => only || commonShare(instance) >= CREDIBLE)
    .sort(
      (a, b) =>
        commonLength(b.instance) - commonLength(a.instance) ||
        commonShare(b.instance) - commonShare(a.instance),
    );
}

function parseCells(allLines: readonly string[]): Table | undefined {
  const lines = allLines.filter(
    (line, i) => !/^sep=.$/.test(line) && (i >= allLines.length - 2 || !line.startsWith("#")),
  );
  const text = lines.map(normalise).join("\n");
  if (countMatches(text, /[\s,;]/g, MAX_CELLS) > MAX_CELLS) return undefined;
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
    return undefined;
  }
}

/** A table with more columns than a name and two strings has no pair of them. */
function transpose(table: Table): Table {
  const width = table.reduce((most, row) => Math.max(most, row.length), 0);
  if (width > 3 || (table.length === 2 && table[0].length !== table[1].length)) return [];
  // A header with an empty corner has lost that cell to trimming.
  const rows =
    table[0].length === width - 1 && width === 3 && table.length > 2
      ? [["", ...table[0]], ...table.slice(1)]
      : table;
  return Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ""));
}

/** Two rows, perhaps under a header: as lists of cells, perhaps after a name, or as one cell each. */
function readRows(table: Table): Omit<TableReading, "direction">[] {
  if (table.length < 2 || table.length > 3) return [];
  const [one, other] = table.slice(-2);
  const header = table.length === 3 ? table[0] : undefined;
  const readings: Omit<TableReading, "direction">[] = [];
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
    readings.push({ instance: names ? named(instance, names) : instance, isCell, namesLookAlike });
  };
  const names = [one[0], other[0]];
  const hasNames =
    names[0] !== names[1] &&
    names.every((name) => name && !one.includes(name, 1) && !other.includes(name, 1));
  for (const skip of hasNames ? [0, 1] : [0]) {
    const [first, second] = [one, other].map((row) => row.slice(skip).filter(Boolean));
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
  const isNumber = (token: string): boolean => /^[-+]?\d+$/.test(token);
  if (tokens.every(isNumber)) return isNumber(name);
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

/** Whether the best two readings are equally good, and differ. */
export function isAmbiguous([best, next]: readonly TableReading[]): boolean {
  return (
    next !== undefined &&
    best.direction !== next.direction &&
    commonLength(best.instance) === commonLength(next.instance) &&
    isRelated(best.instance) === isRelated(next.instance)
  );
}
