import { appendFileSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { explainFileError } from "../../input/text.js";
import { InputError, messageOf } from "../../model/errors.js";
import { fromCsv, toCsv } from "../../output/csv.js";

/** One verified run. The fields up to `seed` identify it. */
export interface RunRow {
  readonly instance: string;
  /** Of the instance as read, and of the configuration file if there is one. */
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

/** The runs so far. Creates the file, or drops a last line that a kill cut short. */
export function openRuns(path: string): RunRow[] {
  try {
    if (!existsSync(path) || readFileSync(path).length === 0) appendFileSync(path, HEADER);
    const text = readFileSync(path, "utf8");
    if (!text.startsWith(HEADER))
      throw new Error("this file was not written by mcsp bench; give --out another name");
    const whole = text.slice(0, text.lastIndexOf("\n") + 1);
    const rows = parseRuns(whole);
    if (whole !== text) truncateSync(path, Buffer.byteLength(whole));
    return rows;
  } catch (error) {
    const isDamaged = error instanceof SyntaxError || (error as { code?: string }).code?.startsWith("CSV");
    const reason = isDamaged ? `a row is damaged (${messageOf(error)}); remove it` : explainFileError(error);
    throw new InputError(`${path}: ${reason}`);
  }
}

export function appendRun(path: string, row: RunRow): void {
  const ordered = HEADER.trim()
    .split(",")
    .map((name) => row[name as keyof RunRow]);
  appendFileSync(path, toCsv([ordered], false));
}

export function traceOf({ trace }: RunRow): [seconds: number, cost: number][] {
  return trace.split(" ").map((point) => point.split(":").map(Number) as [number, number]);
}
