import {
  appendFileSync,
  existsSync,
  openSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { fromCsv, toCsv } from "../../files/csv.js";
import { explainFileError, onFile } from "../../files/paths.js";
import { InputError, messageOf } from "../../model/errors.js";
import { isStandardOutput, writeAll } from "../../output/write.js";

/** One verified run. The fields up to `seed` identify it. */
export interface RunRow {
  readonly instance: string;
  /** Of the instance as read and of the configuration's values, and then, after an @, the build that made the run. */
  readonly checksum: string;
  readonly contender: string;
  readonly flags: string;
  readonly seed: number;
  readonly length: number;
  readonly alphabet_size: number;
  readonly config: string;
  readonly cost: number;
  readonly lower_bound: number | null;
  readonly optimal: boolean;
  readonly seconds: number;
  readonly seconds_to_best: number;
  readonly iterations: number;
  readonly ilp_failures: number;
  /** Improvements as seconds:cost, separated by spaces. */
  readonly trace: string;
}

const TEXT = ["instance", "checksum", "contender", "flags", "config", "trace"];
const HEADER =
  "instance,checksum,contender,flags,seed,length,alphabet_size,config,cost,lower_bound,optimal," +
  "seconds,seconds_to_best,iterations,ilp_failures,trace\n";

export function parseRuns(text: string): RunRow[] {
  return fromCsv(text).map((row) => {
    const cells = Object.entries(row).map(([name, cell]) => [
      name,
      TEXT.includes(name) ? cell : JSON.parse(cell || "null"),
    ]);
    return Object.fromEntries(cells);
  });
}

export const isPrinted = (path: string): boolean => path === "-" || isStandardOutput(path);

/** Creates the file, or drops a last line that a kill cut short, and returns what appends a row. Read it first, to know that it is ours. */
export function openRuns(path: string): (row: RunRow) => void {
  const line = (row: RunRow): string => toCsv([row], false, HEADER.trim().split(","));
  if (isPrinted(path) || (existsSync(path) && !statSync(path).isFile())) {
    const file = isPrinted(path) ? 1 : onFile(path, () => openSync(path, "w"));
    writeAll(file, HEADER);
    return (row) => writeAll(file, line(row));
  }
  onFile(path, () => {
    appendFileSync(path, "");
    // In place and not appended, so that two commands that start together write one header.
    if (statSync(path).size === 0) writeFileSync(path, HEADER, { flag: "r+" });
    const bytes = readFileSync(path);
    if (bytes.lastIndexOf("\n") + 1 < bytes.length) truncateSync(path, bytes.lastIndexOf("\n") + 1);
  });
  return (row) => appendTo(path, line(row));
}

/** The whole rows of the file, if there is one. A pipe or a device is only written to. */
export function readStoredRuns(path: string): RunRow[] {
  if (isPrinted(path) || !existsSync(path) || !statSync(path).isFile()) return [];
  const text = onFile(path, () => readFileSync(path, "utf8")) || HEADER;
  if (!text.startsWith(HEADER))
    throw new InputError(
      `${path}: this file was not written by mcsp bench, or was saved by another program; give --out another name`,
    );
  try {
    return parseRuns(text.slice(0, text.lastIndexOf("\n") + 1));
  } catch (error) {
    throw new InputError(`${path}: a row is damaged (${messageOf(error)}); remove it`);
  }
}

function appendTo(path: string, text: string): void {
  try {
    appendFileSync(path, text);
  } catch (error) {
    throw new Error(`${path}: ${explainFileError(error)}; mend that, and the same command resumes`);
  }
}

export function buildOf({ checksum }: Pick<RunRow, "checksum">): string | undefined {
  return checksum.split("@")[1];
}

export function traceOf({ trace }: RunRow): [seconds: number, cost: number][] {
  return trace.split(" ").map((point) => point.split(":").map(Number) as [number, number]);
}
