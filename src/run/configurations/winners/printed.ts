// Finds the winner in a configurator's log, and chooses the grammar that it is printed in.

import { groupBy } from "../../../support/arrays.js";
import { InputError } from "../../../support/errors.js";
import { isFlag } from "../../../support/values.js";
import { parseFlagLines, parseMappings, parsePairs, parseRows } from "./grammars.js";
import { type Entries, REMARK, type Vocabulary } from "./names.js";

export interface Printed {
  readonly configurations: readonly Entries[];
  /** Whether the file says that the first configuration is the best. */
  readonly isRanked: boolean;
}

/**
 * The headings under which a log states its result, the most final first. A section of irace's ends at a blank line or
 * its next heading.
 */
const RESULTS = [
  /^#.*Best configurations as command.?lines.*\n+((?:[^#\n].*\n?)*)/gim,
  /^#.*(?:Best|Elite) configurations.*best to worst.*\n+((?:[^#\n].*\n?)*)/gim,
  /^Description of the best-so-far configuration.*\n((?:[^#\n].*\n?)*)/gim,
  /Final best parameter configuration(?: found)?:(.*)/g,
  /Sample call for (?:the )?final incumbent.*\n+(?:-+\n)?(.*)/gi,
  /Sample call for this final incumbent.*\n+(.*)/gi,
];

export const hasFlag = (line: string): boolean => line.split(/\s+/).some(isFlag);

/** The lines that have the result, without comments. */
export function findResultLines(whole: string): { lines: string[]; isRanked: boolean } {
  const { text, isRanked } = findResult(whole.replace(/\r\n?/g, "\n"));
  const lines = text
    .split("\n")
    .map((line) => line.replace(/\s+(#|\/\/)\s.*/, "").trimEnd())
    .filter(
      (line) =>
        /[\w{}[\]]/.test(line) && !/^\s*(#|;\s|;\w+\s*=|\/\/|```|sep=|dtype:|Name:.*dtype:)/.test(line),
    );
  // Other programs, such as time, may print right after irace's command lines. A lone word may be the rest of a broken line.
  const end =
    isRanked && hasFlag(lines[0] ?? "")
      ? lines.findIndex((line) => !hasFlag(line) && /\S\s+\S/.test(line))
      : -1;
  return { lines: end < 0 ? lines : lines.slice(0, end), isRanked };
}

export async function parsePrinted(whole: string, vocabulary: Vocabulary): Promise<Printed> {
  const { lines: written, isRanked } = findResultLines(whole);
  const start = written.findIndex((line) => !isTitle(line, vocabulary));
  if (start < 0) return { configurations: [], isRanked };
  const lines = written.slice(start);
  const dict = findLoneDict(lines.join("\n"), vocabulary);
  const isMapping = dict || /^\s*\[|\{/.test(lines[0]) || /:\n\s+\S|, Value:/.test(lines.join("\n"));
  const parse = hasFlag(lines[0]) ? parseFlagLines : /[=:]/.test(lines[0]) ? parsePairs : parseRows;
  const found = isMapping
    ? await parseMappings(dict ?? lines.join("\n"), vocabulary)
    : parse(lines, vocabulary);
  const rankOf = (entries: Entries = []): number => Number(entries.find(([name]) => name === ".RANK.")?.[1]);
  const configurations = found.toSorted((a, b) => rankOf(a) - rankOf(b) || 0);
  return { configurations, isRanked: isRanked || rankOf(configurations[0]) < rankOf(configurations[1]) };
}

/**
 * Finds the one Python dict among the lines that a script has printed. It gives nothing if a parameter is named
 * outside the dict.
 */
function findLoneDict(text: string, { nameOf }: Vocabulary): string | undefined {
  const state = /\bstate\W+(?:TrialState\.)?(\w+)/.exec(text)?.[1];
  if (/^\s*[[{]/.test(text) || !/^(|1|COMPLETE)$/i.test(state ?? "")) return undefined;
  // Optuna's trial has the space too, under the same names.
  const own = text.replace(/\bdistributions=\{[^{}]*\}/, "");
  const hasName = (part: string): boolean => part.split(/[^\w-]+/).some((word) => nameOf(word));
  const [dict, other] = own.match(/\{[^{}]*\}/g)?.filter(hasName) ?? [];
  return dict && !other && !hasName(own.replace(dict, "")) ? dict : undefined;
}

function findResult(text: string): { text: string; isRanked: boolean } {
  const trial = findBestTrial(text);
  if (trial) return { text: trial, isRanked: false };
  const results =
    RESULTS.map((pattern) => [...text.matchAll(pattern)]).find(({ length }) => length > 0) ?? [];
  // irace lists its best configurations after each step. ParamILS states its result again after validating it.
  if (new Set(results.map(([, result]) => result)).size > 1 && !/Elite|so-far/.test(results[0][0]))
    throw new InputError("this has the results of several races; keep the one to use");
  return { text: results.at(-1)?.[1] ?? text, isRanked: results.length > 0 };
}

/** The parameters of the trial that a log of Optuna calls the best. */
function findBestTrial(text: string): string | undefined {
  const best = [...text.matchAll(/Best is trial (\d+)/g)].at(-1)?.[1];
  if (!best) return undefined;
  const trials = [...text.matchAll(/Trial (\d+) finished.*?parameters: (\{.*\})/g)];
  // A logger may print each line twice, so only trials that differ tell of several studies.
  const byNumber = groupBy(trials, ([, number]) => number);
  const isTwice = [...byNumber.values()].some((same) => same.some(([line]) => line !== same[0][0]));
  if (isTwice || new Set(text.match(/new study created.*/g)).size > 1)
    throw new InputError("this is the log of several studies; keep the lines of the one to use");
  const parameters = byNumber.get(best)?.[0][2];
  if (parameters) return parameters;
  throw new InputError(
    `this says that trial ${best} is the best, but lacks its line; save that line, or study.best_params`,
  );
}

/** A title has no setting, and is no header of names. */
function isTitle(line: string, { nameOf, isValue }: Vocabulary): boolean {
  if (/^\[[\w -]+\]$/.test(line)) return true;
  const words = line.split(/[\s,;|"']+/).filter(Boolean);
  const names = words.filter(nameOf).length;
  const isHeader =
    names > 0 && 2 * (names + words.filter((word) => REMARK.test(word)).length) >= words.length;
  const isSetting = (words.length <= 3 && isValue(words[1])) || words.some(isFlag);
  return !(/[={[]|:\s*\S/.test(line) || isHeader || isSetting || (names > 0 && words.some(isValue)));
}
