import { attempt, InputError } from "../../model/errors.js";
import { encode, type Instance, isRelated, MAX_LENGTH } from "../../model/instance.js";
import { withoutSigns } from "../../model/strands.js";
import { Ambiguity } from "../decide.js";
import { normalise, splitTokens } from "../letters.js";
import { withoutBrackets } from "./lists.js";

export const PLAIN_TEXT = "plain text";

type PlainFormat = "letters" | "tokens" | "one-line";

const NUMBER = /^[-+]?(\d{1,8}([.,]\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Two lines, or both strings on one, perhaps under a header of numbers. */
export function parsePlain(allLines: readonly string[], format?: PlainFormat): Instance {
  const isComment = (line: string): boolean =>
    /^(FILE:|# |sep=.$)/.test(line) || (allLines.length > 2 && line[0] === "#");
  const firstData = format && allLines.length <= 2 ? 0 : allLines.findIndex((line) => !isComment(line));
  const lines = allLines.slice(Math.max(firstData, 0)).map(normalise);
  const last = lines[lines.length - 1];

  const halves = (format ?? "one-line") === "one-line" || lines.length === 1 ? splitInTwo(last) : undefined;
  const inner = format === "one-line" ? undefined : format;
  const [best, rival] = [
    ...(format !== "one-line" && lines.length >= 2
      ? readUnder(lines.slice(0, -2), lines.slice(-2), inner)
      : []),
    ...(halves ? readUnder(lines.slice(0, -1), halves, inner) : []),
  ].sort((a, b) => b.support - a.support);
  if (!best && lines.length === 1)
    throw new InputError("found one string; give two lines, two strings on one line, or a second file");
  if (!best)
    throw new InputError(
      `found ${lines.length} lines; give two strings on a line each, with at most a header of numbers above, or FASTA, or a sheet with just two rows or columns of them`,
    );
  if (best.result instanceof InputError) throw best.result;
  if (rival?.support !== best.support) return best.result;
  throw new Ambiguity(
    "this could be two lines of tokens, or a header and two strings on one line",
    "tokens",
    "one-line",
  );
}

/** The reading of two strings under a header, with how well the file bears it out. None, if that is no header. */
function readUnder(header: string[], [first, second]: string[], format?: "letters" | "tokens") {
  if (header.some((line) => line.length > 80)) return [];
  const numbers = header.flatMap((line) => (NUMBER.test(line) ? [line] : splitTokens(line)));
  if (numbers.length > 8 || !numbers.every((field) => NUMBER.test(field))) return [];
  const result = attempt(() => parseTwoLines(first, second, format));
  const support = result instanceof InputError ? -1 : judge(result, header, numbers);
  return support === undefined ? [] : [{ result, support }];
}

/** Related strings and a header that states their length each speak for a reading. A header needs one of the two. */
function judge(instance: Instance, header: string[], numbers: string[]): number | undefined {
  const related = isRelated(withoutSigns(instance));
  if (header.length === 0) return related ? 2 : 0;
  const { first, letters } = instance;
  const statesLength = first.length > 2 && numbers.some((field) => Number(field) === first.length);
  // A line as long as the strings may well be a third string.
  const lookalikes = header
    .flatMap((line) => [splitTokens(line), [...line]])
    .filter((one) => one.length === first.length);
  if (first.length > 1 && lookalikes.length > 0) {
    const spelled = Array.from(first, (code) => letters[code]);
    if (!statesLength || !related || lookalikes.some((one) => isRelated(encode(one, spelled))))
      return undefined;
  }
  if (related && statesLength) return 2;
  return related || statesLength ? 0 : undefined;
}

/** Splits at the strongest separator that the line has, if that gives two parts. */
function splitInTwo(line: string): string[] | undefined {
  for (const separator of [/\t+/, /\s+/, /;+/, /,+/]) {
    const parts = line.split(separator, 4).filter((part) => /[^\s,;]/.test(part));
    // A part with spaces in it needs a tab beside it, and "1,2, 3" is one list.
    if (parts.length === 2 && !(/[,;]$/.test(parts[0]) && /[,;]/.test(parts[0].slice(0, -1))))
      return parts.map((part) => part.trim());
    if (parts.length > 2) return undefined;
  }
  return undefined;
}

/** Letters, unless a line has separators. */
export function parseTwoLines(first: string, second: string, format?: "letters" | "tokens"): Instance {
  if (format === "letters") return encode(first, second);
  const [one, other] = [splitTokens(first), splitTokens(second)];
  if (format === "tokens") return encode(one, other);
  if (one.length === 1 && other.length === 1) return encode(one[0], other[0]);

  const tokens = withoutBrackets(encode(one, other));
  if (isRelated(tokens)) return tokens;
  const isLoneWord = (lone: string[], list: string[]): boolean =>
    lone.length === 1 && !list.includes(lone[0]);
  const isAnagram = (): boolean =>
    first.length === second.length && first.length <= MAX_LENGTH && isRelated(encode(first, second));
  if (!(isLoneWord(one, other) || isLoneWord(other, one) || isAnagram())) return tokens;
  throw new Ambiguity(
    "the lines could be tokens, or letters among which are spaces or commas",
    "tokens",
    "letters",
  );
}
