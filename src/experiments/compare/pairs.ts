// The tests: on all instances, and on those of each class or alphabet.

import { groupBy, mean } from "../../support/arrays.js";
import { friedmanTest } from "./friedman.js";
import { leadOver, type Outcome, outcomeOf, testLeads } from "./leads.js";
import type { InstanceRuns } from "./means.js";
import type { Run } from "./runs.js";
import { holm } from "./wilcoxon.js";

const POOLED = "all";

/** Tests that Holm's correction covers together. */
export interface TestFamily {
  readonly name: string;
  readonly pairs: ReturnType<typeof testPairs>;
  /** Friedman's test, on the instances that all contenders have. */
  readonly friedman?: ReturnType<typeof friedmanTest> & { readonly instances: number };
}

/** An instance's outcomes, in the order of the contenders. */
type Outcomes = readonly (Outcome | undefined)[];

/** `firsts` has a run of each contender. */
export function testAll(entries: readonly InstanceRuns[], firsts: readonly Run[]): TestFamily[] {
  const outcomes = new Map(
    entries.map((entry) => [entry, entry.runs.map((own) => own && outcomeOf(own.map((run) => run.cost)))]),
  );
  const familyOf = ([name, group]: readonly [string, readonly InstanceRuns[]]): TestFamily => {
    const rows = group.map((entry) => outcomes.get(entry) as Outcomes);
    const whole = rows.filter((row) => row.every(Boolean)) as Outcome[][];
    const contenders = firsts.map((run) => run.contender);
    return {
      name,
      pairs: testPairs(contenders, rows, (row, a, b) => row[a] && row[b] && leadOver(row[a], row[b])),
      ...(firsts.length > 2 &&
        whole.length > 1 && { friedman: { ...friedmanTest(whole), instances: whole.length } }),
    };
  };
  const groups = [
    (entry: InstanceRuns) => entry.class ?? "",
    (entry: InstanceRuns) => (entry.letters ? `${entry.letters} letters` : ""),
  ]
    .map((keyOf) => [...groupBy(entries, keyOf)].filter(([name, group]) => name && group.length > 1))
    .find(({ length }) => length > 1);
  return [
    ...[[POOLED, entries] as const, ...(groups ?? [])].map(familyOf),
    ...overLimits([...outcomes.values()], firsts),
  ];
}

/** As a campaign does, this averages each instance's leads over the time limits. */
function overLimits(rows: readonly Outcomes[], firsts: readonly Run[]): TestFamily[] {
  const methods = [...groupBy([...firsts.keys()], (i) => firsts[i].method)].filter(
    ([, own]) => own.length > 1,
  );
  const leadIn = (row: Outcomes, a: number, b: number): number | undefined => {
    const leads = methods[a][1].flatMap((i) => {
      const theirs =
        row[methods[b][1].find((k) => firsts[k].conditions.limit === firsts[i].conditions.limit) ?? -1];
      return row[i] && theirs ? leadOver(row[i], theirs) : [];
    });
    return leads.length > 0 ? mean(leads) : undefined;
  };
  const pairs = testPairs(
    methods.map(([name]) => name),
    rows,
    leadIn,
  );
  return pairs.length > 0 ? [{ name: `${POOLED}, over the limits`, pairs }] : [];
}

function testPairs(
  names: readonly string[],
  rows: readonly Outcomes[],
  leadIn: (row: Outcomes, one: number, other: number) => number | undefined,
) {
  const pairs = names.flatMap((contender, a) =>
    names.flatMap((rival, b) => {
      const leads: number[] = [];
      for (const row of b > a ? rows : []) {
        const lead = leadIn(row, a, b);
        if (lead !== undefined) leads.push(lead);
      }
      return leads.length > 0 ? { contender, rival, instances: leads.length, ...testLeads(leads) } : [];
    }),
  );
  const adjusted = holm(pairs.map(({ pValue }) => pValue));
  return pairs.map((pair, i) => ({ ...pair, pHolm: adjusted[i] }));
}
