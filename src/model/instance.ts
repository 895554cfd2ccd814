import { InputError, quote } from "./errors.js";

/** The most letters that one string may have. */
export const MAX_LENGTH = 5_000_000;

/** Two strings, each letter given as its place in `letters`. */
export interface Instance {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly letters: readonly string[];
}

export function tooLong(): InputError {
  return new InputError(`a string has more than the maximum of ${MAX_LENGTH} letters; split it into parts`);
}

/** A string of Unicode characters, or a list of tokens. */
export type Letters = string | readonly string[];

/** Numbers the letters in order of appearance. */
export function encode(first: Letters, second: Letters): Instance {
  const codes = new Map<string, number>();
  const codeOf = (letter: string): number => codes.get(letter) ?? codes.set(letter, codes.size).size - 1;
  const [one, other] = [first, second].map(indexable).map((letters) => {
    const encoded = new Int32Array(letters.length);
    for (let i = 0; i < encoded.length; i++) encoded[i] = codeOf(letters[i]);
    return encoded;
  });
  return { first: one, second: other, letters: [...codes.keys()] };
}

/** One letter for each index, which a string offers unless it has surrogate pairs. */
function indexable(letters: Letters): Letters {
  if (letters.length > 2 * MAX_LENGTH) throw tooLong();
  const listed = typeof letters === "string" && /[\ud800-\udbff]/.test(letters) ? [...letters] : letters;
  if (listed.length > MAX_LENGTH) throw tooLong();
  if (listed.length === 0) throw new InputError("a string is empty; give two strings of at least one letter");
  return listed;
}

const countsByInstance = new WeakMap<Instance, Int32Array[]>();

function letterCounts(instance: Instance): Int32Array[] {
  const counts =
    countsByInstance.get(instance) ??
    [instance.first, instance.second].map((string) => {
      const count = new Int32Array(instance.letters.length);
      for (let i = 0; i < string.length; i++) count[string[i]]++;
      return count;
    });
  countsByInstance.set(instance, counts);
  return counts;
}

/** How many letters a partition covers in each string: all of them, if the strings are related. */
export function commonLength(instance: Instance): number {
  const [first, second] = letterCounts(instance);
  return first.reduce((sum, count, code) => sum + Math.min(count, second[code]), 0);
}

export function isRelated(instance: Instance): boolean {
  return commonLength(instance) === Math.max(instance.first.length, instance.second.length);
}

export function requireRelated(instance: Instance): void {
  const [first, second] = letterCounts(instance);
  const differing = [...first.keys()].filter((code) => first[code] !== second[code]);
  if (differing.length === 0) return;
  const listed = differing
    .slice(0, 12)
    .map((code) => `${quote(instance.letters[code])} (${first[code]} and ${second[code]})`);
  if (differing.length > listed.length) listed.push(`${differing.length - listed.length} more`);
  throw new InputError(
    `the strings are not related: their counts differ for ${listed.join(", ")}; ` +
      "pass --unrelated to cover only the letters they have in common",
  );
}
