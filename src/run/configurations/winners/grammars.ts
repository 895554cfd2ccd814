// The forms in which configurators print configurations. Each takes all of its lines, or says where it stops.

import { InputError, quote } from "../../../support/errors.js";
import { parseTable } from "../../../support/files/csv.js";
import { isFlag, isSwitchValue } from "../../../support/values.js";
import { type Entries, REMARK, type Vocabulary } from "./names.js";

function stop(line: string, cause: string): never {
  throw new InputError(
    `${quote(line.trim())} ${cause}; save just the winner, as in "--algorithm=rvns --d-min=0.3"`,
  );
}

/** Reads `--name=value`, `--name value` or `-name 'value'`, on any lines. A line that has words before its flags, or repeats one, begins another configuration. */
export function parseFlagLines(lines: readonly string[]): Entries[] {
  const rows: [string, string | undefined][][] = [[]];
  for (const line of lines) {
    const words = line.replace(/\\$/, "").trim().split(/\s+/);
    const open = rows[rows.length - 1].at(-1);
    if (
      open &&
      open[1] === undefined &&
      !isFlag(words[0]) &&
      (!/presolve|accept/.test(open[0]) || isSwitchValue(words[0]))
    )
      open[1] = words.shift();
    const first = words.findIndex(isFlag);
    if (first < 0 && words.length > 0) stop(line, "has no flag, so a line may be broken inside a value");
    const isRepeat = rows[rows.length - 1].some(([name]) => name === words[0]?.split("=")[0]);
    if (open && (first > 0 || isRepeat)) rows.push([]);
    const row = rows[rows.length - 1];
    for (const word of words.slice(first)) {
      const last = row.at(-1);
      if (isFlag(word)) row.push([word.split("=")[0], /=(.+)/.exec(word)?.[1]]);
      else if (last && last[1] === undefined) last[1] = word;
      else stop(line, `has ${quote(word)} where a flag should be`);
    }
  }
  return rows.map((row) =>
    row.map(([name, value]) =>
      value === undefined && /^--no[-_]/.test(name) ? [name.slice(5), false] : [name, value ?? true],
    ),
  );
}

const PAIR =
  /\s*(["']?)([\w.-]+)\1\s*[=:]\s*("[^"]*"|'[^']*'|\d+,\d+(?![\w.-]*[=:])|[^\s,;]+?)\.?(?=[\s,;]|$)[\s,;]*/y;

/** Reads `name=value` or `name: value`, between commas or on lines of their own, perhaps after a label. */
export function parsePairs(lines: readonly string[]): Entries[] {
  const entries = lines.flatMap((written) => {
    const line = written.replace(/^[^=:]*:\s+(?=[\w-]+\s*=)/, "");
    const pairs: [string, string][] = [];
    for (PAIR.lastIndex = 0; PAIR.lastIndex < line.length; ) {
      const isSecondValue = /^(->|→|=>|to\s|\(?\d)/.test(line.slice(PAIR.lastIndex));
      const [, , name, value] =
        PAIR.exec(line) ?? stop(line, isSecondValue ? "has two values" : 'is not "name=value"');
      pairs.push([name, value]);
    }
    return pairs;
  });
  return [entries];
}

/** Reads a header of names above rows of values, which R and pandas may number and fold, or else a name and its value in each row. */
export function parseRows(lines: readonly string[], { nameOf, isValue }: Vocabulary): Entries[] {
  const plain = lines.map((line) => line.replace(/^\s*\||[|\\]\s*$/g, "").replaceAll("|", "\t"));
  const table = parseTable(plain.join("\n"), plain[0]);
  const [[firstName, ...firstValues]] = table;
  if (nameOf(firstName) && firstValues.some((value) => isValue(value.replace(",", "."))))
    return [
      table.map((row) => (row.length === 2 ? [row[0], row[1]] : stop(row.join(" "), "has not one value"))),
    ];
  const starts = table.flatMap((row, i) => (i === 0 || (row.some(nameOf) && !row.some(isValue)) ? i : []));
  const parts = starts.map((start, i) => table.slice(start, starts[i + 1]));
  if (parts.some(({ length }) => length < 2 || length !== parts[0].length))
    stop(lines[0], "lacks rows below it");
  const hasSeparator = /[\t;,]/.test(plain[0]);
  return parts[0].slice(1).map((_, i) =>
    parts.flatMap(([names, ...rows]) => {
      const values = rows[i].slice(Number(rows[i].length > names.length));
      if (values.length > names.length || (values.length < names.length && !hasSeparator))
        stop(rows[i].join(" "), `has ${values.length} values for ${names.length} names`);
      return names.map((name, column) => [name, values[column]] as const);
    }),
  );
}

/** Reads JSON, YAML or a Python dict. Each mapping that has a parameter is a configuration, with the plain values of those around it. */
export async function parseMappings(text: string, { nameOf, isParameter }: Vocabulary): Promise<Entries[]> {
  const plain = text
    .replace(/\bnp\.(True|False)_|\bnp\.\w+\(([^()]*)\)|, Value(?=:)/g, "$1$2")
    .replace(/Configuration\(values=(\{[^}]*\})\)/g, "$1")
    .replace(/^[^{[\n]*[:=]\s*(?=\{[^}]*\}\s*$)/, "")
    .replaceAll("\t", " ");
  const document = (await import("#packages/yaml")).parseDocument(plain);
  const [fault] = document.errors;
  if (fault?.code === "DUPLICATE_KEY") stop(plain.slice(fault.pos[0]), "gives a second value");
  if (fault)
    stop(
      plain.slice(fault.pos[0]).trim() || plain.trimEnd().slice(-20),
      `is not valid JSON or YAML in line ${fault.linePos?.[0].line}`,
    );
  const search = (node: unknown, around: Entries): Entries[] => {
    if (typeof node !== "object" || node === null) return [];
    const entries = Object.entries(node);
    const own = entries.filter(([key]) => nameOf(key) || key === "state");
    const inner = entries.flatMap(([key, value]) =>
      own.some(([name]) => name === key) ? [] : search(value, [...around, ...own]),
    );
    if (inner.length > 0) return inner;
    const isLeaf = entries.some(([key]) => isParameter(key)) || (around.length === 0 && own.length > 0);
    return isLeaf
      ? [[...around, ...entries.filter(([key, value]) => !REMARK.test(key) || typeof value === "string")]]
      : [];
  };
  return search(document.toJS({ maxAliasCount: 0 }), []);
}
