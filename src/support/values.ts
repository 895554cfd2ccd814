// Checks the value of a flag, and gives it its type. A value may be text, or may come from JSON or from the library.

import { InputError, quote } from "./errors.js";

/** `name` is that of the flag, for the message. */
export type Convert<T> = (name: string, value: unknown) => T;

export function flagOf(name: string): string {
  return `--${name.replaceAll("_", "-")}`;
}

export const isDecimal = (text: string): boolean => /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
/** Configurators write one dash, two or three. */
export const isFlag = (word: string): boolean => /^-+[a-z]/i.test(word);

function refuse(name: string, wanted: string, value: unknown): InputError {
  return new InputError(`${flagOf(name)} must be ${wanted}, not ${quote(String(value))}`);
}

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

export const toText: Convert<string> = (_, value) => String(value);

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

/** Writes options as flags again. */
export function toFlags(values: object): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${flagOf(name)}=${value}`,
  );
}
