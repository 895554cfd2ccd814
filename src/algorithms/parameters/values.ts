import { InputError, quote } from "../../support/errors.js";
import { ALGORITHMS, type Algorithm } from "./algorithms.js";
import { flagOf, PARAMETER_NAMES, PARAMETERS, type ParameterName, type Parameters } from "./table.js";

/** A command's flags as text, by their names with underscores. */
export type FlagValues = Readonly<Record<string, string | undefined>>;

export const isDecimal = (text: string): boolean => /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
/** Configurators write one dash, two or three. */
export const isFlag = (word: string): boolean => /^-+[a-z]/i.test(word);

function refuse(name: string, wanted: string, value: unknown): InputError {
  return new InputError(`${flagOf(name)} must be ${wanted}, not ${quote(String(value))}`);
}

/** Each of these takes a value as it comes from a flag or from JSON. */
export function toNumber(
  name: string,
  value: unknown,
  [low, high]: readonly number[],
  whole = false,
): number {
  const number = typeof value === "string" && isDecimal(value) ? Number(value) : value;
  if (typeof number === "number" && number >= low && number <= high && (!whole || Number.isInteger(number))) {
    return number;
  }
  const isOpen = high >= Number.MAX_SAFE_INTEGER && !(typeof number === "number" && number > high);
  const range = isOpen ? (low < 0 ? "" : ` from ${low} up`) : ` from ${low} to ${high}`;
  throw refuse(name, `a ${whole ? "whole " : ""}number${range}`, value);
}

export function toCount(name: string, value: unknown, low = 1): number {
  return toNumber(name, value, [low, Number.MAX_SAFE_INTEGER], true);
}

export function toSeed(value: unknown): number {
  const isHuge = /^[-+]?\d+$/.test(String(value)) && !Number.isSafeInteger(Number(value));
  // Configurators send 64-bit seeds. The remainder by this prime keeps seeds apart that differ in any one bit.
  if (isHuge) return Number(BigInt(String(value)) % 9007199254740881n);
  return toCount("seed", value, Number.MIN_SAFE_INTEGER);
}

export function toSeconds(name: string, value: unknown): number {
  return toNumber(name, value, [0.001, Infinity]);
}

export function isSwitchValue(value: unknown): boolean {
  return /^(true|yes|on|1|false|no|off|0)$/i.test(String(value));
}

export function toSwitch(name: string, value: unknown): boolean {
  if (isSwitchValue(value)) return /^(true|yes|on|1)$/i.test(String(value));
  throw refuse(name, "true or false", value);
}

export function toChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw refuse(name, `one of ${choices.join(", ")}`, value);
}

export function toAlgorithms(list: string): Algorithm[] {
  return [...new Set(list.split(","))].map((name) => toChoice("algorithm", name, ALGORITHMS));
}

/** The distinct numbers of a flag such as --length=200,100, ascending. */
export function toList(name: string, list: string, convert = toCount): number[] {
  return [...new Set(list.split(",").map((item) => convert(name, item)))].sort((a, b) => a - b);
}

function toValue(name: ParameterName, value: unknown): unknown {
  const parameter = PARAMETERS[name];
  if (parameter.type === "switch") return toSwitch(name, value);
  if (parameter.type === "choice") return toChoice(name, value, parameter.valid);
  return toNumber(name, value, parameter.valid, parameter.type === "integer");
}

/** The parameters among `values`, validated. */
export function pickParameters(values: Readonly<Record<string, unknown>>): Partial<Parameters> {
  const given = PARAMETER_NAMES.filter((name) => values[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, toValue(name, values[name])]));
}

/** The same, where nothing but parameters may appear. */
export function checkParameters(values: unknown): Partial<Parameters> {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw new InputError('"parameters" must be an object of names and values');
  }
  const unknown = Object.keys(values).find((name) => !Object.hasOwn(PARAMETERS, name));
  if (unknown) throw new InputError(`unknown parameter ${quote(unknown)}; use ${PARAMETER_NAMES.join(", ")}`);
  return pickParameters(values as Record<string, unknown>);
}

export function toFlags(values: object): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${flagOf(name)}=${value}`,
  );
}
