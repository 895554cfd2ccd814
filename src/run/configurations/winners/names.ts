import { ALGORITHMS } from "../../../algorithms/parameters/algorithms.js";
import { PARAMETER_NAMES, PARAMETERS, RUN_SETTINGS } from "../../../algorithms/parameters/table.js";
import { isDecimal, isSwitchValue } from "../../../algorithms/parameters/values.js";

/** A configuration as it is written. */
export type Entries = readonly (readonly [name: string, value: unknown])[];

/** What configurators and people note beside the parameters. */
export const REMARK =
  /^([_$#]|comment|note|description|remark|datetime|duration|(best.?)?(values?|cost)$|(mean|name|id|date|trial|number|state|\.\w+\.|)$)/i;

const bare = (word: string): string => word.toLowerCase().replace(/^params_|[-_. ]/g, "");
const NAMES = new Map(["algorithm", ...PARAMETER_NAMES, ...RUN_SETTINGS].map((name) => [bare(name), name]));
const CHOICES: readonly unknown[] = [
  ...ALGORITHMS,
  ...Object.values(PARAMETERS).flatMap((one) => (one.type === "choice" ? one.valid : [])),
];

/** Our name for a word, if it has one. */
export type NameOf = (word: string) => string | undefined;

/** `ownNames` maps the names in a user's parameter file to their flags. */
export function createNameOf(ownNames: ReadonlyMap<string, string>): NameOf {
  return (word) => (word === "NA" ? undefined : NAMES.get(bare(ownNames.get(word) ?? word)));
}

export const isValue = (word = ""): boolean =>
  isDecimal(word) || isSwitchValue(word) || CHOICES.includes(word);
