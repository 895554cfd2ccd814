import { InputError } from "../support/errors.js";
import { createRandom, shuffle } from "../support/random.js";
import { encode, type Instance, MAX_LENGTH } from "./instance.js";

export interface GenerateOptions {
  readonly length: number;
  readonly alphabetSize: number;
  readonly seed: number;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

function usesLetters({ length, alphabetSize }: GenerateOptions): boolean {
  // One token alone on a line would be read as a string of digits.
  return alphabetSize <= LETTERS.length || length === 1;
}

/** Uniform letters and a uniform shuffle of them. Stored checksums depend on every step here. */
function randomStrings({ length, alphabetSize, seed }: GenerateOptions): string[][] {
  if (!Number.isInteger(length) || length < 1 || length > MAX_LENGTH) {
    throw new InputError(`the length must be a whole number from 1 to ${MAX_LENGTH}, not ${length}`);
  }
  if (!Number.isSafeInteger(alphabetSize) || alphabetSize < 1) {
    throw new InputError(`the alphabet size must be a whole number from 1 up, not ${alphabetSize}`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
  const random = createRandom(`instance ${length} ${alphabetSize} ${seed}`);
  const useLetters = usesLetters({ length, alphabetSize, seed });
  const first = Array.from({ length }, () => {
    const code = Math.floor(random() * alphabetSize);
    return useLetters ? LETTERS[code % LETTERS.length] : String(code);
  });
  return [first, shuffle(first.slice(), random)];
}

/** A random instance by the paper's recipe. The same options always give the same instance. */
export function generate(options: GenerateOptions): Instance {
  const [first, second] = randomStrings(options);
  return usesLetters(options) ? encode(first.join(""), second.join("")) : encode(first, second);
}

/** The same instance as a file: capital letters, or numbers for an alphabet of more than 26. */
export function generateText(options: GenerateOptions): string {
  const separator = options.alphabetSize > LETTERS.length ? " " : "";
  return randomStrings(options)
    .map((string) => `${string.join(separator)}\n`)
    .join("");
}
