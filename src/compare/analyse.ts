// What the runs say: means as in the paper's Table 1, paired tests, and what limits them.

import { DEFAULT_SECONDS } from "../config/run.js";
import { groupBy, mean } from "../model/arrays.js";
import { InputError } from "../model/errors.js";
import type { Run } from "./read.js";
import { holm, signedRankTest } from "./wilcoxon.js";

export const MAX_CONTENDERS = 50;
/** A note names this many instances at most. */
const NAMED = 5;

/** By instance, one contender's runs. */
export type Results = Map<string, Run[]>;

export interface Cell {
  readonly instances: number;
  readonly cost: number;
  readonly seconds?: number;
  readonly isBest: boolean;
}

export interface Row {
  /** The alphabet's size and the length, or else the instance. */
  readonly size?: readonly number[];
  readonly instances: readonly string[];
  /** By contender, for those that have a run here. */
  readonly cells: ReadonlyMap<string, Cell>;
  readonly bound?: number;
}

export type Analysis = ReturnType<typeof analyse>;

export function analyse(all: readonly Run[]) {
  const named = nameApart(all);
  const keyOf = (run: Run, i: number) =>
    run.seed ? JSON.stringify([run.contender, run.instance, run.seed]) : i;
  const runs = [...new Map(named.map((run, i) => [keyOf(run, i), run])).values()];
  const byContender = [...groupBy(runs, (run) => run.contender)];
  if (byContender.length > MAX_CONTENDERS)
    throw new InputError(
      `there are ${byContender.length} contenders, and the most is ${MAX_CONTENDERS}; compare fewer at a time`,
    );
  const results = new Map(byContender.map(([name, own]) => [name, groupBy(own, (run) => run.instance)]));
  const instances = groupBy(runs, (run) => run.instance);
  const repeated = named.length - runs.length;
  const notes = [
    ...noteMissing(results, instances),
    ...noteConditions(runs),
    ...[results, instances].flatMap((names) => noteSimilar([...names.keys()])),
    ...(repeated > 0
      ? [`Of runs with the same instance, contender and seed, the last one counts; ${repeated} are left out.`]
      : []),
  ];
  return { results, rows: listRows(results, instances), pairs: comparePairs(results), notes };
}

/** One name may stand for several settings on an instance, such as two time limits. Those are different contenders. */
function nameApart(runs: readonly Run[]): Run[] {
  return [...groupBy(runs, (run) => run.contender).values()].flatMap((own) => {
    const isMixed = [...groupBy(own, (run) => run.instance).values()].some((same) =>
      same.some((run) => run.flags !== same[0].flags),
    );
    if (!isMixed) return own;
    const settings = [...new Set(own.map(({ flags = "" }) => flags))].map((flags) => flags.split(" "));
    const isOwn = (word: string): boolean => settings.some((words) => !words.includes(word));
    return own.map((run) => ({
      ...run,
      contender: [run.contender, ...(run.flags?.split(" ").filter(isOwn) ?? [])].join(" "),
    }));
  });
}

const meanCostOf = (runs: readonly Run[]): number => mean(runs.map((run) => run.cost));
const boundOf = (runs: readonly Run[]): number =>
  runs.reduce((most, run) => Math.max(most, run.lowerBound ?? 0), 0);
/** Means that are equal must come out as a tie. */
const rounded = (value: number): number => Number(value.toFixed(9));

function listRows(results: Map<string, Results>, instances: Results): Row[] {
  const sizeOf = (instance: string) => instances.get(instance)?.find((run) => run.size)?.size;
  const groups = groupBy([...instances.keys()], (instance) => JSON.stringify(sizeOf(instance) ?? instance));
  const rows = [...groups.values()].map((names): Row => {
    const means = [...results].flatMap(([contender, own]) => {
      const found = names.flatMap((name) => (own.has(name) ? [own.get(name) as Run[]] : []));
      const seconds = mean(found.map((runs) => mean(runs.map((run) => run.secondsToBest ?? Number.NaN))));
      const cell = {
        instances: found.length,
        cost: rounded(mean(found.map(meanCostOf))),
        seconds: seconds >= 0 ? seconds : undefined,
      };
      return found.length > 0 ? [{ contender, cell, isWhole: found.length === names.length }] : [];
    });
    // A mean over fewer instances cannot be compared with the others.
    const best = Math.min(...means.filter(({ isWhole }) => isWhole).map(({ cell }) => cell.cost));
    const cells = new Map(
      means.map(({ contender, cell, isWhole }) => [
        contender,
        { ...cell, isBest: isWhole && cell.cost === best },
      ]),
    );
    const bounds = names.map((name) => boundOf(instances.get(name) as Run[]));
    return {
      size: sizeOf(names[0]),
      instances: names,
      cells,
      bound: bounds.includes(0) ? undefined : mean(bounds),
    };
  });
  const order = ({ size }: Row, part: number): number => size?.[part] ?? Number.MAX_VALUE;
  return rows.sort((a, b) => order(a, 0) - order(b, 0) || order(a, 1) - order(b, 1));
}

