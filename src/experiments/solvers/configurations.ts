// The configurations of an outside solver. They are found with the grammars that read ours, and become its arguments.

import { join } from "node:path";
import * as v from "#packages/schemas";
import { bestOf } from "../../run/configurations/file.js";
import { CONFIGURATION } from "../../run/configurations/format.js";
import {
  createVocabulary,
  type Entries,
  parameterFileBeside,
  plainValue,
  REMARK,
  readSwitches,
  type Vocabulary,
} from "../../run/configurations/winners/names.js";
import { findResultLines, hasFlag, parsePrinted } from "../../run/configurations/winners/printed.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { isFolder } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";
import { splitCommand } from "./solver.js";

const SOLVER_RESULT = {
  ...CONFIGURATION,
  schema: v.object({ solver: v.string(), flags: v.array(v.string()) }),
};

export interface SolverConfiguration {
  /** The name of the solver that it is for, if the file says. */
  readonly name?: string;
  readonly words: readonly string[];
}

/** An argument list as irace makes it. It joins each switch to its value, and a shell splits that at its spaces. */
export function toWords(settings: readonly (readonly [string | undefined, string | undefined])[]): string[] {
  return settings.flatMap(([name = "", value]) =>
    value === undefined ? [] : (name + value).split(" ").filter(Boolean),
  );
}

export async function readSolverWinner(config: string, parameterPath?: string): Promise<SolverConfiguration> {
  const parameterFile = parameterPath && (await naming([parameterPath], () => readText(parameterPath)));
  return bestOf(await readSolverConfigurations(config, parameterFile), config);
}

/** `config` is a campaign's folder or a file. A table or a dict has names in place of flags, and so needs the parameter file. */
export function readSolverConfigurations(
  config: string,
  parameterFile = parameterFileBeside(config),
): Promise<{ configurations: SolverConfiguration[]; isRanked: boolean }> {
  const path = isFolder(config) ? join(config, "configuration.json") : config;
  return naming([path], async () => {
    const text = await readText(path);
    if (/"version"\s{0,9}:/.test(text)) {
      const { solver, flags } = checkJson(parseJson(text, SOLVER_RESULT.kind), SOLVER_RESULT);
      return { configurations: [{ name: solver, words: flags }], isRanked: true };
    }
    const { lines, isRanked } = findResultLines(text);
    const switches = readSwitches(parameterFile);
    const names = [...switches.keys()];
    const vocabulary = createVocabulary(
      names.map((name) => [name, name]),
      names,
      parameterFile.match(/[\w.+-]+/g) ?? [],
    );
    const isCommandLine = /as command.?lines/i.test(text);
    const hasNames =
      !lines.some(hasFlag) &&
      !isCommandLine &&
      lines.some((line) => line.split(/[^\w.]+/).some(vocabulary.isParameter));
    if (!hasNames) return { configurations: toCommandLines(lines, isCommandLine), isRanked };
    const printed = await parsePrinted(text, {
      ...vocabulary,
      isValue: (word = "") => vocabulary.isValue(word) && !switches.has(word),
    });
    if (printed.configurations.length === 0)
      throw new InputError("this sets no parameter; give a line with the solver's flags");
    const configurations = printed.configurations.map((entries) => ({
      words: wordsOfEntries(entries, switches, vocabulary),
    }));
    return { configurations, isRanked: printed.isRanked };
  });
}

function toCommandLines(lines: readonly string[], haveIds: boolean): SolverConfiguration[] {
  const own = lines.some(hasFlag) ? lines.slice(lines.findIndex(hasFlag)) : lines;
  if (!haveIds && (/^\s*[[{]/.test(own[0]) || (own.length > 1 && !own.every(hasFlag))))
    throw new InputError(
      "this is not a line of the solver's flags; add --parameter-file if it has names in their place, or give its campaign's configuration.json",
    );
  // irace begins each line with the configuration's id, and a set of campaigns with the class.
  const label = haveIds ? /^\s*\d+(\s|$)/ : /^\s*(\d+|[^-\s][^:]*:)\s+(?=-)/;
  const joined = own.join("\n").replaceAll("\\\n", " ").split("\n");
  return joined.map((line) => ({ words: splitCommand(line.replace(label, "").replace(/\s#.*/, "")) }));
}

function wordsOfEntries(
  entries: Entries,
  switches: ReadonlyMap<string, string>,
  { nameOf }: Vocabulary,
): string[] {
  const unknown = entries.find(([name]) => !nameOf(name) && !REMARK.test(name));
  if (unknown)
    throw new InputError(`unknown parameter ${quote(unknown[0])}; use ${[...switches.keys()].join(", ")}`);
  const values = new Map(entries.map(([name, value]) => [nameOf(name), plainValue(value)]));
  return toWords([...switches].map(([name, written]) => [written, values.get(name)]));
}
