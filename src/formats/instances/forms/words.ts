// The kinds of words that the grammars are stated in.

import { beginsWithCounts, encode, type Instance } from "../../../problem/instance.js";
import { InputError, quote } from "../../../support/errors.js";

/** What people write above a column of sequences, and above one of genes. */
export const SEQUENCE_TITLE = /^(seq(uence)?s?|strings?|dna|text)$/i;
export const GENE_TITLE = /^(genes?|gene[ _]?(name|order)s?|names?)$/i;
/** These words are no genes: punctuation alone, a label, a comment, or half of a pair of brackets. */
const NO_GENE = /^[!-/:-@[-`{-~]+$|[:=]$|^(#|\/\/)|^[[({][^\])}]*$|^[^[({]*[\])}]$/;

export const isNumber = (word: string): boolean =>
  /^[-+−]?(\d{1,29}([.,]\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word);

/** Classifies a word. Words of one kind may be parts of the same list, as are names that differ only in their digits. */
export function kindOf(word: string): string {
  if (/[\s,;]/.test(word)) return "list";
  if (isNumber(word)) return "number";
  if (/^[-+−]?.$/u.test(word)) return "letter";
  if (word.length >= 30 || /^([ACGTUNacgtun]{3,}|[A-Z]{10,}|[a-z]{10,})$/.test(word)) return "sequence";
  if (/^[-+−]?[A-Z]+$/.test(word)) return "upper case";
  return /^[-+−]?[a-z]+$/.test(word) ? "lower case" : `like ${word.replace(/^[-+−]|\d+/g, "")}`;
}

/** Whether two cells may be the two strings, and not just two names. */
export function mayBeStrings(one: string, other: string): boolean {
  // Whether a word counts as a sequence depends on its length, so a short string may stand beside a long one.
  const isBesideSequence =
    [one, other].some((word) => kindOf(word) === "sequence") && /^([A-Z]+|[a-z]+|\d+)$/.test(one + other);
  return isBesideSequence || (kindOf(one) === kindOf(other) && !/^(like|letter)/.test(kindOf(one)));
}

/**
 * Encodes two lists of genes. If a spreadsheet has split a printed list into cells, its brackets are on the first gene
 * and the last.
 */
export function encodeGenes(lists: readonly (readonly string[])[]): Instance {
  const isPrinted = lists.every((genes) => /^\[./.test(genes[0]) && /.\]$/.test(genes.at(-1) ?? ""));
  const [first, second] = lists.map((genes) => {
    if (!isPrinted) return genes;
    const opened = genes.with(0, genes[0].slice(1));
    return opened.with(-1, opened[opened.length - 1].slice(0, -1));
  });
  return requireGenes(encode(first, second));
}

export function refuseCounts(instance: Instance): void {
  if (!beginsWithCounts(instance)) return;
  throw new InputError(
    "each string begins with the number of its other tokens, which may be a count or a token; remove it, or pass --format=tokens if it is a token",
  );
}

export function requireGenes(instance: Instance): Instance {
  const odd = instance.letters.find((gene) => NO_GENE.test(gene));
  if (odd === undefined) return instance;
  throw new InputError(
    `${quote(odd)} is no name of a gene; remove it if it is punctuation, a label or a comment, or else pass --format=tokens`,
  );
}

/** The instance with a name for each string. */
export function withNames(instance: Instance, names: readonly string[]): Instance {
  const [first, second] = [instance.first, instance.second].map(({ length }, i) => [
    { name: names[i], length, circular: false },
  ]);
  return { ...instance, chromosomes: { first, second } };
}

/** Whether the first items of two lists differ, and occur nowhere else. */
export function beginWithNames([one, other]: readonly (readonly string[])[]): boolean {
  const names = [one[0], other[0]];
  return names[0] !== names[1] && names.every((name) => !one.includes(name, 1) && !other.includes(name, 1));
}
