import { InputError, quote } from "../../support/errors.js";
import type { Instance, Strings } from "../instance.js";

/** IUPAC's codes, each with its complement. */
const PAIRS = ["CG", "RY", "KM", "BV", "DH", "SS", "WW", "NN"];

export function hasSigns({ genes, letters }: Instance): boolean {
  return Boolean(genes) && letters.some((gene) => /^[-−]./.test(gene));
}

/** Moves the strand in front of each gene's name, where it follows it, as in "dnaA+" or "gyrB(-)". */
export function withSignsInFront(instance: Instance): Instance {
  const { genes, letters } = instance;
  if (!genes || letters.some((gene) => /^[-+−]/.test(gene))) return instance;
  const moved = letters.map((gene) => gene.replace(/^(.+?)(?:([-+−])|\(([-+−])\))$/s, "$2$3$1"));
  const names = new Set(letters);
  // Some names end in a sign of their own, so all must have one, or a gene must occur with and without.
  const areStrands =
    moved.every((gene) => /^[-+−]/.test(gene)) ||
    moved.some((gene) => /^[-−]/.test(gene) && names.has(gene.slice(1)));
  return areStrands ? { ...instance, letters: moved } : instance;
}

/** Gives each letter a code for each direction, so that `opposite` says what it becomes in a reversed block. */
export function recode(instance: Instance): Strings {
  const bothWays = spellingOf(instance);
  const codes = new Map<string, number>();
  const codeOf = (letter: string): number => codes.get(letter) ?? codes.set(letter, codes.size).size - 1;
  const pairs = instance.letters.map((letter) => bothWays(letter).map(codeOf));
  const opposite = new Int32Array(codes.size);
  for (const [forward, reverse] of pairs) [opposite[forward], opposite[reverse]] = [reverse, forward];
  const [first, second] = [instance.first, instance.second].map((string) =>
    string.map((code) => pairs[code][0]),
  );
  return { first, second, letters: [...codes.keys()], opposite };
}

/** What a letter reads as, forwards and in reverse. */
function spellingOf({ genes, reversals, letters }: Instance): (letter: string) => string[] {
  if (genes) {
    return (gene) => {
      const name = gene.replace(/^[-+−](?=.)/s, "");
      if (reversals === "unsigned") return [name, name];
      return /^[-−]./s.test(gene) ? [`-${name}`, `+${name}`] : [`+${name}`, `-${name}`];
    };
  }
  if (reversals === "unsigned") return (letter) => [letter, letter];
  const isRna = letters.some((letter) => /u/i.test(letter)) && !letters.some((letter) => /t/i.test(letter));
  const pairs = [...PAIRS, isRna ? "AU" : "AT"].flatMap((pair) => [pair, pair.toLowerCase()]);
  return (letter) => {
    const pair = pairs.find((one) => one.includes(letter));
    if (pair) return [letter, pair[0] === letter ? pair[1] : pair[0]];
    const cause = /u/i.test(letter)
      ? "the strings have both T and U"
      : `${quote(letter)} is no letter of DNA or RNA`;
    throw new InputError(
      `${cause}, so there is no reverse complement; use --reversals=unsigned, or write genes with spaces between them`,
    );
  };
}
