import { InputError } from "../support/errors.js";
import { recode } from "./genomes/strands.js";

/** The most letters that one string may have. */
export const MAX_LENGTH = 5_000_000;

export const REVERSALS = ["none", "signed", "unsigned"] as const;
export type Reversals = (typeof REVERSALS)[number];

export interface Chromosome {
  readonly name: string;
  readonly length: number;
  readonly circular: boolean;
}

/** Two strings, each letter given as its place in `letters`. */
export interface Instance {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly letters: readonly string[];
  /** Set if the letters are tokens, which may have signs, and not characters. */
  readonly genes?: true;
  /** How a block may match reversed. Absent means not at all. */
  readonly reversals?: Reversals;
  /** The parts of each string, in order. Absent means one linear part without a name. */
  readonly chromosomes?: Readonly<Record<"first" | "second", readonly Chromosome[]>>;
}

/** Two strings as the solver counts them. */
export interface Strings extends Pick<Instance, "first" | "second" | "letters"> {
  /** For each letter, what it becomes in a reversed block. Absent if blocks are not reversed. */
  readonly opposite?: Int32Array;
}

/** Whether the instance is the paper's problem: two linear strings, without reversals. */
export function isPlain({ reversals = "none", chromosomes }: Instance): boolean {
  const all = chromosomes ? [...chromosomes.first, ...chromosomes.second] : [];
  return reversals === "none" && all.length <= 2 && !all.some(({ circular }) => circular);
}

/** Whether each list of genes begins with the number of those that follow, which may be a count and no gene. */
export function beginsWithCounts({ first, second, letters, genes }: Instance): boolean {
  return (
    Boolean(genes) &&
    [first, second].every((string) => string.length > 2 && letters[string[0]] === String(string.length - 1))
  );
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
  return {
    first: one,
    second: other,
    letters: [...codes.keys()],
    ...(typeof first !== "string" && { genes: true }),
  };
}

/** Makes the letters indexable. A string is so already, unless it has surrogate pairs. */
function indexable(letters: Letters): Letters {
  if (letters.length > 2 * MAX_LENGTH) throw tooLong();
  const listed = typeof letters === "string" && /[\ud800-\udbff]/.test(letters) ? [...letters] : letters;
  if (listed.length > MAX_LENGTH) throw tooLong();
  if (listed.length === 0) throw new InputError("a string is empty; give two strings of at least one letter");
  return listed;
}

/** A letter and its opposite count as one, under the smaller of their codes. */
export function familyOf({ opposite }: Strings, code: number): number {
  return opposite ? Math.min(code, opposite[code]) : code;
}

const countsByStrings = new WeakMap<Strings, Int32Array[]>();

export function letterCounts(strings: Strings): Int32Array[] {
  const counts =
    countsByStrings.get(strings) ??
    [strings.first, strings.second].map((string) => {
      const count = new Int32Array(strings.letters.length);
      for (let i = 0; i < string.length; i++) count[familyOf(strings, string[i])]++;
      return count;
    });
  countsByStrings.set(strings, counts);
  return counts;
}

/** How many letters a partition covers in each string: all of them, if the strings are related. */
export function commonLength(strings: Strings): number {
  const [first, second] = letterCounts(strings);
  return first.reduce((sum, count, code) => sum + Math.min(count, second[code]), 0);
}

export function isRelated(strings: Strings): boolean {
  return commonLength(strings) === Math.max(strings.first.length, strings.second.length);
}

/** The name of a generated instance, with its alphabet size, length and seed. */
export const RANDOM_NAME = /^random:a(\d+)-n(\d+)-s(\d+)$/;

const oriented = new WeakMap<Instance, Strings>();

export const hasReversals = ({ reversals }: Instance): boolean => (reversals ?? "none") !== "none";

/** The instance with signs and complements resolved: equal codes match forwards, and opposite ones in reverse. */
export function orient(instance: Instance): Strings {
  if (!hasReversals(instance)) return instance;
  const strings = oriented.get(instance) ?? recode(instance);
  oriented.set(instance, strings);
  return strings;
}
