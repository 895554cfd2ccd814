import { InputError } from "../../support/errors.js";
import type { Origin } from "../bench/runs-file.js";

/** One result, as its file has it. The names change once it is known what else the files hold. */
export interface Run {
  instance: string;
  contender: string;
  /** The contender's name without its time limit. */
  method: string;
  /** A failed run has no cost. */
  readonly cost?: number;
  readonly seed?: string;
  readonly secondsToBest?: number;
  readonly lowerBound?: number;
  /** The trace stays as it is written, since only a plot needs it. */
  readonly trace?: string;
  readonly file: string;
  readonly line: number;
  readonly class?: string;
  readonly letters?: string;
  readonly length?: string;
  /** The cells of the columns that have no role, each on a line. */
  readonly unknown?: string;
  readonly conditions: Conditions;
  /** What a row of mcsp bench says of its instance, its values and its build. */
  readonly origin?: Origin;
}

/** How a run was made, as far as its file says. Many runs share one such record. */
export interface Conditions {
  /** The flags of a row of mcsp bench, without those that the other fields stand for. */
  readonly setting: string;
  readonly limit?: string;
  readonly clock?: string;
  /** The flags that make it another problem, such as --reversals. */
  readonly problem?: string;
  /** The names of the columns that have no role, and of those that name the contenders. */
  readonly columns?: Readonly<Record<"unknown" | "contender", readonly string[]>>;
}

export type Note = (text: string) => void;

export const refusal = ({ file, line }: Run, problem: string): InputError =>
  new InputError(`${file}: line ${line} ${problem}`);

/** A note lists at most this many names. */
const NAMED = 5;

export function listSome(names: readonly string[]): string {
  return names.slice(0, NAMED).join(", ") + (names.length > NAMED ? ` and ${names.length - NAMED} more` : "");
}

/** For each value that these runs have, the first run that has it. */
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

/** Finds two runs of one `place` that both have a value, but not the same one. */
export function findDiffering(
  runs: readonly Run[],
  valueIn: (run: Run) => string | undefined,
  place?: (run: Run) => string,
): [Run, Run] | undefined {
  // Most values are the same in all runs, which is far quicker to see.
  if (place && !findDiffering(runs, valueIn)) return undefined;
  const firsts = new Map<string | undefined, Run>();
  for (const run of runs) {
    if (valueIn(run) === undefined) continue;
    const first = firsts.get(place?.(run));
    if (!first) firsts.set(place?.(run), run);
    else if (valueIn(first) !== valueIn(run)) return [first, run];
  }
}
