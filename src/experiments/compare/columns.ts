// Gives the columns of a table their roles. A name may make mcsp ask, but never makes it drop a column or choose between two.

import { InputError, quote } from "../../support/errors.js";
import { listFlag, type Options, textFlag } from "../../support/flags.js";
import { toText } from "../../support/values.js";
import { flagFor, isNumberCell } from "./cells.js";
import type { Header } from "./header.js";

/** The names that give a column its role. Case, spaces, underscores and a unit in brackets do not count. */
export const ROLE_NAMES = {
  instance: ["instance", "problem", "file"],
  class: ["class"],
  letters: ["alphabet_size", "alphabet", "letters"],
  length: ["length", "n"],
  lowerBound: ["lower_bound"],
  contender: ["contender", "algorithm", "solver", "method", "variable"],
  cost: ["cost", "blocks", "objective"],
  seed: ["seed", "run", "rep", "trial"],
  limit: ["time_limit"],
  clock: ["clock"],
  secondsToBest: ["seconds_to_best"],
  trace: ["trace"],
  /** Figures of a run, or of several, that are not used. They keep a table from being taken for a wide one. */
  other: [
    "time",
    "seconds",
    "runtime",
    "iterations",
    "status",
    "optimal",
    "gap",
    "best",
    "mean",
    "avg",
    "worst",
    "sd",
    "std",
  ],
};
export type Role = keyof typeof ROLE_NAMES;

export const OF_INSTANCE: readonly string[] = ["instance", "class", "letters", "length", "lowerBound"];
/** What R and pandas write above their row names. */
const CORNER = /^(|unnamed: 0|x|\.\.\.1)$/i;

export const COLUMN_FLAGS = {
  instance_column: textFlag("NAME", "the instances"),
  contender_column: listFlag("A,B", "the contenders; several columns make one name", toText),
  cost_column: listFlag("A,B", "the costs; several columns are a contender each", toText),
  ignore_columns: listFlag("A,B", "columns that say nothing", toText),
};
export type ColumnFlags = Options<typeof COLUMN_FLAGS>;

/** The places of each role's columns in the header. In a wide table, each column of costs is a contender. */
export type Roles = Readonly<Record<Role | "unknown", number[]>> & { readonly isWide: boolean };

export const isSameName = (one: string, other: string): boolean =>
  one.toLowerCase() === other.trim().toLowerCase();
const keyOf = (name: string): string => name.toLowerCase().replace(/\(.*\)|\[.*\]|[\s_.-]/g, "");

export function findRoles({ names, sample }: Header, flags: ColumnFlags): Roles {
  const free = new Set([...names.keys()].filter((at) => names[at] || sample.some((row) => row[at])));
  const [corner] = free;
  const take = (fits: (name: string, at: number) => boolean): number[] => {
    const places = [...free].filter((at) => fits(names[at], at));
    for (const at of places) free.delete(at);
    return places;
  };
  const flagged = (given: string | readonly string[] = []): number[] =>
    [given].flat().flatMap((one) => take((name) => isSameName(name, one)));
  const namesAt = (places: readonly number[]): string[] => places.map((at) => names[at]);

  flagged(flags.ignore_columns);
  const twice = namesAt([...free]).find((name, i, all) => name && all.indexOf(name) < i);
  if (twice)
    throw new InputError(
      `two columns are named ${quote(twice)}; give one row of header, with another name for each column`,
    );
  const chosen: Partial<Record<Role, number[]>> = {
    instance: flagged(flags.instance_column),
    contender: flagged(flags.contender_column),
    cost: flagged(flags.cost_column),
  };
  const roles = {} as Record<Role, number[]>;
  for (const role of Object.keys(ROLE_NAMES) as Role[]) {
    const own = chosen[role] ?? [];
    roles[role] = own.length > 0 ? own : take((name) => ROLE_NAMES[role].map(keyOf).includes(keyOf(name)));
    if (own.length === 0 && roles[role].length > 1 && role !== "seed" && role !== "other")
      throw askWhich(role, namesAt(roles[role]));
  }

  // Row names are the instances, unless they only number the rows of a table that has another column for those.
  const areRowNames = free.has(corner) && CORNER.test(names[corner]);
  const numberRows =
    !names[corner] ||
    sample.every((row, i) => i === 0 || Number(row[corner]) > Number(sample[i - 1][corner]));
  if (areRowNames && roles.instance.length + roles.contender.length === 0)
    roles.instance = take((_, at) => at === corner);
  else if (areRowNames && numberRows) free.delete(corner);
  if ([roles.instance, roles.class, roles.length].flat().length === 0)
    throw new InputError(
      `no column is named "instance"; pass ${flagFor("instance_column", namesAt([...free].slice(0, 1)))}, or the right name`,
    );

  const isOfRuns = Object.entries(roles).some(
    ([role, places]) => places.length > 0 && role !== "cost" && !OF_INSTANCE.includes(role),
  );
  const holdsNumbers = (at: number): boolean => sample.some((row) => isNumberCell(row[at] ?? ""));
  const numeric = [...free].filter(holdsNumbers);
  const isWide = roles.cost.length > 1 || (roles.cost.length === 0 && !isOfRuns && free.size > 0);
  if (roles.cost.length === 0 && isWide) roles.cost = take(() => true);
  const hasNamedContenders = roles.contender.some((at) => !holdsNumbers(at));
  const summaries = roles.other.filter((at) => /best|mean|avg|worst/i.test(names[at]));
  const isOnlyCandidate = numeric.length === 1 && hasNamedContenders && summaries.length === 0;
  if (roles.cost.length === 0 && isOnlyCandidate) roles.cost = take((_, at) => at === numeric[0]);
  // Beside other numbers, and with nothing that tells of runs, a column named "cost" could be one contender among several.
  const mayBeWide =
    !isWide &&
    !hasNamedContenders &&
    roles.seed.length === 0 &&
    numeric.length + summaries.length > 0 &&
    chosen.cost?.length === 0;
  if (roles.cost.length === 0 || mayBeWide)
    throw askForCost(
      namesAt([...roles.cost, ...free, ...roles.other].sort((a, b) => a - b)),
      namesAt([...roles.cost, ...numeric, ...(mayBeWide ? summaries : [])]),
    );
  const unnamed = roles.cost.find((at) => !names[at]);
  if (unnamed !== undefined) throw new InputError(`column ${unnamed + 1} has no name; name it in the header`);
  return { ...roles, isWide, unknown: [...free] };
}

function askWhich(role: Role, names: readonly string[]): InputError {
  const flag = `${role}_column` in COLUMN_FLAGS ? `${role}_column` : "ignore_columns";
  const choices = [...names.map((name) => [name]), ...(role === "contender" ? [names] : [])];
  return new InputError(
    `the columns ${names.map(quote).join(" and ")} may hold the same thing; pass ${choices.map((some) => flagFor(flag, some)).join(" or ")}`,
  );
}

/** `likely` are the columns of numbers that have no other role. */
function askForCost(all: readonly string[], likely: readonly string[]): InputError {
  if (all.length === 0) throw new InputError('no column can have the costs; add one named "cost"');
  const each = [...new Set([...likely, ...all])].slice(0, 8).map((name) => flagFor("cost_column", [name]));
  const asWide = likely.length > 1 ? `; if each is a contender, pass ${flagFor("cost_column", likely)}` : "";
  return new InputError(`it is not clear which column has the costs; pass ${each.join(" or ")}${asWide}`);
}
