import {
  appendFileSync,
  existsSync,
  openSync,
  readFileSync,
  realpathSync,
  statSync,
  truncateSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import { parse } from "#packages/csv";
import { parseRunFlags } from "../../run/entries.js";
import { isWholeTrace, parseTrace } from "../../run/objective.js";
import { InputError } from "../../support/errors.js";
import { toCsv, withoutFormulaGuard } from "../../support/files/csv.js";
import { lock } from "../../support/files/lock.js";
import { isStandardOutput, writeAll } from "../../support/files/outputs.js";
import { explainFileError, isFile, isWritable, onFile } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";
import { toFlags } from "../../support/values.js";
import { toFigure } from "../compare/cells.js";
import { UNNAMED_BUILD } from "./build.js";
import type { Contender } from "./make-run.js";

/** One run. The fields up to `seed` identify it. */
export interface RunRow {
  readonly instance: string;
  /** Where the run came from. `originOf` takes it apart. */
  readonly checksum: string;
  readonly contender: string;
  readonly flags: string;
  readonly seed: number;
  readonly length: number;
  readonly alphabet_size: number;
  readonly config: string;
  /** A failed run has no cost. */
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

/** A row's `checksum` is INSTANCE:VALUES@BUILD, and then @=BUILD for each build that the user has joined to that one. */
export interface Origin {
  /** A checksum of the instance as it was read. Before 2.0, this one checksum stood for the values too. */
  readonly content: string;
  /** A checksum of the parameters' values. */
  readonly values?: string;
  readonly build: string;
  readonly joined: readonly string[];
}

export function originOf({ checksum }: Pick<RunRow, "checksum">): Origin {
  const [own, ...joined] = checksum.split("@=");
  const [checksums, build = UNNAMED_BUILD] = own.split("@");
  const [content, values] = checksums.split(":");
  return { content, values, build, joined };
}

export function formatOrigin({ content, values, build, joined }: Origin): string {
  return [`${content}:${values}@${build}`, ...joined].join("@=");
}

/** A row's `flags` are those of mcsp, and then after "--" those of an outside solver. */
export function formatFlagsOf({ flags, words = [] }: Pick<Contender, "flags" | "words">): string {
  return [...toFlags(flags), ...(words.length > 0 ? ["--", ...words] : [])].join(" ");
}

export function parseFlagsOf(row: Pick<RunRow, "flags">): Required<Pick<Contender, "flags" | "words">> {
  const [ours, ...theirs] = ` ${row.flags}`.split(" -- ");
  // Only the path of a configuration can have a space in it.
  const words = ours.split(/ (?=--)/).filter((word) => word.trim() !== "");
  return { flags: parseRunFlags(words), words: theirs.join(" -- ").split(" ").filter(Boolean) };
}

/** In a campaign's held-out runs, the contender that won the race. */
export const WINNER = "winner";

const TEXT = ["instance", "checksum", "contender", "flags", "config", "trace", "note"];
const FIRST_COLUMNS =
  "instance,checksum,contender,flags,seed,length,alphabet_size,config,cost,lower_bound,optimal," +
  "seconds,seconds_to_best,iterations,ilp_failures,trace";
const NUMBERS = FIRST_COLUMNS.split(",").filter((name) => !TEXT.includes(name));
const HEADER = `${FIRST_COLUMNS},note\n`;

export const isPrinted = (path: string): boolean => path === "-" || isStandardOutput(path);
const isPlainFile = (path: string): boolean => !isPrinted(path) && isFile(path);

export function isRunsFile(path: string): boolean {
  return isPlainFile(path) && readFileSync(path, "latin1").startsWith(FIRST_COLUMNS);
}

/** Parses one row, which may have been saved again by R, pandas or a spreadsheet. */
export function toRunRow(columns: readonly string[], cells: readonly string[]): RunRow {
  const row: Record<string, unknown> = {};
  for (const [i, name] of columns.entries()) {
    if (TEXT.includes(name)) row[name] = withoutFormulaGuard(cells[i] ?? "");
    else if (name === "optimal") row[name] = /^true$/i.test(cells[i]);
    else if (NUMBERS.includes(name)) row[name] = toFigure(cells[i] ?? "", name) ?? null;
  }
  return row as unknown as RunRow;
}

/** Gives the whole rows, and what follows them if a kill or a full disk cut the last one short. */
export function parseRuns(text: string): { rows: RunRow[]; columns: string[]; torn: string } {
  const [header] = text.split("\n", 1);
  const columns = header.split(",");
  const rows: RunRow[] = [];
  let end = header.length + 1;
  const bytes = Buffer.from(text);
  const take = (cells: string[], { bytes: read }: { bytes: number }): null => {
    const row = toRunRow(columns, cells);
    if (row.cost !== null && !isWholeTrace(parseTrace(row.trace), row.cost))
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

/** Keeps other commands from making the same runs. In a read-only folder a finished file is just shown, which needs no lock. */
export async function lockRunsFile(path: string): Promise<void> {
  if (isPrinted(path) || (existsSync(path) && !isFile(path))) return;
  const real = existsSync(path) ? realpathSync(path) : path;
  if (!isWritable(dirname(real))) return;
  await lock(
    dirname(real),
    `.${basename(real)}.lock`,
    `${path}: another process is adding runs to this file`,
  );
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
    if (statSync(path).size === 0) appendFileSync(path, HEADER);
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
