// Gives each instance one name, and each name one instance.

import { readFileSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import { generateText } from "../../problem/generate.js";
import { RANDOM_NAME } from "../../problem/instance.js";
import { groupBy } from "../../support/arrays.js";
import { quote } from "../../support/errors.js";
import { isFile } from "../../support/files/paths.js";
import { findDiffering, firstOfEach, listSome, type Note, type Run, refusal } from "./runs.js";

const EXTENSION = /\.(txt|dat|in|fa|fasta|fna|faa|fastq|gbk?|csv|tsv|json|seq|mcsp)(\.gz)?$/i;

/** What tells two instances of one name apart, and how their names then say it. */
const MARKS: Readonly<Record<string, (run: Run) => string | undefined>> = {
  class: (run) => run.class,
  letters: ({ letters }) => letters && `${letters} letters`,
  length: ({ length }) => length && `n = ${length}`,
  content: (run) => contentOf(run) && `checksum ${contentOf(run)}`,
};

/** Before 2.0, a row's checksum was not that of its instance alone. Such a row is paired by the instance's name and size. */
const contentOf = ({ origin }: Run): string | undefined =>
  origin?.values === undefined ? undefined : origin.content;

export function nameInstances(runs: readonly Run[], note: Note): void {
  let instances = groupBy(runs, (run) => run.instance);
  /** Grouping is the slow part of a large file, so it is done again only if a name has changed. */
  const renameEach = (rename: (own: readonly Run[], name: string) => void): void => {
    let isChanged = false;
    for (const [name, own] of instances) {
      rename(own, name);
      isChanged ||= own[0].instance !== name;
    }
    if (isChanged) instances = groupBy(runs, (run) => run.instance);
  };
  renameEach((own, name) => setName(own, normaliseName(name, dirname(own[0].file))));
  const aliases = findAliases(instances);
  renameEach((own, name) => setName(own, aliases.get(name) ?? name));
  if (aliases.size > 0)
    note(`These are one instance each: ${listSome([...aliases].map((pair) => pair.join(" and ")))}.`);
  renameEach((own, name) => {
    requireOneProblem(own);
    if (!RANDOM_NAME.test(name)) tellApart(own);
  });
  // The same content under another name in another file is a copy.
  if (!findDiffering(runs, (run) => run.file)) return;
  const firsts = firstOfEach(runs, contentOf);
  for (const own of instances.values()) {
    const copy = own.find(contentOf);
    const first = copy && firsts.get(contentOf(copy) as string);
    if (first && first.file !== copy.file) setName(own, first.instance);
  }
}

function setName(own: readonly Run[], name: string): void {
  for (const run of own) run.instance = name;
}

/** A file from `mcsp generate --split` is known by its name, unless it is at hand and has been changed. */
export function normaliseName(written: string, folder: string): string {
  const path = posix.normalize(written.replaceAll("\\", "/"));
  const [, stem, ...numbers] = /(?:^|\/|^random:)(a(\d+)-n(\d+)-s(\d+))(?:\.txt)?$/i.exec(path) ?? [];
  if (!stem) return path;
  const [alphabetSize, length, seed] = numbers.map(Number);
  const file = [path, resolve(folder, path)].find(isFile);
  const isChanged =
    file && readFileSync(file, "utf8").replaceAll("\r", "") !== generateText({ alphabetSize, length, seed });
  return isChanged ? path : `random:${stem.toLowerCase()}`;
}

/** One program may write set/p1.txt where another writes p1. No contender uses two names for one instance. */
function findAliases(instances: ReadonlyMap<string, Run[]>): Map<string, string> {
  const partsOf = (name: string): string[] => name.toLowerCase().replace(EXTENSION, "").split("/");
  const byEnding = new Map<string, { name: string; users: Set<string> }[]>();
  const aliases = new Map<string, string>();
  const stems = groupBy([...instances.keys()], (name) => partsOf(name).at(-1) as string);
  const alike = [...stems.values()].filter((names) => names.length > 1).flat();
  for (const name of alike.sort((a, b) => b.length - a.length)) {
    const [parts, own] = [partsOf(name), instances.get(name) as Run[]];
    const users = new Set(own.map((run) => run.file + run.contender));
    const [match, other] = (byEnding.get(parts.join("/")) ?? []).filter(
      (one) => ![...users].some((user) => one.users.has(user)),
    );
    if (other)
      throw refusal(
        own[0],
        `has ${quote(name)}, which may be ${quote(match.name)} or ${quote(other.name)}; write its folder too`,
      );
    if (match) {
      aliases.set(name, match.name);
      for (const user of users) match.users.add(user);
      continue;
    }
    for (const ending of parts.map((_, i) => parts.slice(i).join("/"))) {
      const known = byEnding.get(ending);
      if (known) known.push({ name, users });
      else byEnding.set(ending, [{ name, users }]);
    }
  }
  return aliases;
}

function requireOneProblem(own: readonly Run[]): void {
  const [one, other] = findDiffering(own, (run) => run.conditions.problem) ?? [];
  const flagsOf = (run: Run): string => run.conditions.problem || "no flag";
  if (one && other)
    throw refusal(
      other,
      `solves ${quote(other.instance)} with ${flagsOf(other)}, and line ${one.line} of ${one.file} with ${flagsOf(one)}; these are different problems, so compare each on its own`,
    );
}

function tellApart(own: readonly Run[]): void {
  const [mark, markOf] = Object.entries(MARKS).find(([, valueIn]) => findDiffering(own, valueIn)) ?? [];
  if (!markOf) return;
  // A row that lacks the mark has that of the nearest one above it in its file.
  const rows = own.toSorted((a, b) => a.line - b.line);
  const latest = new Map(rows.toReversed().flatMap((run) => (markOf(run) ? [[run.file, markOf(run)]] : [])));
  for (const run of rows) {
    const value = markOf(run) ?? latest.get(run.file);
    if (value === undefined)
      throw refusal(
        run,
        `has ${quote(run.instance)}, a name of several instances that differ in their ${mark}; give each its own name`,
      );
    latest.set(run.file, value);
    run.instance += ` (${value})`;
  }
  for (const some of groupBy(own, (run) => run.instance).values()) tellApart(some);
}
