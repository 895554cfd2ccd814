// The rows of mcsp bench as runs. Their flags tell the limit, the clock and the problem.

import { splitEntry } from "../../formats/instances/lists.js";
import { DEFAULT_SECONDS } from "../../run/configurations/resolve.js";
import { parseRunFlags } from "../../run/entries.js";
import type { RunFlags } from "../../run/flags.js";
import { toFlags } from "../../support/values.js";
import { formatFlagsOf, originOf, parseFlagsOf, type RunRow } from "../bench/runs-file.js";
import { ABSENT } from "./cells.js";
import type { Conditions, Run } from "./runs.js";

const known = new Map<string, Conditions>();

export function runOfRow(row: RunRow, file: string, line: number): Run {
  const { path, words } = row.instance.includes(" --")
    ? splitEntry(row.instance)
    : { path: row.instance, words: [] };
  const own = words.length > 0 ? parseRunFlags(words) : undefined;
  const key = `${row.flags}\n${words}`;
  if (!known.has(key)) known.set(key, conditionsOf(row, own));
  const origin = originOf(row);
  return {
    instance: own ? [path, ...toFlags({ ...own, time_limit: undefined })].join(" ") : path,
    contender: row.contender,
    method: "",
    cost: row.cost ?? undefined,
    seed: row.seed?.toString(),
    secondsToBest: row.seconds_to_best ?? undefined,
    lowerBound: row.lower_bound || undefined,
    trace: ABSENT.test(row.trace ?? "") ? undefined : row.trace,
    letters: row.alphabet_size?.toString(),
    length: row.length?.toString(),
    conditions: known.get(key) as Conditions,
    origin,
    file,
    line,
  };
}

/** `own` are the flags that a list gave to the instance. */
function conditionsOf(row: RunRow, own: RunFlags = {}): Conditions {
  const { flags, words } = parseFlagsOf(row);
  const {
    time_limit,
    iterations,
    clock = "wall",
    reversals,
    circular,
    chromosomes,
    records,
  } = { ...flags, ...own };
  const problem = {
    reversals: reversals === "none" ? undefined : reversals,
    circular: circular || undefined,
    chromosomes: chromosomes || undefined,
    records,
  };
  const seconds = time_limit ?? (iterations === undefined ? DEFAULT_SECONDS : undefined);
  const others = Object.entries(flags).filter(
    ([name]) => !(name in problem) && name !== "time_limit" && name !== "clock",
  );
  return {
    setting: formatFlagsOf({ flags: Object.fromEntries(others), words }),
    limit: seconds === undefined ? undefined : `${seconds} s`,
    clock,
    problem: toFlags(problem).join(" "),
  };
}
