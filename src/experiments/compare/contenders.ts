// Runs are pooled only if they are repeats of one thing. What else has one name becomes several contenders.

import { groupBy } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import { codeOf, UNNAMED_BUILD } from "../bench/build.js";
import { ABSENT, flagFor, isNumberCell } from "./cells.js";
import { findDiffering, firstOfEach, listSome, type Note, type Run, refusal } from "./runs.js";

export const MAX_CONTENDERS = 50;
/** Settings whose flags take more characters than this are numbered, and listed in a note. */
const LONGEST_LABEL = 60;

type Mark = (run: Run) => string;

const settingOf: Mark = (run) => run.conditions.setting;
const limitOf: Mark = (run) => run.conditions.limit ?? "no limit";
const clockOf: Mark = (run) => run.conditions.clock ?? "unknown";
const valuesOf = (run: Run): string | undefined => run.origin?.values;
const instanceOf: Mark = (run) => run.instance;
const repeatOf: Mark = (run) => `${run.instance}\n${run.seed}\n${limitOf(run)}`;

/** Gives each contender's runs, in the order of the files. Runs that a later row of their bench file has replaced are left out. */
export function nameContenders(runs: readonly Run[], note: Note): Map<string, Run[]> {
  requireOneSpelling(runs);
  let groups = [...groupBy(runs, (run) => run.contender).values()];
  // Greedy has no parameters, so the configuration that bench ran it under says nothing.
  const greedy = groups.filter(([{ conditions }]) => conditions.setting.includes("--algorithm=greedy"));
  if (greedy.length === 1 && !runs.some((run) => run.contender.toLowerCase() === "greedy"))
    for (const run of greedy[0]) run.contender = "greedy";

  /** `labelsFor` gives the labels that tell a contender's runs apart, if they need any. */
  const split = (labelsFor: (own: Run[]) => Mark | false | undefined): void => {
    groups = groups.flatMap((own) => {
      const labelOf = groups.length <= MAX_CONTENDERS && labelsFor(own);
      if (!labelOf) return [own];
      return [...groupBy(own, labelOf)].map(([label, some]) => {
        // Labels in brackets share one pair of them.
        const name = `${some[0].contender} ${label}`.trim().replace(/\) \((?=[^(]*$)/, ", ");
        for (const run of some) run.contender = name;
        return some;
      });
    });
  };
  const isUneven = (condition: "limit" | "clock"): boolean =>
    findDiffering(runs, (run) => run.conditions[condition], instanceOf) !== undefined;
  const [haveOtherClocks, haveOtherLimits] = [isUneven("clock"), isUneven("limit")];

  split((own) => findDiffering(own, settingOf, instanceOf) && labelSettings(own, note));
  split((own) =>
    findDiffering(own, clockOf) || (haveOtherClocks && own[0].conditions.clock)
      ? (run) => `(${clockOf(run)} clock)`
      : false,
  );
  groups = groups.map((own) => withoutReplaced(own, note));
  split(
    (own) => findDiffering(own, valuesOf, instanceOf) && ((run) => `(values ${valuesOf(run) ?? "unknown"})`),
  );
  split(labelBuilds);
  split((own) => findDiffering(own, (run) => run.file, repeatOf) && ((run) => `(${run.file})`));
  for (const run of groups.flat()) run.method = run.contender;
  split((own) => {
    if (findDiffering(own, limitOf, instanceOf)) return (run) => `(${limitOf(run)})`;
    const label = `(${listSome([...firstOfEach(own, limitOf).keys()])})`;
    return haveOtherLimits && own[0].conditions.limit !== undefined && (() => label);
  });
  if (groups.length > MAX_CONTENDERS)
    throw new InputError(
      `there are ${groups.length} contenders, and the most is ${MAX_CONTENDERS}; compare fewer at a time`,
    );
  for (const own of groups) checkRepeats(own, note);
  return new Map(groups.map((own) => [own[0].contender, own]));
}

/** Builds are kept apart, unless a row says that the user has joined them with --same-search. */
function labelBuilds(own: readonly Run[]): Mark | undefined {
  const buildIn = ({ origin, file }: Run, build = origin?.build ?? ""): string =>
    build === UNNAMED_BUILD ? `${build} in ${file}` : build;
  /** By its code, the build that each build is counted with. */
  const leaders = new Map<string, string>();
  for (const run of firstOfEach(own, (run) => `${buildIn(run)} ${run.origin?.joined}`).values()) {
    const builds = [buildIn(run), ...(run.origin?.joined ?? []).map((build) => buildIn(run, build))];
    const merged = builds.map((build) => leaders.get(codeOf(build)) ?? build);
    for (const [code, leader] of leaders) if (merged.includes(leader)) leaders.set(code, merged[0]);
    for (const build of builds) leaders.set(codeOf(build), merged[0]);
  }
  if (new Set(leaders.values()).size < 2) return undefined;
  return (run) => `(build ${leaders.get(codeOf(buildIn(run))) || "unknown"})`;
}

function requireOneSpelling(runs: readonly Run[]): void {
  const firsts = [...firstOfEach(runs, (run) => run.contender).values()];
  for (const [one, twin] of groupBy(firsts, (run) =>
    run.contender.normalize("NFKC").toLowerCase().replace(/\.$/, ""),
  ).values())
    if (twin)
      throw refusal(
        twin,
        `has ${quote(twin.contender)}, and others have ${quote(one.contender)}; spell one contender one way, or name two apart`,
      );
}

/** Labels each setting with those of its flags that not all settings have. */
function labelSettings(own: readonly Run[], note: Note): Mark {
  const settings = [...firstOfEach(own, settingOf).keys()];
  const shared = settings.map((one) => one.split(" ")).reduce((a, b) => a.filter((word) => b.includes(word)));
  const words = settings.map((one) =>
    one
      .split(" ")
      .filter((word) => !shared.includes(word))
      .sort()
      .join(" "),
  );
  const isLong = words.some(({ length }) => length > LONGEST_LABEL);
  const labels = new Map(settings.map((one, i) => [one, isLong ? `#${i + 1}` : words[i]]));
  if (isLong) for (const [i, text] of words.entries()) note(`${own[0].contender} #${i + 1} has ${text}.`);
  return (run) => labels.get(settingOf(run)) as string;
}

/** Before 2.0, a checksum that changed did not say whether the instance or the configuration had. */
function withoutReplaced(own: Run[], note: Note): Run[] {
  const old = own.filter(({ origin }) => origin && origin.values === undefined);
  const placeOf: Mark = (run) =>
    [run.file, run.instance, settingOf(run), limitOf(run), run.origin?.build].join("\n");
  const latest = firstOfEach(old.toReversed(), placeOf);
  const replaced = new Set(
    old.filter((run) => latest.get(placeOf(run))?.origin?.content !== run.origin?.content),
  );
  if (replaced.size > 0)
    note(
      `${replaced.size} runs of ${own[0].contender} were made again after a change, and only the later ones count.`,
    );
  return own.filter((run) => !replaced.has(run));
}

/** A column without a role may say that runs are no repeats: by any text, or by a number where no seed says that they are. */
function checkRepeats(own: readonly Run[], note: Note): void {
  const textsOf = (run: Run): string | undefined =>
    run.unknown
      ?.split("\n")
      .map((cell) => (isNumberCell(cell) || ABSENT.test(cell) ? "" : cell))
      .join("\n");
  const checks = [
    { cellsOf: textsOf, placeOf: instanceOf },
    { cellsOf: (run: Run) => run.unknown, placeOf: repeatOf },
  ];
  for (const { cellsOf, placeOf } of checks) {
    const [first, run] = findDiffering(own, cellsOf, (one) => one.file + placeOf(one)) ?? [];
    if (!first || !run?.conditions.columns) continue;
    const { unknown, contender } = run.conditions.columns;
    const [cells, otherCells] = [first, run].map((one) => cellsOf(one)?.split("\n") ?? []);
    const differing = unknown.filter((_, i) => cells[i] !== otherCells[i]);
    throw refusal(
      run,
      `differs from line ${first.line} in ${quote(differing[0])}, so it may be no repeat; pass ${flagFor("contender_column", [...contender, differing[0]])} or ${flagFor("ignore_columns", differing)}`,
    );
  }
  const seeded = own.filter((run) => run.seed);
  const firsts = firstOfEach(seeded, repeatOf);
  const twice = firsts.size < seeded.length ? seeded.filter((run) => firsts.get(repeatOf(run)) !== run) : [];
  if (twice.length > 0)
    note(
      `${own[0].contender} has a seed twice, and both runs count, on ${listSome([...new Set(twice.map(instanceOf))])}.`,
    );
}
