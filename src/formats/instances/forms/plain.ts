// The forms whose strings are the last line or the last two of a file, under a heading.

import { encode, type Instance } from "../../../problem/instance.js";
import { InputError, quote } from "../../../support/errors.js";
import type { Form, Format } from "./form.js";
import { asGeneOrders } from "./gene-order.js";
import { requireHeading } from "./heading.js";
import { readGenes } from "./letters-or-genes.js";
import { countMatches, normalise, splitWords, withoutPadding } from "./lines.js";
import {
  beginWithNames,
  encodeGenes,
  isNumber,
  kindOf,
  mayBeStrings,
  refuseCounts,
  withNames,
} from "./words.js";

type Pair = readonly string[];
type Rows = readonly (readonly string[])[];

/** A row that holds a string in one cell has at most this many cells. */
const MOST_CELLS = 20;
const LABEL = /^[a-z]\w{0,19}[=:](?=.)/i;
const ENCLOSED = /^(\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|`[^`]*`|[‘“][^’”]*[’”])$/;
/** The corner of a header, above the names of the rows. */
const NAME_TITLE = /^("?(id|name|index|genome|species|organism|strain|)"?[,;\t])/i;

export function plainForms(written: readonly string[], format?: Format): Form[] {
  const lines = [...written.slice(0, -2), ...written.slice(-2).map(normalise)];
  const under = (height: number, parse: (last: Pair) => Instance | undefined) => () => {
    const instance = lines.length >= height ? parse(lines.slice(-height)) : undefined;
    if (instance && !format && !instance.reversals) refuseCounts(instance);
    return instance && requireHeading(lines.slice(0, -height), instance, lines.length);
  };
  const splitLine = ([last]: Pair): Instance | undefined => {
    const halves = splitInTwo(last);
    const isUnderTitle = lines.length > 1 && !/^FILE:|^[-+\d.,;\se]*$/.test(lines[lines.length - 2]);
    return halves && (format || !isUnderTitle || mayBeStrings(halves[0], halves[1]))
      ? parseStrings(halves, format)
      : undefined;
  };
  const header = lines.at(-3);
  const oneLine: Form = { name: "two strings on one line", flag: "one-line", parse: under(1, splitLine) };
  const inCells: Form = {
    name: "named rows",
    flag: "rows",
    parse: under(2, (pair) => parseCells(pair, format)),
  };
  const twoLines: Form = {
    name: "two lines",
    flag: "tokens",
    parse: under(2, (pair) =>
      format === "letters" || format === "tokens"
        ? parseStrings(pair, format)
        : parseLines(pair, header, format),
    ),
  };
  if (format === "one-line" || lines.length === 1) return [oneLine];
  if (format === "rows") return [{ ...inCells, parse: () => inCells.parse() ?? twoLines.parse() }];
  return format ? [twoLines] : [twoLines, inCells, oneLine];
}

/** Two words are strings of letters, and two lists are strings of genes. */
export function parseStrings(pair: Pair, format?: Format): Instance {
  if (format === "letters") return encode(pair[0], pair[1]);
  const lists = pair.map((line) => splitWords(format === "tokens" ? line : withoutPadding(line)));
  if (format === "tokens") return encode(lists[0], lists[1]);
  if (lists.some((words) => words.length !== 1)) return encodeGenes(lists);
  const words = lists.flat();
  const label = words.every((word) => LABEL.test(word)) && `${quote(words[0])} begins with a label`;
  const fault =
    label || (words.every((word) => ENCLOSED.test(word)) && `${quote(words[0])} is in brackets or quotes`);
  if (fault)
    throw new InputError(`${fault}; keep just the letters, or pass --format=letters if all its signs are`);
  return encode(words[0], words[1]);
}

/** Gene orders with end marks, words of letters, or lists of genes. A list may follow a name, and a word its length. */
function parseLines(pair: Pair, header?: string, format?: Format): Instance | undefined {
  const orders = asGeneOrders(pair) ?? asGeneOrders(pair.map(withoutPadding));
  if (orders) return readGenes(orders);
  const cells = cellsOf(pair.map(withoutPadding));
  if (cells?.every((row) => row.length === 2 && kindOf(row[1]) === "list") && beginWithNames(cells))
    return undefined;
  const rows = cells?.every((row) => row.every(isOneGene))
    ? cells
    : pair.map((line) => splitWords(withoutPadding(line)));
  if (rows.every((row) => row.length === 1)) return parseStrings(pair);
  if (rows.every(followsLength)) return encode(rows[0][1], rows[1][1]);
  const names = rows.map(([name]) => name);
  const hasCorner = header !== undefined && NAME_TITLE.test(header) && splitWords(header).length > 2;
  const areNamed = hasCorner || (beginWithNames(rows) && (format === "rows" || standOut(names, rows)));
  return areNamed ? withNames(encodeGenes(rows.map((row) => row.slice(1))), names) : encodeGenes(rows);
}

const followsLength = (row: readonly string[]): boolean =>
  row.length === 2 && Number(row[0]) === row[1].length && !isNumber(row[1]);

/** A cell such as "tRNA Leu" is one gene, and "1 2" is not. */
const isOneGene = (cell: string): boolean =>
  !/[\s,;]/.test(cell) || (!/[\t,;]/.test(cell) && !splitWords(cell).every(isPlainest));

const isPlainest = (word: string): boolean => ["number", "letter"].includes(kindOf(word));

/** Whether these are words before nothing but numbers and single letters. */
function standOut(names: Pair, rows: Rows): boolean {
  const isList = (row: readonly string[]): boolean => row.length > 2 && row.slice(1).every(isPlainest);
  const areNumbers = (row: readonly string[]): boolean => row.slice(1).every(isNumber);
  return names.every(
    (name, i) => isList(rows[i]) && !isNumber(name) && (!isPlainest(name) || areNumbers(rows[i])),
  );
}

const isLong = (line: string): boolean =>
  countMatches(line, /[\t,;]+/g, MOST_CELLS) > MOST_CELLS && !line.includes('"');

/**
 * Splits two rows into cells, if both have the same separator and that is no space. It returns nothing for rows that
 * are just many words.
 */
function cellsOf(pair: Pair): Rows | undefined {
  if (pair.every((line) => isLong(line) && !/[^\s,;] +[^\s,;]|^[^\t]*\t[^\t]*$/.test(line))) return undefined;
  const separator = ["\t", ";", ","].find((sign) =>
    pair.every((line) => line.includes(sign) && line.replace(/"[^"]*"/g, "").includes(sign)),
  );
  return separator ? pair.map((line) => splitWords(line, separator)) : undefined;
}

/** Each string is one cell: after a name of another kind, or the only sequence or list in its row. */
function parseCells(pair: Pair, format?: Format): Instance | undefined {
  if (!pair.every((line) => /[\s,;]/.test(line))) return undefined;
  const [one, other] = cellsOf(pair) ?? pair.map((line) => line.split(/ +/, MOST_CELLS + 1));
  if (one.length !== other.length || one.length < 2 || one.length > MOST_CELLS) return undefined;
  const isAlone = (column: number): boolean =>
    [...one.keys()].every(
      (i) => i === column || [one[i], other[i]].some((cell) => kindOf(cell) !== kindOf(one[column])),
    );
  const isNamed = one.length === 2 && beginWithNames([one, other]);
  const isString = (column: number): boolean =>
    (isNamed && column === 1 && format === "rows") ||
    (mayBeStrings(one[column], other[column]) &&
      isAlone(column) &&
      ((isNamed && column === 1) ||
        (/^(sequence|list)$/.test(kindOf(one[column])) && one[column] !== other[column])));
  const column = [...one.keys()].findLast(isString);
  if (column === undefined) return undefined;
  const instance = parseStrings([one[column], other[column]]);
  return column > 0 && beginWithNames([one, other]) ? withNames(instance, [one[0], other[0]]) : instance;
}

/** Splits at the strongest separator that the line has, if that gives two parts. */
function splitInTwo(line: string): Pair | undefined {
  if (/^"[^"]*"[\s,;]+"[^"]*"[\s,;]*$/.test(line)) return splitWords(line);
  for (const separator of [/\t+/, /\s+/, /;+/, /,+/]) {
    const parts = line.split(separator, 4).filter((part) => /[^\s,;]/.test(part));
    // A part with spaces in it needs a tab beside it, and "1,2, 3" is one list.
    if (parts.length === 2 && !(/[,;]$/.test(parts[0]) && /[,;]/.test(parts[0].slice(0, -1))))
      return parts.map((part) => part.trim());
    if (parts.length > 2) return undefined;
  }
  return undefined;
}
