import {
  appendFileSync,
  existsSync,
  openSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { parse } from "#packages/csv";
import { parseTrace } from "../../run/objective.js";
import { InputError } from "../../support/errors.js";
import { toCsv, withoutFormulaGuard } from "../../support/files/csv.js";
import { isStandardOutput, writeAll } from "../../support/files/outputs.js";
import { explainFileError, isFile, onFile } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";

/** One run. The fields up to `seed` identify it. */
export interface RunRow {
  readonly instance: string;
  /** INSTANCE:VALUES@BUILD, from the instance as read, and from the configuration's values. Before 2.0, one checksum stood for both. */
  readonly checksum: string;
  readonly contender: string;
  readonly flags: string;
  readonly seed: number;
  readonly length: number;
  readonly alphabet_size: number;
  readonly config: string;
  /** A failed run has none. */
  readonly cost: number | null;
  readonly lower_bound: number | null;
  readonly optimal: boolean;
  readonly seconds: number;
  readonly seconds_to_best: number | null;
  readonly iterations: number | null;
  readonly ilp_failures: number | null;
  /** Improvements as seconds:cost, separated by spaces. */
  readonly trace: string;
  /** Why it failed, or the run's advice. Files that were begun before 2.0 lack this column. */
  readonly note?: string;
}

/** In a campaign's held-out runs, the contender that won the race. */
export const WINNER = "winner";

const TEXT = ["instance", "checksum", "contender", "flags", "config", "trace", "note"];
const FIRST_COLUMNS =
  "instance,checksum,contender,flags,seed,length,alphabet_size,config,cost,lower_bound,optimal," +
  "seconds,seconds_to_best,iterations,ilp_failures,trace";
const HEADER = `${FIRST_COLUMNS},note\n`;

export const isPrinted = (path: string): boolean => path === "-" || isStandardOutput(path);
const isPlainFile = (path: string): boolean => !isPrinted(path) && isFile(path);

export function isRunsFile(path: string): boolean {
  return isPlainFile(path) && readFileSync(path, "latin1").startsWith(FIRST_COLUMNS);
}

/** The whole rows, and what follows them if a kill or a full disk cut the last one short. */
export function parseRuns(text: string): { rows: RunRow[]; columns: string[]; torn: string } {
  const [header] = text.split("\n", 1);
  const columns = header.split(",");
  const rows: RunRow[] = [];
  let end = header.length + 1;
  const bytes = Buffer.from(text);
  const take = (cells: string[], { bytes: read }: { bytes: number }): null => {
    const cellOf = (name: string, i: number) =>
      TEXT.includes(name) ? withoutFormulaGuard(cells[i]) : JSON.parse(cells[i] || "null");
    const row = Object.fromEntries(columns.map((name, i) => [name, cellOf(name, i)])) as RunRow;
    const points = parseTrace(row.trace);
    if (row.cost !== null && (points.at(-1)?.[1] !== row.cost || points.flat().some(Number.isNaN)))
      throw new Error("the trace is cut short or damaged");
    rows.push(row);
    end = read;
    return null;
  };
  try {
    parse(bytes, { from: 2, skip_empty_lines: true, on_record: take });
    return { rows, columns, torn: "" };
  } catch {
    const torn = bytes.subarray(end).toString();
    const isLast =
      (torn.match(/,[\da-f:]{12,}[@,]/g)?.length ?? 0) <= 1 &&
      (!torn.endsWith("\n") || torn.split('"').length % 2 === 0);
    if (isLast) return { rows, columns, torn };
    throw new InputError(`row ${rows.length + 1} is damaged; mend or remove it`);
  }
}

/** A file of runs. It is only read, until a row is added. A pipe or a device is only written to. */
export class RunsFile {
  readonly rows: readonly RunRow[];
  private readonly columns: string[];
  private readonly torn: string;
  private write?: (text: string) => void;

  constructor(readonly path: string) {
    const text = (isPlainFile(path) && onFile(path, () => readFileSync(path, "utf8"))) || HEADER;
    if (![HEADER, `${FIRST_COLUMNS}\n`].some((header) => text.startsWith(header)))
      throw new InputError(
        `${path}: this file was not written by mcsp bench, or was saved by another program; give --out another name`,
      );
    ({ rows: this.rows, columns: this.columns, torn: this.torn } = onFile(path, () => parseRuns(text)));
  }

  /** Call it before the first run, so that none is made in vain. */
  open(): (row: RunRow) => void {
    this.write ??= onFile(this.path, () => this.prepare());
    return (row) => this.write?.(toCsv([row], false, this.columns));
  }

  private prepare(): (text: string) => void {
    const { path, torn } = this;
    if (isPrinted(path) || (existsSync(path) && !isPlainFile(path))) {
      const file = isPrinted(path) ? 1 : openSync(path, "w");
      writeAll(file, HEADER);
      return (text) => writeAll(file, text);
    }
    appendFileSync(path, "");
    // In place and not appended, so that two commands that start together write one header.
    if (statSync(path).size === 0) writeFileSync(path, HEADER, { flag: "r+" });
    const bytes = readFileSync(path);
    if (torn && bytes.toString().endsWith(torn)) {
      notify(`${path}: its last row was cut short, so that run is made again`);
      truncateSync(path, bytes.length - Buffer.byteLength(torn));
    } else if (bytes.at(-1) !== 10) appendFileSync(path, "\n");
    return (text) => {
      try {
        appendFileSync(path, text);
      } catch (error) {
        throw new Error(`${path}: ${explainFileError(error)}; mend that, and the same command goes on`);
      }
    };
  }
}
