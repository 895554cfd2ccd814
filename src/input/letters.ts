import { InputError } from "../model/errors.js";
import { MAX_LENGTH, tooLong } from "../model/instance.js";

const TOKEN = /"([^"]*)"(?![^\s,;])|[^\s,;]+/g;
/** What people write above a column of sequences or genes. */
export const COLUMN_TITLE = /^(seq(uence)?s?|strings?|genes?|gene[ _]?(name|order)s?|names?|dna|text)$/i;
/** Room for 200 MB of FASTA at 60 letters a line, within a heap of 512 MB. */
const MAX_LINES = 4_000_000;
/** Unicode normalisation takes time quadratic in the accents on one letter. */
const MAX_ACCENTS = 30;
// Joined files carry marks in the middle, and old DOS files end in Ctrl-Z.
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const INVISIBLE = /[\ufeff\u200b\x1a]+/g;
const MAX_INVISIBLE = 1_000_000;

/** The lines that are not blank, trimmed. A spreadsheet's empty row counts as blank. */
export function splitLines(chunks: Iterable<string>): string[] {
  const lines: string[] = [];
  let [count, invisible, hasHeader] = [0, 0, false];
  for (const chunk of chunks) {
    invisible += countMatches(chunk, INVISIBLE, MAX_INVISIBLE);
    if (invisible > MAX_INVISIBLE)
      throw new InputError("this is full of invisible characters; save it again as plain text");
    for (const [line] of chunk.replace(INVISIBLE, "").matchAll(/[^\r\n\u0085\u2028\u2029]+/g)) {
      if (++count > MAX_LINES)
        throw new InputError(
          `there are more than the maximum of ${MAX_LINES} lines; extract the two strings, or write longer lines`,
        );
      hasHeader ||= line[0] === ">";
      // Under a header, a lone semicolon may end a chromosome.
      if (/[^\s,;]/.test(line) || (hasHeader && line.trim() === ";")) lines.push(line.trim());
    }
  }
  return lines;
}

/** Stops once it is past `most`, and stores nothing. `pattern` is global. */
export function countMatches(text: string, pattern: RegExp, most: number): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= most && pattern.test(text); ) count++;
  return count;
}

/** Refuses lines with more tokens, or more letters in a token, than `strings` strings can have, before anything is copied. */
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
  if (line.includes("\ufffd")) {
    throw new InputError("the text is not valid UTF-8; name its encoding, as in --encoding=windows-1252");
  }
  if (!/[\u0300-\uffff]/.test(line)) return line;
  if (new RegExp(`\\p{M}{${MAX_ACCENTS + 1}}`, "u").test(line))
    throw new InputError(`a letter has more than ${MAX_ACCENTS} accents; is the file damaged?`);
  return line.normalize("NFC");
}

/** The fields between spaces, tabs, commas or semicolons. Double quotes around one are dropped. */
export function splitTokens(line: string): string[] {
  if (line.length > 2 * MAX_LENGTH && countMatches(line, TOKEN, MAX_LENGTH) > MAX_LENGTH) throw tooLong();
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(line); match; match = TOKEN.exec(line)) {
    if (match[1] !== "") tokens.push(match[1] ?? match[0]);
  }
  return tokens;
}

/** A line that a spreadsheet has saved as the first cell of a row. */
export function withoutPadding(line: string): string {
  let end = line.length;
  while (end > 0 && ",; \t".includes(line[end - 1])) end--;
  const isQuoted = line[0] === '"' && line.indexOf('"', 1) === end - 1;
  return isQuoted ? line.slice(1, end - 1).trim() : line.slice(0, end);
}
