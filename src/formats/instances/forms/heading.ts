// What may stand above the strings of a plain file: a FILE: line, a header of numbers, and titles.

import type { Instance } from "../../../problem/instance.js";
import { Stop, splitWords } from "./lines.js";
import { GENE_TITLE, isNumber, kindOf, SEQUENCE_TITLE } from "./words.js";

export const MOST_HEADING_LINES = 12;
const MOST_NUMBERS = 8;

/**
 * Refuses a heading if one of its lines could be a further string or a row of a table. `count` is the number of the
 * file's lines.
 */
export function requireHeading(above: readonly string[], instance: Instance, count: number): Instance {
  const rows = above
    .slice(0, MOST_HEADING_LINES + 1)
    .map((line) =>
      line.startsWith("FILE:") ? [] : isNumber(line) && !instance.genes ? [line] : splitWords(line),
    );
  const lengths = [instance.first.length, instance.second.length];
  const statesLength = rows.flat().some((word) => Number(word) > 2 && lengths.includes(Number(word)));
  const isHeading = (words: string[]): boolean =>
    words.length === 0 ||
    (words.every(isNumber)
      ? isHeader(words, instance, statesLength, above.length === 1)
      : isTitle(words, instance));
  // Of the lines that are as wide as the rows of genes, only one can be their header.
  const [, secondWide] = [...rows.keys()].filter(
    (i) => instance.genes && rows[i].length >= Math.max(4, Math.min(...lengths)),
  );
  // Single words on consecutive lines are a list of genes. Only one such word may stand above two sequences, as their
  // title.
  const lone = [...rows.keys()].filter((i) => rows[i].length === 1 && !isNumber(rows[i][0]));
  const wrong = rows.findIndex(
    (words, i) => i === MOST_HEADING_LINES || i === secondWide || i === lone[1] || !isHeading(words),
  );
  if (wrong < 0) return instance;
  throw new Stop(
    above[wrong],
    `is neither a title nor a header of numbers, so there are ${count} lines where two strings should be; keep just those two, or give FASTA`,
  );
}

function isHeader(
  numbers: readonly string[],
  instance: Instance,
  statesLength: boolean,
  isAlone: boolean,
): boolean {
  const { first, second, letters, genes } = instance;
  const items = genes || numbers.length > 1 ? numbers : [...numbers[0]];
  const isAsLong = items.length > 1 && [first.length, second.length].includes(items.length);
  if (!letters.some(isNumber)) return numbers.length <= MOST_NUMBERS || isAsLong;
  if (numbers.length > MOST_NUMBERS) return false;
  const allOccur = items.length > 1 && items.every((item) => letters.includes(item));
  if (statesLength) return !isAsLong || (!allOccur && (isAlone || !genes));
  return !isAsLong && !allOccur && (Boolean(genes) || !letters.every(isNumber));
}

function isTitle(words: readonly string[], { first, second, letters, genes }: Instance): boolean {
  if (words.length === 1 && (SEQUENCE_TITLE.test(words[0]) || GENE_TITLE.test(words[0]))) return true;
  const known = new Set(letters);
  const isMostlyKnown = (items: readonly string[]): boolean =>
    2 * items.filter((item) => known.has(item)).length >= items.length;
  const spelled = Array.from(first.subarray(0, 30), (code) => letters[code]).join("");
  const kinds = new Set(genes ? letters.map(kindOf) : [kindOf(spelled)]);
  if (words.every((word) => kinds.has(kindOf(word)))) return false;
  if (!genes && words.length === 1 && kindOf(spelled).startsWith("like")) return false;
  const shortest = Math.min(first.length, second.length);
  // If the strings have only two genes each, a line of two words above them could be a row of a table.
  if (genes && shortest <= 2 && words.length === 2) return false;
  if (genes)
    return (
      !isMostlyKnown(words) && !words.some((word) => word.length > 1 && !isNumber(word) && known.has(word))
    );
  return !words.some(
    (word) => (words.length === 1 || 2 * word.length >= shortest) && isMostlyKnown([...word]),
  );
}
