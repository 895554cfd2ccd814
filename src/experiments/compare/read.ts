// Anyone's results, from a long table with a row for each run, or a wide one with a column for each contender.

import { parse, resolve } from "node:path";
import { OWN_LIMIT } from "../../formats/instances/lists.js";
import { DEFAULT_SECONDS } from "../../run/configurations/settings.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { eachRow } from "../../support/files/csv.js";
import { readText } from "../../support/files/text.js";
import { partsOfBuild } from "../bench/build-name.js";
import { WINNER } from "../bench/runs-file.js";
import { ABSENT, BROKEN, toCost, toFigure } from "./cells.js";
import type { ColumnFlags, Role } from "./columns.js";
import { findHeader, type Header, RULE } from "./header.js";
import { type Conditions, listSome, type Note, type Run } from "./result.js";

export const MAX_RUNS = 500_000;
const CAP = { bytes: 200_000_000, remedy: "compare fewer runs at a time" };
const SUMMARY_ROW =
  /^((grand|overall|arithmetic|geo(metric|m)?)\W*)?(average|avg|mean|median|total|sum|summary|overall|all|wins|rank|best|sd|std|std?\W*dev|min|max|ø|mittelwert|durchschnitt|summe|moyenne|media|promedio)s?(\W+(costs?|blocks|ranks?|gap|value|(of|over) .*|\(.*\)))?\W*$/i;
const PROBLEM_FLAG = /--(reversals=(?!none)|(circular|chromosomes)=true|records=)\S*/g;

export async function readRuns(paths: readonly string[], flags: ColumnFlags, note: Note): Promise<Run[]> {
  const runs: Run[] = [];
  const columns = new Set<string>();
  for (const path of new Map(paths.map((one) => [resolve(one), one])).values())
    await naming([path], async () => {
      const text = await readText(path, CAP);
      const header = findHeader(text, flags);
      for (const name of header.names) columns.add(name.toLowerCase());
      readBody(text.slice(header.end), header, path, runs, note);
    });
  const missing = Object.values(flags)
    .flat()
    .find((name) => name && !columns.has(name.trim().toLowerCase()));
  if (missing)
    throw new InputError(`${paths.join(" and ")}: no column is named ${quote(missing)}; check its spelling`);
  return runs;
}

function readBody(text: string, header: Header, file: string, runs: Run[], note: Note): void {
  const { names, layout, delimiter } = header;
  const [before, toRuns, summaries] = [runs.length, rowReader(header, file), new Set<string>()];
  const [named, width] = [names.filter(Boolean), names.findLastIndex(Boolean) + 1];
  const labels = [0, layout.roles.instance ?? 0, ...layout.seed];
  eachRow(text, delimiter, (row, line) => {
    // Files that were joined repeat their header.
    if (row.every((cell) => !cell || named.includes(cell)) || row.every((cell) => !cell || RULE.test(cell)))
      return;
    const summary = labels.find((at) => !layout.contender.includes(at) && SUMMARY_ROW.test(row[at]));
    if (summary !== undefined) return void summaries.add(row[summary]);
    try {
      if (row.length < width || row.findLastIndex(Boolean) >= names.length)
        throw new InputError(
          `has ${row.length} cells for ${names.length} columns; mend it, and quote any cell that has ${quote(delimiter)}`,
        );
      runs.push(...toRuns(row, header.line + line));
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`line ${header.line + line} ${error.message}`)
        : error;
    }
    if (runs.length > MAX_RUNS)
      throw new InputError(`the files have more than ${MAX_RUNS} runs; compare fewer at a time`);
  });
  if (runs.length === before) throw new InputError("there is no run below the header; add a row for each");
  // The parallel runs of mcsp bench end in any order, which must not decide that of the table's columns.
  if (layout.roles.checksum !== undefined)
    for (const run of runs.splice(before).sort(winnerFirst)) runs.push(run);

  const leaveOut = (what: string, some: string[]): unknown =>
    some.length > 0 && note(`These ${what}, and are left out: ${listSome(some)}.`);
  const comments =
    text.match(/^#.*/gm)?.filter((line) => line.split(delimiter).length === names.length) ?? [];
  leaveOut("rows are comments", comments);
  leaveOut("rows sum up others", [...summaries]);
  if (layout.isWide)
    leaveOut(
      "columns are no contenders",
      [...layout.settings, ...layout.aside].map((at) => names[at]).filter(Boolean),
    );
}

/** A campaign tests its winner against the others. */
function winnerFirst({ contender: a }: Run, { contender: b }: Run): number {
  return a === b ? 0 : a === WINNER || (b !== WINNER && a < b) ? -1 : 1;
}

