import { InputError, quote } from "../model/errors.js";

type Entries = [name: string, value: string | null][];

const isMissing = (value: string): boolean => /^(NA|<NA>|None)$/.test(value);
const unquote = (word: string): string => word.replace(/^(["'])(.*)\1$/, "$2");

/** The names and values of a winner as irace, SMAC, ParamILS or mcsp tune prints it. Of several, the first. */
export function parsePrinted(text: string): Entries {
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  if (lines.length === 0) return [];
  if (!/[=:]|(^|\s)-+[a-z]/i.test(lines[0]) && lines.length > 1) return parseTable(lines);
  // irace numbers its command lines, best first.
  return parsePairs(/^\d+\s+-/.test(lines[0]) ? lines[0].replace(/^\d+/, "") : lines.join(" "));
}

/** irace's table. R may number the rows, and fold a wide table into parts that each have a header. */
function parseTable(lines: readonly string[]): Entries {
  const separator = lines[0].includes(",") ? "," : /\s+/;
  const rows = lines.map((line) => line.split(separator).map((cell) => unquote(cell.trim())));
  const isNumbered = rows[1].length === rows[0].length + 1;
  const headers = rows.flatMap((row, i) => (i === 0 || (isNumbered && !/^\d+$/.test(row[0])) ? i : []));
  return headers.flatMap((at) => {
    const [names, values] = [rows[at], rows[at + 1]?.slice(isNumbered ? 1 : 0) ?? []];
    if (values.length !== names.length) {
      throw new InputError(
        `the header has ${names.length} names and the row below it ${values.length} values; give irace's table whole`,
      );
    }
    const entries: Entries = names.map((name, i) => [
      name,
      isMissing(values[i]) || values[i] === "" ? null : values[i],
    ]);
    return entries.filter(([name]) => name !== "" && !name.startsWith("."));
  });
}

/** `--a=1 --b 2`, `-a '1' -b '2'`, `a=1, b=2` and `{'a': 1, 'b': 2}`. */
function parsePairs(line: string): Entries {
  const words = line
    .replace(/^Configuration\(values=|\bnp\.\w{1,10}\(/g, "")
    .replace(/^[\w.-]+: (?=--)/, "")
    .replace(/\bnp\.(True|False)_/g, "$1")
    .split(/[\s,;=:(){}\\]+/)
    .filter(Boolean)
    .map(unquote);
  const entries: Entries = [];
  for (let i = 0; i < words.length; i++) {
    const [name, next] = [words[i], words[i + 1]];
    const isBareSwitch = name.startsWith("--") && (next === undefined || /^-+[a-z]/i.test(next));
    if (isBareSwitch) entries.push([name.replace(/^--no[-_]/, ""), String(!/^--no[-_]/.test(name))]);
    else if (next === undefined)
      throw new InputError(
        `${quote(name)} has no value; give a configuration, such as "--algorithm=rvns --d-min=0.2"`,
      );
    else entries.push([name, isMissing(words[++i]) ? null : next]);
  }
  return entries;
}