function comparePairs(results: Map<string, Results>) {
  const means = [...results].map(([name, own]) => ({
    name,
    costs: new Map([...own].map(([instance, runs]) => [instance, meanCostOf(runs)])),
  }));
  const pairs = means.flatMap((one, i) =>
    means.slice(i + 1).flatMap((other) => {
      const shared = [...one.costs.keys()].filter((instance) => other.costs.has(instance));
      const theirs = shared.map((instance) => other.costs.get(instance) as number);
      const leads = shared.map((instance, k) => rounded(theirs[k] - (one.costs.get(instance) as number)));
      const [wins, ties, losses] = [1, 0, -1].map(
        (sign) => leads.filter((lead) => Math.sign(lead) === sign).length,
      );
      const lead = mean(leads.map((blocks, k) => blocks / Math.max(1, theirs[k])));
      const { pValue } = signedRankTest(leads);
      return shared.length > 0
        ? { contender: one.name, rival: other.name, wins, ties, losses, lead, pValue }
        : [];
    }),
  );
  const adjusted = holm(pairs.map(({ pValue }) => pValue));
  return pairs.map((pair, i) => ({ ...pair, holm: adjusted[i] }));
}

function listSome(names: readonly string[]): string {
  return names.slice(0, NAMED).join(", ") + (names.length > NAMED ? ` and ${names.length - NAMED} more` : "");
}

function noteMissing(results: Map<string, Results>, instances: Results): string[] {
  const notes = [...results].flatMap(([contender, own]) => {
    const missing = [...instances.keys()].filter((instance) => !own.has(instance));
    return missing.length > 0 ? `${contender} has no run on ${listSome(missing)}.` : [];
  });
  const isAtOdds = ([, runs]: [string, Run[]]): boolean =>
    runs.map((run) => run.cost).reduce((a, b) => Math.min(a, b)) < boundOf(runs);
  const wrong = [...instances].filter(isAtOdds).map(([instance]) => instance);
  return wrong.length > 0
    ? [...notes, `A cost is below a lower bound, so one of them is wrong, on ${listSome(wrong)}.`]
    : notes;
}

function noteSimilar(names: readonly string[]): string[] {
  const groups = groupBy(names, (name) => name.normalize("NFKC").toLowerCase().replace(/\.$/, ""));
  const similar = [...groups.values()].filter((group) => group.length > 1).flat();
  return similar.length > 0
    ? [`These names are nearly alike, and count as different: ${listSome(similar)}.`]
    : [];
}

function noteConditions(runs: readonly Run[]): string[] {
  const flag = (run: Run, name: string) => new RegExp(`--${name}=(\\S+)`).exec(run.flags ?? "")?.[1];
  const limitOf = (run: Run): string => {
    const iterations = flag(run, "iterations");
    const seconds = flag(run, "time-limit") ?? (iterations ? undefined : DEFAULT_SECONDS);
    return [seconds && `${Number(seconds)} s`, iterations && `${iterations} iterations`]
      .filter(Boolean)
      .join(" and ");
  };
  const conditions = {
    limits: limitOf,
    clocks: (run: Run) => flag(run, "clock") ?? "wall",
    builds: (run: Run) => run.build as string,
  };
  const known = runs.filter((run) => run.build);
  return Object.entries(conditions).flatMap(([name, conditionOf]) => {
    const groups = [...groupBy(known, conditionOf)].map(
      ([value, own]) => `${value} for ${listSome([...new Set(own.map((run) => run.contender))])}`,
    );
    return groups.length > 1 ? `The ${name} differ: ${groups.slice(0, 2 * NAMED).join("; ")}.` : [];
  });
}
