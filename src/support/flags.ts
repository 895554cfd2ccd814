// The flags of a command. Each is declared with the function that checks its value, so parsing gives typed options.

import minimist from "minimist";
import { InputError, quote } from "./errors.js";
import { suggest } from "./spelling.js";
import { type Convert, flagOf, isSwitchValue, toChoice, toCount, toSwitch, toText } from "./values.js";

export interface Flag<T> {
  /** What the help calls its value. It is empty for a switch. */
  readonly value: string;
  readonly help: string;
  /** Makes the option from all the values that the flag was given. */
  readonly read: (name: string, given: readonly unknown[]) => T;
  /** Set for a switch that may be followed by a word such as `false`, as configurators write it. */
  readonly mayTakeValue?: true;
}

/** Flags by their names, which have underscores in place of hyphens. */
export type Flags = Readonly<Record<string, Flag<unknown>>>;

/** The values of those flags that were given. */
export type Options<Known extends Flags> = {
  readonly [Name in keyof Known]?: ReturnType<Known[Name]["read"]>;
};

/** Where such a flag is repeated, its last value counts. */
export function flag<T>(value: string, help: string, convert: Convert<T>): Flag<T> {
  return { value, help, read: (name, given) => convert(name, given.at(-1)) };
}

export const textFlag = (value: string, help: string): Flag<string> => flag(value, help, toText);

export const switchFlag = (help: string): Flag<boolean> => flag("", help, toSwitch);

export const countFlag = (help: string, least = 1): Flag<number> =>
  flag("N", help, (name, value) => toCount(name, value, least));

export function choiceFlag<T extends string>(value: string, help: string, choices: readonly T[]): Flag<T> {
  return flag(value, help, (name, given) => toChoice(name, given, choices));
}

/** A flag whose values are separated by commas. A value that is listed twice counts once. */
export function listFlag<T>(value: string, help: string, convert: Convert<T>): Flag<T[]> {
  return flag(value, help, (name, list) => [
    ...new Set(
      String(list)
        .split(",")
        .map((item) => convert(name, item)),
    ),
  ]);
}

/** Checks values that come from somewhere else than a command line, such as a stored file or the library. */
export function toOptions<Known extends Flags>(values: object, known: Known): Options<Known> {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const options = given.map(([name, value]) => [name, findFlag(name, known).read(name, [value])]);
  return Object.fromEntries(options);
}

/** Minimist takes a negative number for a flag, unless this character stands before it. No argument can contain it. */
const SHIELD = "\0";

export function parseArguments<Known extends Flags>(
  words: readonly string[],
  known: Known,
): { flags: Options<Known>; positional: string[] } {
  const { _, ...parsed } = minimist(spellOut(words, known), { string: ["_", ...Object.keys(known)] });
  const unshield = (word: string): string => word.replace(SHIELD, "");
  const options = Object.entries(parsed).map(([name, values]) => {
    const { value, read } = known[name];
    const given = [values].flat().map(unshield);
    if (value && given.includes("")) throw new InputError(`${flagOf(name)} needs a value: ${value}`);
    return [name, read(name, given)];
  });
  return { flags: Object.fromEntries(options), positional: _.map(unshield) };
}

/** Gives each flag its name with underscores, and each bare switch its value, since minimist would take the next word for that. */
function spellOut(words: readonly string[], known: Flags): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return words.map((word, i) => {
    if (i >= end || !/^-./.test(word)) return word;
    if (/^-[\d.]/.test(word)) return SHIELD + word;
    const [written] = word.split("=", 1);
    const name = written.replace(/^--/, "").replaceAll("-", "_");
    const isBare = word === written;
    if (isBare && name.startsWith("no_") && known[name.slice(3)]?.value === "")
      return `--${name.slice(3)}=false`;
    const { value, mayTakeValue } = findFlag(name, known, written);
    const takesNextWord = value !== "" || (mayTakeValue && isSwitchValue(words[i + 1]));
    return isBare && !takesNextWord ? `--${name}=true` : `--${name}${word.slice(written.length)}`;
  });
}

function findFlag(name: string, known: Flags, written = flagOf(name)): Flag<unknown> {
  if (Object.hasOwn(known, name)) return known[name];
  const meant = suggest(written, Object.keys(known));
  throw new InputError(
    `unknown flag ${quote(written)}; ${meant ? `did you mean ${flagOf(meant)}? See` : "see"} --help`,
  );
}

/** The same as `parseArguments`, where every word must belong to a flag. */
export function parseFlags<Known extends Flags>(words: readonly string[], known: Known): Options<Known> {
  const { flags, positional } = parseArguments(words, known);
  if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}; see --help`);
  return flags;
}
