import { InputError } from "../../support/errors.js";

/** One result, as its file has it. The names change once it is known what else the files hold. */
export interface Run {
  instance: string;
  contender: string;
  /** The contender, whatever its time limit. */
  method: string;
  /** A failed run has none. */
  readonly cost?: number;
  readonly seed?: string;
  readonly secondsToBest?: number;
  readonly lowerBound?: number;
  /** As written, since only a plot needs it. */
  readonly trace?: string;
  readonly file: string;
  readonly line: number;
  readonly class?: string;
  readonly letters?: string;
  readonly length?: string;
  /** The cells of the columns whose meaning is not known. */
  readonly unknown?: string;
  readonly conditions: Conditions;
  /** From mcsp bench: checksums of the instance and of the configuration's values, or before 2.0 one of both. */
  readonly content?: string;
  readonly values?: string;
  readonly jointChecksum?: string;
}

/** How a run was made, as far as its file says. Many runs share these. */
export interface Conditions {
  /** Flags, and the cells of columns such as "version", each as a word. */
  readonly setting: string;
  readonly limit?: string;
  readonly clock?: string;
  readonly build?: string;
  /** A checksum of how the build searches, if its name has one. */
  readonly behaviour?: string;
  readonly metric?: string;
  /** The flags that make it another problem, such as --reversals. */
  readonly problem?: string;
  readonly unknownColumns: string;
}

export type Note = (text: string) => void;

export const refusal = ({ file, line }: Run, problem: string): InputError =>
  new InputError(`${file}: line ${line} ${problem}`);

/** A note names this many at most. */
const NAMED = 5;

export function listSome(names: readonly string[]): string {
  return names.slice(0, NAMED).join(", ") + (names.length > NAMED ? ` and ${names.length - NAMED} more` : "");
}

/** The first run of each value that these runs have. */
export function firstOfEach(
  runs: readonly Run[],
  valueIn: (run: Run) => string | undefined,
): Map<string, Run> {
  const firsts = new Map<string, Run>();
  for (const run of runs) {
    const value = valueIn(run);
    if (value !== undefined && !firsts.has(value)) firsts.set(value, run);
  }
  return firsts;
}

/** Two runs of one `place` that both have a value, but not the same. */
export function findDiffering(
  runs: readonly Run[],
  valueIn: (run: Run) => string | undefined,
  place?: (run: Run) => string,
): [Run, Run] | undefined {
  // Most marks are the same in all runs, which is far quicker to see.
  if (place && !findDiffering(runs, valueIn)) return undefined;
  const firsts = new Map<string | undefined, Run>();
  for (const run of runs) {
    if (valueIn(run) === undefined) continue;
    const first = firsts.get(place?.(run));
    if (!first) firsts.set(place?.(run), run);
    else if (valueIn(first) !== valueIn(run)) return [first, run];
  }
}
