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

/** Numbers the letters in order of appearance. */
export function encode(first: Iterable<string>, second: Iterable<string>): Instance {
  const codes = new Map<string, number>();
  const encodeOne = (letters: Iterable<string>): Int32Array => {
    const encoded: number[] = [];
    for (const letter of letters) {
      let code = codes.get(letter);
      if (code === undefined) {
        code = codes.size;
        codes.set(letter, code);
      }
      if (encoded.push(code) > MAX_LENGTH) throw tooLong();
    }
    if (encoded.length === 0) throw new InputError("a string is empty; give two strings of at least one letter");
    return new Int32Array(encoded);
  };
  return { first: encodeOne(first), second: encodeOne(second), letters: [...codes.keys()] };
}

function letterCounts({ first, second, letters }: Instance): Int32Array[] {
  return [first, second].map((string) => {
    const counts = new Int32Array(letters.length);
    for (let i = 0; i < string.length; i++) counts[string[i]]++;
    return counts;
  });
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
