// From runs to what is reported of them.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { RANDOM_NAME } from "../../problem/instance.js";
import { groupBy } from "../../support/arrays.js";
import { quote } from "../../support/errors.js";
import { fromCsv } from "../../support/files/csv.js";
import { packagePath } from "../../support/package.js";
import type { ColumnFlags } from "./columns.js";
import { nameContenders } from "./contenders.js";
import { nameInstances } from "./instances.js";
import { type InstanceRuns, listRows, type RowKind } from "./means.js";
import { testAll } from "./pairs.js";
import { readRuns } from "./read.js";
import { listSome, type Note, type Run, refusal } from "./runs.js";

export type Analysis = Awaited<ReturnType<typeof analyse>>;

export async function analyse(
  paths: readonly string[],
  columns: ColumnFlags = {},
  rowKind: RowKind = "class",
) {
  const notes = new Set<string>();
  const note: Note = (text) => notes.add(text);
  const all = await readRuns(paths, columns, note);
  nameInstances(all, note);
  const named = nameContenders(all, note);
  const contenders = [...named.keys()];
  const entries = groupByInstance([...named.values()].flat(), contenders);
  noteRuns(entries, named, note);
  const rows = listRows(entries, rowKind);
  const firsts = [...named.values()].map(([run]) => run);
  return { contenders, entries, ...rows, families: testAll(entries, firsts), notes: [...notes] };
}

/** Gives each instance its runs, and its best bound and best known cost. */
export function groupByInstance(runs: readonly Run[], contenders: readonly string[]): InstanceRuns[] {
  const published = new Map(
    fromCsv(readFileSync(packagePath("tuning/best-known.csv"), "utf8")).map((row) => [row.instance, row]),
  );
  const byInstance = [...groupBy(runs, (run) => run.instance)];
  return byInstance.map(([name, own]) => toInstanceRuns(own, contenders, published.get(name))).sort(byName);
}

const { compare } = new Intl.Collator("en", { numeric: true });
const byName = (a: InstanceRuns, b: InstanceRuns): number => compare(a.name, b.name);

function toInstanceRuns(
  own: readonly Run[],
  contenders: readonly string[],
  published?: Record<string, string>,
): InstanceRuns {
  const name = own[0].instance;
  const [, letters, length] = RANDOM_NAME.exec(name) ?? [];
  const first = (field: "class" | "letters" | "length") => own.find((run) => run[field])?.[field];
  // The published figures are those of the plain problem.
  const known = own.some((run) => run.conditions.problem) ? undefined : published;
  const bound = own.reduce(
    (most, run) => Math.max(most, run.lowerBound ?? 0),
    Number(known?.lower_bound ?? 0),
  );
  // Solvers print their bounds with rounding errors.
  const wrong = own.find(({ cost = Infinity }) => cost < bound - 1e-4);
  if (wrong)
    throw refusal(
      wrong,
      `has the cost ${wrong.cost} on ${quote(name)}, below its lower bound of ${bound}; check the partition with mcsp verify, and that it is the same instance`,
    );
  const byContender = groupBy(own, (run) => run.contender);
  return {
    name,
    class: first("class") ?? (name.includes("/") ? posix.dirname(name.replace(/ (--|\().*/, "")) : undefined),
    letters: letters ?? first("letters"),
    length: length ?? first("length"),
    runs: contenders.map((contender) => byContender.get(contender)),
    bound: bound || undefined,
    bestKnown: known && Number(known.cost),
  };
}

function noteRuns(entries: readonly InstanceRuns[], named: ReadonlyMap<string, Run[]>, note: Note): void {
  for (const [i, contender] of [...named.keys()].entries()) {
    const say = (
      what: string,
      holds: (runs: readonly Run[] | undefined, entry: InstanceRuns) => unknown,
    ): void => {
      const names = entries.filter((entry) => holds(entry.runs[i], entry)).map(({ name }) => name);
      if (names.length > 0) note(`${contender} ${what} on ${listSome(names)}.`);
    };
    say("has no run", (runs) => !runs);
    say("has a failed run", (runs) => runs?.some((run) => run.cost === undefined));
    say("beats the best known cost", (runs, { bestKnown = 0 }) =>
      runs?.some(({ cost = Infinity }) => cost < bestKnown),
    );
  }
  for (const condition of ["limit", "clock"] as const) {
    // Where two contenders state different ones, their names say so.
    const [silent, stating] = [true, false].map((isSilent) =>
      [...named].filter(([, [run]]) => (run.conditions[condition] === undefined) === isSilent),
    );
    if (silent.length === 0 || stating.length === 0) continue;
    const values = listSome([...new Set(stating.map(([, [run]]) => String(run.conditions[condition])))]);
    note(
      `The ${condition} is not stated for ${listSome(silent.map(([name]) => name))}. For the others it is ${values}.`,
    );
  }
}
