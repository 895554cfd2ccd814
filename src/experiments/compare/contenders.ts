// Runs are pooled only if they are repeats of one thing. What else has one name becomes several contenders.

import { RANDOM_NAME } from "../../problem/instance.js";
import { groupBy } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import { findDiffering, firstOfEach, listSome, type Note, type Run, refusal } from "./result.js";

export const MAX_CONTENDERS = 50;
/** Flags that take more characters are numbered, and listed in a note. */
const LONGEST_LABEL = 60;

type Mark = (run: Run) => string;

const settingOf: Mark = (run) => run.conditions.setting;
const limitOf: Mark = (run) => run.conditions.limit ?? "no limit";
const buildOf: Mark = (run) => run.conditions.build ?? "unnamed";
const behaviourOf: Mark = (run) => run.conditions.behaviour ?? buildOf(run);
const instanceOf: Mark = (run) => run.instance;
const repeatOf: Mark = (run) => `${run.instance}\n${run.seed}\n${limitOf(run)}`;

/** By contender. Runs that a later row of their bench file has replaced are left out. */
export function nameContenders(runs: readonly Run[], note: Note): Map<string, Run[]> {
  requireOneMeaning(runs);
  let groups = [...groupBy(runs, (run) => run.contender).values()];
  const split = (labelsFor: (own: Run[]) => Mark | undefined): void => {
    groups = groups.flatMap((own) => {
      const labelOf = groups.length <= MAX_CONTENDERS && labelsFor(own);
      if (!labelOf) return [own];
      return [...groupBy(own, labelOf)].map(([label, some]) => {
        const name = `${some[0].contender} ${label}`.trim();
        for (const run of some) run.contender = name;
        return some;
      });
    });
  };
  split((own) => findDiffering(own, settingOf, instanceOf) && labelSettings(own, note));
  split(
    (own) =>
      findDiffering(own, (run) => run.conditions.clock ?? "") &&
      ((run) => `(${run.conditions.clock ?? "unknown"} clock)`),
  );
  groups = groups.map((own) => withoutReplaced(own, note));
  split(
    (own) =>
      findDiffering(own, (run) => run.values, instanceOf) && ((run) => `(values ${run.values ?? "unknown"})`),
  );
  // Within a file, mcsp bench has checked that its builds behave alike, or has made the runs again.
  split((own) => {
    const isSplit =
      findDiffering(own, buildOf, (run) => run.file + repeatOf(run)) ||
      (findDiffering(own, behaviourOf) && findDiffering(own, (run) => run.file));
    return isSplit && ((run) => `(build ${buildOf(run)})`);
  });
  split((own) => findDiffering(own, (run) => run.file, repeatOf) && ((run) => `(${run.file})`));
  for (const run of groups.flat()) run.method = run.contender;
  split((own) => findDiffering(own, limitOf, instanceOf) && ((run) => `(${limitOf(run)})`));
  if (groups.length > MAX_CONTENDERS)
    throw new InputError(
      `there are ${groups.length} contenders, and the most is ${MAX_CONTENDERS}; compare fewer at a time`,
    );
  for (const own of groups) checkRepeats(own, note);
  return new Map(groups.map((own) => [own[0].contender, own]));
}

function requireOneMeaning(runs: readonly Run[]): void {
  const [first, other] = findDiffering(runs, (run) => run.conditions.metric) ?? [];
  if (first && other)
    throw refusal(
      other,
      `measures ${quote(String(other.conditions.metric))}, and others measure ${quote(String(first.conditions.metric))}; keep only the rows that count blocks`,
    );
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

/** Each setting by the words that not all have. */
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
  const old = own.filter((run) => run.jointChecksum);
  const placeOf: Mark = (run) => [run.instance, settingOf(run), limitOf(run), buildOf(run)].join("\n");
  const latest = firstOfEach(old.toReversed(), placeOf);
  const replaced = new Set<Run>();
  for (const run of old) {
    const last = latest.get(placeOf(run)) as Run;
    if (last.jointChecksum === run.jointChecksum) continue;
    if (last.file === run.file) replaced.add(run);
    else if (!RANDOM_NAME.test(run.instance))
      throw refusal(
        last,
        `has another checksum for ${quote(run.instance)} than ${run.file}, so the instance or the configuration differs; rename the instance or the contender in one file`,
      );
  }
  if (replaced.size > 0)
    note(
      `${replaced.size} runs of ${own[0].contender} were made again after a change, and only the later ones count.`,
    );
  return own.filter((run) => !replaced.has(run));
}

/** Seeds say that runs are repeats. Without them, a column that we do not know may say that they are not. */
function checkRepeats(own: readonly Run[], note: Note): void {
  if (!own.some((run) => run.seed || run.unknown)) return;
  const firsts = firstOfEach(own, repeatOf);
  const again = firsts.size < own.length ? own.filter((run) => firsts.get(repeatOf(run)) !== run) : [];
  for (const run of again) {
    const first = firsts.get(repeatOf(run)) as Run;
    if (first.unknown === run.unknown) continue;
    const cells = first.unknown?.split("\n") ?? [];
    const column =
      run.conditions.unknownColumns.split(",")[
        run.unknown?.split("\n").findIndex((cell, i) => cell !== cells[i]) ?? 0
      ];
    throw refusal(
      run,
      `differs from line ${first.line} in ${quote(column)}, so it may be no repeat; add that column to --contender-column, or to --ignore-columns`,
    );
  }
  const seeded = again.filter((run) => run.seed).map(instanceOf);
  if (seeded.length > 0)
    note(`${own[0].contender} has a seed twice, and both runs count, on ${listSome([...new Set(seeded)])}.`);
}
