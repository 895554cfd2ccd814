// Chooses the grammar of a configurator's output, and finds the winner in its log.

import { isFlag } from "../../../algorithms/parameters/values.js";
import { InputError } from "../../../support/errors.js";
import { parseFlags, parseMappings, parsePairs, parseRows } from "./grammars.js";
import { type Entries, isValue, type NameOf, REMARK } from "./names.js";

export interface Printed {
  readonly configurations: readonly Entries[];
  /** Whether the file says that the first is the best. */
  readonly isRanked: boolean;
}

/** Where a log states its result, the most final first. */
const RESULTS = [
  /^#.*Best configurations as command.?lines.*\n([^#]*)/gim,
  /^#.*(?:Best|Elite) configurations.*best to worst.*\n([^#]*)/gim,
  /Final best parameter configuration(?: found)?:(.*)/g,
  /Sample call for (?:the )?final incumbent.*\n+(?:-+\n)?(.*)/gi,
  /Sample call for this final incumbent.*\n+(.*)/gi,
];

export async function parsePrinted(whole: string, nameOf: NameOf): Promise<Printed> {
  const { text, isRanked } = findResult(whole.replace(/\r\n?/g, "\n"));
  const all = text.split("\n").map((line) => line.replace(/\s+(#|\/\/)\s.*/, "").trimEnd());
  const written = all.filter(
    (line) => /[\w{}[\]]/.test(line) && !/^\s*(#|;\s|;\w+\s*=|\/\/|```|sep=|dtype:|Name:.*dtype:)/.test(line),
  );
  const lines = written.slice(
    Math.max(
      0,
      written.findIndex((line) => !isTitle(line, nameOf)),
    ),
  );
  const [first = ""] = lines;
  if (isTitle(first, nameOf)) return { configurations: [], isRanked };
  if (/^\s*\[|\{/.test(first) || /:\n\s+\S|, Value:/.test(lines.join("\n")))
    return { configurations: await parseMappings(lines.join("\n"), nameOf), isRanked };
  const parse = first.split(/\s+/).some(isFlag) ? parseFlags : /[=:]/.test(first) ? parsePairs : parseRows;
  return { configurations: parse(lines, nameOf), isRanked };
}

function findResult(text: string): { text: string; isRanked: boolean } {
  const best = [...text.matchAll(/Best is trial (\d+)/g)].at(-1)?.[1];
  const trial = best && new RegExp(`Trial ${best} finished.*?parameters: (\\{.*\\})`).exec(text)?.[1];
  if (trial) return { text: trial, isRanked: false };
  if (best)
    throw new InputError(
      `this says that trial ${best} is the best, but lacks its line; save that line, or study.best_params`,
    );
  const [results = []] = RESULTS.map((pattern) => [...text.matchAll(pattern)]).filter(
    (found) => found.length > 0,
  );
  // irace lists its elites after each iteration. ParamILS states its result again after validating it.
  if (new Set(results.map(([, result]) => result)).size > 1 && !/Elite/.test(results[0][0]))
    throw new InputError("this has the results of several races; keep the one to use");
  return { text: results.at(-1)?.[1] ?? text, isRanked: results.length > 0 };
}

/** A title has no setting, and is no header of names. */
function isTitle(line: string, nameOf: NameOf): boolean {
  if (/^\[[\w -]+\]$/.test(line)) return true;
  const words = line.split(/[\s,;|"']+/).filter(Boolean);
  const names = words.filter(nameOf).length;
  const isHeader =
    names > 0 && 2 * (names + words.filter((word) => REMARK.test(word)).length) >= words.length;
  const isSetting = (words.length <= 3 && isValue(words[1])) || words.some(isFlag);
  return !(/[={[]|:\s*\S/.test(line) || isHeader || isSetting || (names > 0 && words.some(isValue)));
}
