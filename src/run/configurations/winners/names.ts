import { dirname, join } from "node:path";
import { ALGORITHMS } from "../../../algorithms/parameters/algorithms.js";
import { PARAMETER_NAMES, PARAMETERS } from "../../../algorithms/parameters/table.js";
import { isFile, readIfThere } from "../../../support/files/paths.js";
import { isDecimal, isSwitchValue } from "../../../support/values.js";
import { RUN_SETTINGS } from "../../flags.js";

/** A configuration as it is written. */
export type Entries = readonly (readonly [name: string, value: unknown])[];

/** What configurators and people note beside the parameters. */
export const REMARK =
  /^([_$#]|comment|note|description|remark|datetime|duration|(best.?)?(values?|cost)$|(mean|name|id|date|trial|number|state|\.\w+\.|)$)/i;

/** Which words the grammars take for names and for values. */
export interface Vocabulary {
  /** Gives the name of the setting or parameter that a word stands for, if there is one. */
  nameOf(word: string): string | undefined;
  isParameter(word: string): boolean;
  isValue(word?: string): boolean;
}

const bare = (word: string): string => word.toLowerCase().replace(/^params_|[-_. ]/g, "");

/** `names` has the name that each word stands for. `choices` are the values that are no numbers. */
export function createVocabulary(
  names: readonly (readonly [word: string, name: string])[],
  parameters: readonly string[],
  choices: readonly string[],
): Vocabulary {
  const [exact, loose] = [new Map(names), new Map(names.map(([word, name]) => [bare(word), name]))];
  const nameOf = (word: string): string | undefined =>
    word === "NA" ? undefined : (exact.get(word) ?? loose.get(bare(word)));
  return {
    nameOf,
    isParameter: (word) => parameters.includes(nameOf(word) ?? ""),
    isValue: (word = "") => isDecimal(word) || isSwitchValue(word) || choices.includes(word),
  };
}

/** A campaign's tables have the names of its parameter file, which may be the user's own. */
export function ourVocabulary(parameterFile: string): Vocabulary {
  const ours = ["algorithm", ...PARAMETER_NAMES, ...RUN_SETTINGS];
  const own = [...readSwitches(parameterFile)].map(
    ([name, written]) => [name, settingOfSwitch(written)] as const,
  );
  const choices = Object.values(PARAMETERS).flatMap((one) => (one.type === "choice" ? one.valid : []));
  const names = [
    ...ours.map((name) => [name, name] as const),
    ...own.filter(([, setting]) => ours.includes(setting)),
  ];
  return createVocabulary(names, PARAMETER_NAMES, [...ALGORITHMS, ...choices]);
}

/** By name, the switch of each parameter in an irace parameter file. */
export function readSwitches(parameterFile: string): Map<string, string> {
  const rows = parameterFile.matchAll(/^[ \t]*([\w.]+)[ \t]+(["'])(.*?)\2/gm);
  return new Map([...rows].map(([, name, , written]) => [name, written]));
}

/** The switch "--d-min=" sets d_min. A switch of another form is given back as it is. */
export function settingOfSwitch(written: string): string {
  return /^\s*--([\w-]+)(=|\s+)$/.exec(written)?.[1].replaceAll("-", "_") ?? written;
}

/** The text of the parameters.txt that lies beside a file, as in a campaign's folder. */
export function parameterFileBeside(path: string): string {
  const beside = join(dirname(path), "parameters.txt");
  return isFile(beside) ? readIfThere(beside) : "";
}

/** A value as R, Python or a spreadsheet has written it, made plain. An inactive parameter has none. */
export function plainValue(value: unknown): string | undefined {
  const text = String(value ?? "NA")
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2")
    .replace(/^(\d+),(\d+)$/, "$1.$2");
  return /^(NA|<NA>|NaN|None|null)$/i.test(text) ? undefined : text;
}
