// Reads anyone's results: a long table with a row for each run, or a wide one with a column for each contender.

import { parse, resolve } from "node:path";
import { InputError, naming, quote } from "../../support/errors.js";
import { eachRow, withoutFormulaGuard } from "../../support/files/csv.js";
import { readText } from "../../support/files/text.js";
import { toRunRow } from "../bench/runs-file.js";
import { runOfRow } from "./bench-rows.js";
import { ABSENT, findDoubtfulMark, flagFor, toCost, toFigure } from "./cells.js";
import { type ColumnFlags, findRoles, isSameName, type Role, type Roles } from "./columns.js";
import { findHeader, type Header, RULE } from "./header.js";
import { type Conditions, listSome, type Note, type Run } from "./runs.js";
import { requireSummaries, SUMMARY_NAME, type SummaryCell } from "./summaries.js";

export const MAX_RUNS = 500_000;
const CAP = { bytes: 200_000_000, remedy: "compare fewer runs at a time" };

export async function readRuns(paths: readonly string[], flags: ColumnFlags, note: Note): Promise<Run[]> {
  const runs: Run[] = [];
  const files = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  let unmet = Object.values(flags).flat();
  for (const file of files)
    await naming([file], async () => {
      const text = await readText(file, CAP);
      const header = findHeader(text);
      unmet = unmet.filter((name) => !header.names.some((own) => isSameName(own, name)));
      if (unmet.length > 0 && file === files.at(-1))
        throw new InputError(`no column is named ${quote(unmet[0])}; check its spelling`);
      const isOfBench = ["instance", "checksum", "contender", "flags", "cost"].every((name) =>
        header.names.includes(name),
      );
      const reader = isOfBench
        ? benchReader(header, file)
        : tableReader(header, findRoles(header, flags), file, note);
      for (const run of readRows(text.slice(header.end), header, reader, MAX_RUNS - runs.length))
        runs.push(run);
    });
  return runs;
}

interface RowReader {
  runsOf(row: readonly string[], line: number): Run[];
  /** Makes the checks that need all runs of the file. */
  check?(runs: readonly Run[]): void;
}

const benchReader = ({ names }: Header, file: string): RowReader => ({
  runsOf: (row, line) => [runOfRow(toRunRow(names, row), file, line)],
});

function readRows(
  text: string,
  { names, delimiter, line: above }: Header,
  reader: RowReader,
  room: number,
): Run[] {
  const runs: Run[] = [];
  const [named, width] = [names.filter(Boolean).join(), names.findLastIndex(Boolean) + 1];
  const comment = text
    .match(/^#.*/gm)
    ?.find((line) => delimiter !== " " && line.split(delimiter).length === names.length && /\d/.test(line));
  if (comment)
    throw new InputError(
      `${quote(comment)} may be a comment or a row; remove it, or put its first cell in double quotes`,
    );
  eachRow(text, delimiter, (row, line) => {
    // Files that were joined repeat their header.
    if (row.filter(Boolean).join() === named || row.every((cell) => !cell || RULE.test(cell))) return;
    try {
      if (row.length < width || row.findLastIndex(Boolean) >= names.length)
        throw new InputError(
          `has ${row.length} cells for ${names.length} columns; mend it, and quote any cell that has ${quote(delimiter)}`,
        );
      runs.push(...reader.runsOf(row, above + line));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${above + line} ${error.message}`) : error;
    }
    if (runs.length > room)
      throw new InputError(`the files have more than ${MAX_RUNS} runs; compare fewer at a time`);
  });
  reader.check?.(runs);
  return runs;
}

function tableReader({ names, delimiter }: Header, roles: Roles, file: string, note: Note): RowReader {
  // An apostrophe keeps a spreadsheet from taking text for a formula. Equal names share one string, which saves memory.
  const clean = memoise((cell) => withoutFormulaGuard(cell).normalize().replace(/\s+/g, " "));
  const columns = {
    unknown: roles.unknown.map((at) => names[at]),
    contender: roles.contender.map((at) => names[at]),
  };
  const conditionsOf = memoise((cells): Conditions => {
    const [limit, clock] = cells
      .split("\n")
      .map((cell) => (ABSENT.test(cell) ? undefined : cell.toLowerCase()));
    return {
      setting: "",
      columns,
      clock,
      limit: limit?.replace(/^([\d.]+) ?s?$/, (_, seconds) => `${Number(seconds)} s`),
    };
  });
  const summaries: SummaryCell[] = [];
  const withMarks: { cell: string; line: number }[] = [];

  const runsOf = (row: readonly string[], line: number): Run[] => {
    const cellOf = (role: Role): string => roles[role].map((at) => row[at]).join(" ");
    const textOf = (role: Role): string | undefined =>
      ABSENT.test(cellOf(role)) ? undefined : clean(cellOf(role));
    const [letters, length] = [textOf("letters"), textOf("length")].map((size) =>
      size?.replace(/[.,]0+$/, ""),
    );
    const instance =
      roles.instance.length > 0
        ? clean(cellOf("instance"))
        : [textOf("class"), letters, length].filter(Boolean).join("-");
    const summary = [instance, cellOf("seed"), cellOf("class"), cellOf("letters")].find((name) =>
      SUMMARY_NAME.test(name),
    );
    const lacksContender = roles.contender.some((at) => !row[at]);
    if (!summary && (!instance || lacksContender))
      throw new InputError("lacks its instance or contender; write both in every row");
    const shared = {
      ...{ instance, method: "", file, line, letters, length, class: textOf("class"), seed: textOf("seed") },
      secondsToBest: roles.isWide
        ? undefined
        : toFigure(cellOf("secondsToBest"), names[roles.secondsToBest[0]]),
      lowerBound: toCost(cellOf("lowerBound"), names[roles.lowerBound[0]]),
      trace: ABSENT.test(cellOf("trace")) ? undefined : cellOf("trace"),
      unknown: roles.unknown.length > 0 ? roles.unknown.map((at) => row[at]).join("\n") : undefined,
      conditions: conditionsOf(`${cellOf("limit")}\n${cellOf("clock")}`),
    };
    return roles.cost.flatMap((at) => {
      const contender = clean(
        `${cellOf("contender")} ${roles.isWide ? names[at] : ""}`.trim() || parse(file).name,
      );
      const run = { ...shared, contender, cost: toCost(row[at], names[at]) };
      const decimals = /[.,](\d*)/.exec(row[at])?.[1].length;
      if (decimals !== undefined) withMarks.push({ cell: row[at], line });
      const rounding = 0.5 * 10 ** -(decimals ?? 0);
      if (summary) summaries.push({ name: summary, run, rounding, lacksContender });
      else if (Number(run.cost) > Number(length))
        throw new InputError(
          `has more blocks than its length of ${length}; pass ${flagFor("ignore_columns", [names[roles.length[0]]])} if that is no length`,
        );
      return summary ? [] : run;
    });
  };

  const check = (runs: readonly Run[]): void => {
    const doubtful =
      withMarks[
        findDoubtfulMark(
          withMarks.map(({ cell }) => cell),
          delimiter,
        )
      ];
    if (doubtful)
      throw new InputError(
        `line ${doubtful.line} has ${quote(doubtful.cell)}, which may be decimals or thousands; write it without a mark for thousands, or with two decimals`,
      );
    requireSummaries(summaries, runs);
    if (summaries.length > 0)
      note(
        `These rows sum up others, and are left out: ${listSome([...new Set(summaries.map(({ name }) => name))])}.`,
      );
  };
  return { runsOf, check };
}

function memoise<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as T;
  };
}
