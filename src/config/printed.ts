// Reads a winner as any configurator prints it, by one rule: find the parameters' names and their values.
// A value follows its name, or stands below it in a table. What would leave a doubt is refused.

import { attempt, InputError, quote } from "../model/errors.js";
import { ALGORITHMS } from "./algorithms.js";
import { PARAMETER_NAMES, RUN_SETTINGS } from "./table.js";
import { isDecimal, isFlag, pickParameters } from "./values.js";

type Entry = [name: string, value: string | null];
/** Our name for a word, if it has one. */
type NameOf = (word: string) => string | undefined;

interface Pair {
  readonly word: string;
  readonly value: string;
  /** How it is written: "-" for a flag, else the sign between name and value, after any quote. */
  readonly style: string;
}

const WORD = /(?<word>[^\s,;=:(){}[\]|\\"']+)(?<mark>["']?)[ \t]{0,99}(?<sign>[=:]?)/g;
/** irace numbers its command lines, best first. */
const RANKED = /^\d+\s+-+[a-z]/i;
/** What configurators print beside the parameters. */
const BESIDE = /^(best.*|values?|cost|mean|name|id|(n_?)?trials?|number|dtype|\.\w+\.|)$/i;

const toValue = (word: string): string | null => (/^(NA|<NA>|NaN|None|null|)$/i.test(word) ? null : word);
const bare = (word: string): string => word.toLowerCase().replace(/[-_.]/g, "");

/** `ownNames` maps the names in a user's parameter file to ours. The warnings say which of several configurations was taken. */
export function parsePrinted(
  text: string,
  ownNames: ReadonlyMap<string, string>,
): { entries: Entry[]; warnings: string[] } {
  const known = new Map(["algorithm", ...PARAMETER_NAMES, ...RUN_SETTINGS].map((name) => [bare(name), name]));
  const nameOf: NameOf = (word) =>
    word === "NA" ? undefined : known.get(bare((!isFlag(word) && ownNames.get(word)) || word));
  const all = text
    .replace(/\bnp\.(True|False)_|\bnp\.\w{1,10}\(|, Value(?=:)/g, "$1")
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const { section, isRanking, part } = findSection(all);
  const lines = section.filter((line) => /\w/.test(line) && !line.startsWith("#"));
  const headers = [...lines.keys()].filter((at) => !isRanking && isHeader(lines[at], lines[at + 1], nameOf));
  const others = lines.filter((_, at) => !headers.includes(at) && !headers.includes(at - 1));
  const [pairs, ...laterRanks] = findPairs(others, nameOf);
  const entries = [
    ...headers.flatMap((at) => readRow(lines[at], lines[at + 1], nameOf)),
    ...keepSettings(
      pairs.filter(({ style }) => !isRanking || style === "-"),
      nameOf,
    ),
  ];
  const [top, first, second] = lines.slice(headers[0] ?? lines.length);
  const hasMoreRows =
    second && !headers.includes(headers[0] + 2) && cellsOf(second, top).length === cellsOf(first, top).length;
  const [, trial, best] = /Trial (\d+) finished.*Best is trial (\d+)/is.exec(text) ?? [];
  const warnings = [
    (hasMoreRows || laterRanks.length > 0 || part) &&
      `the first of the configurations${part} was taken; if another is the best, keep just that one in the file`,
    trial !== best &&
      `the values of trial ${trial} were taken, but the file says that trial ${best} is the best; give that one's line`,
  ];
  return { entries, warnings: warnings.filter((warning): warning is string => Boolean(warning)) };
}

/** A finished log of irace ends with its ranking under a comment. One that was stopped has a table of elites for each iteration. */
function findSection(lines: readonly string[]): {
  section: readonly string[];
  isRanking: boolean;
  part: string;
} {
  const lastRanked = lines.findLastIndex((line) => RANKED.test(line));
  const heading = lines.findLastIndex(
    (line, i) => i < lastRanked && /^#.*(best|winner|elite|command)/i.test(line),
  );
  const elites = lines.findLastIndex((line) => /^#.*Elite configurations \(/.test(line));
  if (heading >= 0 || elites < 0)
    return { section: lines.slice(heading + 1), isRanking: heading >= 0, part: "" };
  const end = lines.findIndex((line, i) => i > elites && line.startsWith("#"));
  return {
    section: lines.slice(elites + 1, end < 0 ? undefined : end),
    isRanking: false,
    part: " in the last table of elites",
  };
}

function isValueOf(name: string | undefined, value: string): boolean {
  if (name === "algorithm") return ALGORITHMS.some((one) => one === value);
  return (
    PARAMETER_NAMES.some((one) => one === name) &&
    !(attempt(() => pickParameters({ [name as string]: value })) instanceof InputError)
  );
}

/** The header tells what parts the cells, so a comma in a row may be a decimal one. */
function cellsOf(line: string, header = line): string[] {
  const cells = line
    .replace(/^\||[|\\]$/g, "")
    .trim()
    .split(/[,;|]/.exec(header)?.[0] ?? /\s+/);
  return cells.map((cell) => withDecimalPoints(cell.trim().replace(/^(["'])(.*)\1$/, "$2")));
}

const withDecimalPoints = (text: string): string => text.replace(/(?<=(?:^|[=:\s"'])\d{1,9}),(?=\d)/g, ".");

function isHeader(line: string, next: string | undefined, nameOf: NameOf): boolean {
  if (next === undefined || /[=:]|(^|\s)-+[a-z]/i.test(`${line} ${next}`)) return false;
  const cells = cellsOf(line);
  return (
    cells.some(nameOf) &&
    !cells.some(
      (cell, i) =>
        i + 1 < cells.length &&
        nameOf(cell) &&
        (isValueOf(nameOf(cell), cells[i + 1]) || isDecimal(cells[i + 1])),
    )
  );
}

/** The first row under a header. R and pandas number the rows, and fold a wide table into parts that each have a header. */
function readRow(header: string, row: string, nameOf: NameOf): Entry[] {
  const [names, cells] = [cellsOf(header), cellsOf(row, header)];
  const values = cells.length === names.length + 1 ? cells.slice(1) : cells;
  if (values.length !== names.length)
    throw new InputError(
      `the header has ${names.length} names and the row below it ${values.length} values; give the table whole`,
    );
  // A column of costs would mean that the rows need not be ranked, so only irace's own columns are passed over.
  return names.flatMap((name, i): Entry[] =>
    /^(\.\w+\.)?$/.test(name) ? [] : [[nameOf(name) ?? name, toValue(values[i])]],
  );
}

/** Each word that may be a name, with the word after it. Each row of a ranking has its own. */
function findPairs(lines: readonly string[], nameOf: NameOf): Pair[][] {
  const words = lines.flatMap((line) =>
    [...withDecimalPoints(line).matchAll(WORD)].map(({ groups, index }) => ({
      ...(groups as Record<"word" | "mark" | "sign", string>),
      isRank: index === 0 && RANKED.test(line),
    })),
  );
  const rows: Pair[][] = [[]];
  for (let i = 0; i < words.length; i++) {
    const [{ word, mark, sign, isRank }, next, row] = [words[i], words[i + 1], rows[rows.length - 1]];
    const hasValue = next !== undefined && !isFlag(next.word) && !next.sign && !nameOf(next.word);
    const style = isFlag(word) ? "-" : mark + sign;
    const name = nameOf(word.replace(/^--no[-_]/, ""));
    // A rank after a bare switch would pass for its value.
    const isSwitch = style === "-" && !sign && (!hasValue || (next.isRank && !isValueOf(name, next.word)));
    if (isRank && row.some((pair) => pair.style === "-")) rows.push([]);
    else if (isSwitch) row.push({ word: name ?? word, value: String(!/^--no[-_]/.test(word)), style });
    else if (hasValue && (name || style || (isDecimal(next.word) && !next.isRank)))
      row.push({ word, value: words[++i].word.replace(/(?<=\w)\.$/, ""), style });
    else if (name && style && !RUN_SETTINGS.includes(name))
      throw new InputError(`${quote(word)} has no value; give the configuration whole`);
    else if (row.at(-1)?.style === "-" && isDecimal(word) && words[i - 1].word === row.at(-1)?.value)
      throw brokenLine(word);
  }
  const [first, second] = rows;
  if (second && !second.some(({ word }) => first.some((pair) => pair.word === word)))
    throw brokenLine(second[0].word);
  return rows;
}

function brokenLine(word: string): InputError {
  return new InputError(
    `a line seems to be broken inside a value, near ${quote(word)}; put the configuration on one line`,
  );
}

/** Whatever is written like the parameters is taken for one, so that a misspelt name is refused and not lost. The rest is prose. */
function keepSettings(pairs: readonly Pair[], nameOf: NameOf): Entry[] {
  const isSetting = ({ word, value, style }: Pair): boolean =>
    isValueOf(nameOf(word), value) || (style !== "" && !RUN_SETTINGS.includes(nameOf(word) ?? "seed"));
  const styles = new Set(["-", ...pairs.filter(isSetting).map(({ style }) => style)]);
  return pairs
    .filter(({ word, style }) => styles.has(style) && !BESIDE.test(word))
    .map(({ word, value }) => [nameOf(word) ?? word, toValue(value)]);
}