function rowReader(
  { names, layout, delimiter }: Header,
  file: string,
): (row: string[], line: number) => Run[] {
  const { roles, costs, isWide } = layout;
  const isBench = roles.checksum !== undefined && roles.flags !== undefined;
  const cleaned = new Map<string, string>();
  // An apostrophe keeps a spreadsheet from taking text for a formula.
  const clean = (cell: string): string =>
    cleaned.get(cell) ?? remember(cleaned, cell, cell.replace(/^'/, "").normalize().replace(/\s+/g, " "));
  const known = new Map<string, Conditions>();
  const unknownColumns = layout.unknown.map((at) => names[at]).join();

  return (row, line) => {
    const cell = (role: Role): string => row[roles[role] ?? -1] ?? "";
    const text = (role: Role): string | undefined =>
      ABSENT.test(cell(role)) ? undefined : clean(cell(role));
    const joined = (places: readonly number[]): string => clean(places.map((at) => row[at]).join(" "));
    const [letters, length] = [text("letters"), text("length")].map((size) => size?.replace(/[.,]0+$/, ""));
    const entry =
      roles.instance === undefined
        ? [text("class"), letters, length].filter(Boolean).join("-")
        : clean(cell("instance"));
    if (!entry || layout.contender.some((at) => !row[at]))
      throw new InputError("lacks its instance or contender; write both in every row");
    const [checksum, build] = cell("checksum").split("@");
    const [content, values] = isBench ? checksum.split(":").map(clean) : [];
    // Under a name such as "timeout", a yes or a no tells how the run ended.
    const settings = isBench ? [] : layout.settings.filter((at) => !/^(true|false|yes|no)$/i.test(row[at]));
    const words = settings.map((at) => `${names[at]}=${row[at]}`.replace(/\s/g, "_"));
    const setting = [text("flags"), ...words].filter(Boolean).join(" ");
    const ownFlags = entry.match(/ --.*/)?.[0] ?? "";
    const key = [setting, ownFlags, build, cell("limit"), cell("clock"), cell("metric")].join("\n");
    const conditions =
      known.get(key) ??
      remember(known, key, {
        setting,
        unknownColumns,
        build,
        behaviour: partsOfBuild(build).behaviour,
        clock: text("clock")?.toLowerCase(),
        metric: text("metric"),
        limit: text("limit")?.replace(/^([\d.]+) ?s?$/, (_, seconds) => `${Number(seconds)} s`),
        ...(isBench && conditionsOfBench(setting, ownFlags)),
      });
    // In 1.3, the checksum of a run without a configuration was that of the instance alone.
    const isContent =
      values || (build?.startsWith("1.3.") && layout.settings.some((at) => row[at] === "defaults"));
    const seed = layout.seed.every((at) => ABSENT.test(row[at])) ? undefined : joined(layout.seed);
    return costs.map((at) => {
      const contender = [joined(layout.contender), isWide && clean(names[at])].filter(Boolean).join(" ");
      return {
        instance: ownFlags ? entry.replace(OWN_LIMIT, "") : entry,
        contender: contender || parse(file).name,
        method: "",
        cost: BROKEN.test(cell("status")) ? undefined : toCost(row[at], names[at], delimiter),
        secondsToBest: isWide ? undefined : toFigure(cell("secondsToBest"), "seconds to best"),
        lowerBound: toCost(cell("lowerBound"), "lower bound", delimiter),
        trace: ABSENT.test(cell("trace")) ? undefined : cell("trace"),
        class: text("class"),
        unknown:
          isBench || !unknownColumns ? undefined : layout.unknown.map((place) => row[place]).join("\n"),
        content: isContent ? content : undefined,
        jointChecksum: values ? undefined : content,
        seed,
        file,
        line,
        letters,
        length,
        conditions,
        values,
      };
    });
  };
}

function remember<T>(known: Map<string, T>, key: string, value: T): T {
  known.set(key, value);
  return value;
}

/** An entry of a list may have flags of its own. */
function conditionsOfBench(flags: string, ownFlags: string): Partial<Conditions> {
  const all = ` ${flags}${ownFlags}`;
  const seconds =
    [...all.matchAll(OWN_LIMIT)].at(-1)?.[1] ?? (all.includes("--iterations") ? undefined : DEFAULT_SECONDS);
  return {
    setting: ` ${flags}`
      .replace(OWN_LIMIT, "")
      .replace(/ ?--clock=\S+/, "")
      .replace(PROBLEM_FLAG, "")
      .trim(),
    limit: seconds === undefined ? undefined : `${Number(seconds)} s`,
    clock: /--clock=(\S+)/.exec(all)?.[1] ?? "wall",
    problem: all.match(PROBLEM_FLAG)?.sort().join(" ") ?? "",
  };
}
