// What each column of a table of results holds, from its name.

import { InputError, quote } from "../../support/errors.js";

/** Each role's usual names, without their case, spaces and signs. Where a table has several, the first is taken. */
const NAMES = {
  instance:
    "instance instancename instanceid instancefile instances inst problem problemname problemid file filename " +
    "input testcase case dataset benchmark name",
  contender:
    "contender algorithm algorithmname algorithmid algo alg method methodname solver solvername " +
    "approach optimizer optimiser program tool configuration config model variant variable name key",
  class: "class instanceclass family group category folder set instanceset dataset benchmark problem",
  letters: "alphabetsize alphabet letters sigma σ",
  length: "length n stringlength instancesize size",
  limit: "timelimit limit cutoff cutofftime maxtime timebudget",
  secondsToBest: "secondstobest timetobest ttb besttime",
  lowerBound: "lowerbound lb bound dualbound",
  metric: "metric metricname measure indicator indicatorname",
  status: "status runstatus state",
  clock: "clock",
  trace: "trace",
  checksum: "checksum",
  flags: "flags",
};
const COST =
  "cost costs blocks nblocks numblocks numberofblocks objective objectivevalue obj objval objvalue partitionsize " +
  "finalcost solutioncost";
/** These may also be one figure among others. */
const VAGUE_COST =
  "value result score fitness quality indicatorvalue solution best bestcost bestvalue ub upperbound";
const SEED =
  /^((random|rng)?seed|run|rep|repeat|repetition|replicate|replication|trial|execution)(id|no|number)?$/;
/** Another value in such a column is another contender. */
const SETTING =
  /limit|budget|cutoff|^(timeout|tl|tmax|config(uration)?|variant|version|build|commit|param(eter)?s|settings?|max.+)$/;
/** Words in the names of columns that describe a run, or sum up others. */
const ASIDE =
  /\b((run|cpu|wall)?time(stamp)?|sec(ond)?s?|ms|cpu|elapsed|duration|date|mem(ory)?|iter(ation)?s?|evals|evaluations|nodes|gap|sd|std|stdev|stddev|rank|optimal|proven|failures|notes?|comments?|remarks?|description|host(name)?|id|index|unnamed)\b/;
const SUMMARY =
  /^(best(known|cost|value)?|bks|vbs|opt(imum)?|ub|upperbound|min(imum)?|max(imum)?|mean|average|avg|median|total|sum|diff(erence)?)$/;

export type Role = keyof typeof NAMES;

/** The user's word on the columns. */
export interface ColumnFlags {
  readonly instance?: string;
  readonly contender?: readonly string[];
  readonly cost?: readonly string[];
  readonly ignore?: readonly string[];
}

/** Places in the header. */
export interface Layout {
  readonly roles: Partial<Record<Role, number>>;
  /** Several make a wide table, in which each is a contender. */
  readonly costs: readonly number[];
  readonly isWide: boolean;
  readonly contender: readonly number[];
  readonly seed: readonly number[];
  readonly settings: readonly number[];
  readonly unknown: readonly number[];
  readonly aside: readonly number[];
}

const wordsOf = (name: string): string =>
  name
    .replace(/\(.*\)|\[.*\]/g, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ");
const keyOf = (name: string): string => wordsOf(name).replaceAll(" ", "");

/** Nothing, if this line does not name the instances and the costs. */
export function findLayout(header: readonly string[], flags: ColumnFlags): Layout | undefined {
  const keys = header.map(keyOf);
  const free = new Set(header.keys());
  const take = (fits: (i: number) => boolean): number[] => [...free].filter((i) => fits(i) && free.delete(i));
  const named = (names: readonly string[] = []): number[] =>
    names.flatMap((name) => take((i) => header[i].toLowerCase() === name.trim().toLowerCase()));
  const among = (names: string): number[] => take((i) => names.split(" ").includes(keys[i]));
  const one = (places: number[], flag: string): number[] => {
    if (places.length < 2) return places;
    const names = places.map((i) => quote(header[i])).join(" and ");
    throw new InputError(`the columns ${names} may hold the same thing; rename one${flag}`);
  };

  named(flags.ignore);
  const [instance] = named(flags.instance ? [flags.instance] : []);
  const [ownContender, ownCosts] = [named(flags.contender), named(flags.cost)];
  const roles: Layout["roles"] = { instance, contender: ownContender[0] };
  for (const role of Object.keys(NAMES) as Role[])
    for (const name of NAMES[role].split(" ")) roles[role] ??= one(among(name), "")[0];
  // R and pandas leave the corner above the row names empty.
  if (roles.instance === undefined && roles.contender === undefined && /^(|unnamed0|x|1)$/.test(keys[0]))
    roles.instance = take((i) => i === 0)[0];
  const isSized = roles.length !== undefined || roles.class !== undefined;
  if (roles.instance === undefined && !isSized) return undefined;

  const seed = take((i) => SEED.test(keys[i]));
  const isLong = roles.contender !== undefined;
  const choose = ", or choose with --cost-column";
  let costs = ownCosts.length > 0 ? ownCosts : one(among(COST), choose);
  const settings = take((i) => SETTING.test(keys[i]) && (isLong || !keys[i].startsWith("max")));
  const aside = take(
    (i) => !header[i] || (i === 0 && /^(1|x)$/.test(keys[i])) || ASIDE.test(wordsOf(header[i])),
  );
  const contenders = [...free].filter(
    (i) => !SUMMARY.test(keys[i]) && !VAGUE_COST.split(" ").includes(keys[i]),
  );
  const isWide = costs.length > 1 || (!isLong && costs.length === 0 && contenders.length > 0);
  if (costs.length === 0)
    costs = isWide ? take((i) => contenders.includes(i)) : one(among(VAGUE_COST), choose);
  if (costs.length === 0) return undefined;
  const contender = ownContender.length > 0 ? ownContender : isLong ? [roles.contender as number] : [];
  aside.push(...take((i) => isWide || SUMMARY.test(keys[i])));
  return { roles, costs, isWide, contender, seed, settings, unknown: [...free], aside };
}
