import { MAX_LENGTH, tooLong } from "../../../problem/instance.js";
import { InputError } from "../../../support/errors.js";

/** This many lines hold 200 MB of FASTA at 60 letters a line, and still fit a heap of 512 MB. */
const MAX_LINES = 4_000_000;
/** Unicode normalisation takes time quadratic in the accents on one letter. */
const MAX_ACCENTS = 30;
// Joined files carry marks in the middle, and old DOS files end in Ctrl-Z.
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const INVISIBLE = /[\ufeff\u200b\x1a]+/g;
const MAX_INVISIBLE = 1_000_000;
const WORD = /"([^"]*)"(?![^\s,;])|'([^'\s,;]+)'(?![^\s,;])|[^\s,;]+/g;

/** An instance file. */
export interface Source {
  readonly text: string;
  /** The lines that are not blank, trimmed. A spreadsheet's empty row counts as blank. */
  readonly lines: readonly string[];
}

/** Where a grammar stops, and why. The reader puts the line's number before it. */
export class Stop extends InputError {
  constructor(
    readonly line: string,
    reason: string,
    /** The same text may stand on a sound line too. Lines before this one, counted from 0, are not meant. */
    readonly from = 0,
  ) {
    super(reason);
  }
}

export function toSource(written: string): Source {
  if (countMatches(written, INVISIBLE, MAX_INVISIBLE) > MAX_INVISIBLE)
    throw new InputError("this is full of invisible characters; save it again as plain text");
  const text = written.replace(INVISIBLE, "");
  const lines: string[] = [];
  let [count, hasHeader] = [0, false];
  for (const [line] of text.matchAll(/[^\r\n\u0085\u2028\u2029]+/g)) {
    if (++count > MAX_LINES)
      throw new InputError(
        `there are more than the maximum of ${MAX_LINES} lines; extract the two strings, or write longer lines`,
      );
    hasHeader ||= line[0] === ">";
    // Under a header, a lone semicolon may end a chromosome.
    if (/[^\s,;"]/.test(line) || (hasHeader && line.trim() === ";")) lines.push(line.trim());
  }
  if (lines.length === 0)
    throw new InputError("the file is empty; give two strings, on a line each or as FASTA");
  return { text, lines };
}

export const isComment = (line: string): boolean => /^(#|\/\/\s|sep=.?$)/.test(line);

/** Counts the matches of a global pattern. It stops once it is past `most`, and stores nothing. */
export function countMatches(text: string, pattern: RegExp, most: number): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= most && pattern.test(text); ) count++;
  return count;
}

/** Refuses lines with more words, or more letters in a word, than `strings` strings can have, before anything is copied. */
export function refuseOversized(lines: readonly string[], strings: number): void {
  const most = strings * MAX_LENGTH;
  if (totalLength(lines) <= 2 * most) return;
  let count = 0;
  for (const line of lines) {
    const word = /[^\s,;]+/g;
    for (let end = 0; word.test(line); end = word.lastIndex) {
      // A letter may take two code units.
      if (++count > most + 100 || word.lastIndex - end > 2 * MAX_LENGTH + 100) throw tooLong();
    }
  }
}

export function totalLength(lines: readonly string[]): number {
  return lines.reduce((sum, line) => sum + line.length, 0);
}

export function normalise(line: string): string {
  if (line.includes("\ufffd"))
    throw new InputError("the text is not valid UTF-8; name its encoding, as in --encoding=windows-1252");
  if (!/[\u0300-\uffff]/.test(line)) return line;
  if (new RegExp(`\\p{M}{${MAX_ACCENTS + 1}}`, "u").test(line))
    throw new InputError(`a letter has more than ${MAX_ACCENTS} accents; is the file damaged?`);
  return line.normalize("NFC");
}

/** Splits a line at spaces, tabs, commas and semicolons, or else at `separator` alone. Quotes around a word are dropped. */
export function splitWords(line: string, separator?: string): string[] {
  const pattern = separator ? new RegExp(` ?"([^"]*)"|[^${separator}]+`, "g") : WORD;
  if (line.length > 2 * MAX_LENGTH && countMatches(line, pattern, MAX_LENGTH) > MAX_LENGTH) throw tooLong();
  const words: string[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    const word = match[1] ?? match[2] ?? (separator ? match[0].trim() : match[0]);
    if (word !== "") words.push(word);
  }
  return words;
}

/** Removes the empty cells that a spreadsheet adds when it saves a line as the first cell of a row. */
export function withoutPadding(line: string): string {
  let end = line.length;
  while (end > 0 && ",; \t".includes(line[end - 1])) end--;
  const isQuoted = line[0] === '"' && line.indexOf('"', 1) === end - 1;
  return isQuoted ? line.slice(1, end - 1).trim() : line.slice(0, end);
}
