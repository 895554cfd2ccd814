// Anyone's runs, from CSV.

import { readFileSync, statSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import { CsvError, parse } from "#packages/csv";
import { readText } from "../files/text.js";
import { InputError, naming, quote } from "../model/errors.js";
import { generateText } from "../model/generate.js";
import { RANDOM_NAME } from "../model/instance.js";

export const MAX_ROWS = 500_000;
const REQUIRED = ["instance", "contender", "cost"];
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const ABSENT = /^(|NA|N\/A|NaN|null|None|-)$/i;

export interface Run {
  readonly instance: string;
  readonly contender: string;
  readonly cost: number;
  readonly seed?: string;
  readonly secondsToBest?: number;
  readonly lowerBound?: number;
  readonly trace?: readonly (readonly [seconds: number, cost: number])[];
  /** The alphabet's size and the length, where they are known. */
  readonly size?: readonly number[];
  /** These two only from mcsp bench. */
  readonly flags?: string;
  readonly build?: string;
}

export async function readRuns(paths: readonly string[]): Promise<Run[]> {
  let runs: Run[] = [];
  for (const path of paths) {
    const read = async () =>
      parseRuns(
        await readText(path, { bytes: 200_000_000, remedy: "compare fewer runs at a time" }),
        dirname(path),
        MAX_ROWS - runs.length,
      );
    runs = runs.concat(await naming([path], read));
  }
  return runs;
}

function parseRuns(text: string, folder: string, room: number): Run[] {
  const delimiter = /\b(?:instance|contender)\b[" ]*([,;\t])/i.exec(text)?.[1] ?? ",";
  // A title may stand above the header.
  const rows = splitRows(text, delimiter, room + 100);
  const headerAt = rows.findIndex(({ record }) =>
    REQUIRED.every((name) => record.map(columnName).includes(name)),
  );
  if (headerAt < 0)
    throw new InputError(`no line names the columns ${REQUIRED.join(", ")}; add them as a header`);
  const header = rows[headerAt].record.map(columnName);
  const twice = header.find((name, i) => name && header.indexOf(name) < i);
  if (twice) throw new InputError(`two columns are named ${quote(twice)}; rename one`);
  // Files that were joined repeat their header.
  const body = rows
    .slice(headerAt + 1)
    .filter(({ record }) => record.map(columnName).join() !== header.join());
  if (body.length > room)
    throw new InputError(`the files have more than ${MAX_ROWS} rows; compare fewer at a time`);
  if (body.length === 0) throw new InputError("there is no run below the header; add a row for each");
  const names = new Map<string, string>();
  const runs = body.map(({ record, info }) => {
    const refusal = (problem: string) => new InputError(`line ${info.lines} ${problem}`);
    if (record.slice(header.length).some(Boolean) || record.length <= header.findLastIndex(Boolean))
      throw refusal(
        `has ${record.length} cells for ${header.length} columns; mend it, and quote any cell that has ${quote(delimiter)}`,
      );
    // An apostrophe keeps a spreadsheet from taking text for a formula.
    const cell = (name: string): string | undefined =>
      record[header.indexOf(name)]?.replace(/^'/, "").normalize().replace(/\s+/g, " ").trim();
    const run = toRun(cell, delimiter, refusal);
    if (!names.has(run.instance)) names.set(run.instance, identify(run.instance, folder));
    const instance = names.get(run.instance) as string;
    return { ...run, instance, size: RANDOM_NAME.exec(instance)?.slice(1, 3).map(Number) ?? run.size };
  });
  // The parallel runs of mcsp bench end in any order, which must not decide that of the table's columns.
  return header.includes("checksum")
    ? runs.sort((a, b) => a.contender.localeCompare(b.contender, "en"))
    : runs;
}

const columnName = (cell: string): string => cell.trim().toLowerCase().replace(/[ -]/g, "_");

function splitRows(
  text: string,
  delimiter: string,
  most: number,
): { record: string[]; info: { lines: number } }[] {
  const tolerance = { relax_column_count: true, relax_quotes: true, skip_records_with_empty_values: true };
  const layout = { delimiter, record_delimiter: ["\r\n", "\n", "\r"], trim: delimiter !== "\t" };
  try {
    return parse(text, { ...tolerance, ...layout, info: true, to: most }) as never;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`a quotation mark is out of place by line ${error.lines}; mend it`);
  }
}

function toRun(
  cell: (name: string) => string | undefined,
  delimiter: string,
  refusal: (problem: string) => Error,
): Run {
  const number = (name: string): number | undefined => {
    const written = cell(name) ?? "";
    if (ABSENT.test(written)) return undefined;
    const plain = delimiter === "," ? written : written.replace(",", ".");
    // Where a comma may be the decimal mark, either sign may also part the thousands.
    const isDoubtful = delimiter !== "," && name !== "seconds_to_best" && /^[1-9]\d{0,2}\.\d{3}$/.test(plain);
    if (NUMBER.test(plain) && Number(plain) < Infinity && !isDoubtful) return Number(plain);
    throw refusal(
      `has ${quote(written)} for ${name}; write a plain number, without a unit or a mark for thousands`,
    );
  };
  const [instance, contender, cost] = [cell("instance"), cell("contender"), number("cost")];
  if (!instance || !contender || cost === undefined)
    throw refusal("lacks its instance, contender or cost; complete or remove it");
  const points = ABSENT.test(cell("trace") ?? "")
    ? undefined
    : cell("trace")
        ?.split(/\s+/)
        .map((point) => point.split(":"));
  if (points?.some((point) => point.length !== 2 || !point.every((part) => NUMBER.test(part))))
    throw refusal(
      "has a trace that cannot be read; write seconds:cost for each improvement, with spaces between",
    );
  const size =
    cell("alphabet_size") && cell("length")
      ? ["alphabet_size", "length"].map((name) => number(name) ?? 0)
      : undefined;
  const checksum = cell("checksum");
  return {
    ...{ instance, contender, cost, size, seed: cell("seed") || undefined },
    secondsToBest: number("seconds_to_best"),
    lowerBound: number("lower_bound"),
    trace: points
      ?.map(([seconds, then]) => [Number(seconds), Number(then)] as const)
      .sort(([a], [b]) => a - b),
    ...(checksum && { flags: cell("flags"), build: checksum.split("@")[1] ?? "before 1.3.0" }),
  };
}

/** One name for each instance. A file from `mcsp generate --split` is known by its name, unless it is at hand and has been changed. */
function identify(written: string, folder: string): string {
  const path = posix.normalize(written.replaceAll("\\", "/"));
  const [, stem, ...numbers] = /(?:^|\/)(a(\d+)-n(\d+)-s(\d+))(?:\.txt)?$/.exec(path) ?? [];
  if (!stem) return path;
  const [alphabetSize, length, seed] = numbers.map(Number);
  const file = [path, resolve(folder, path)].find((place) =>
    statSync(place, { throwIfNoEntry: false })?.isFile(),
  );
  const isChanged =
    file && readFileSync(file, "utf8").replaceAll("\r", "") !== generateText({ alphabetSize, length, seed });
  return isChanged ? path : `random:${stem}`;
}
