import { attempt, InputError, quote } from "./errors.js";
import { commonLength, encode, type Instance, isRelated, letterCounts } from "./instance.js";
import { hasSigns, orient } from "./strands.js";

/** With less of the shorter string in common, the file has most likely been misread. */
const NEXT_TO_NOTHING = 0.2;
const CHECK = "check the spelling, and that the file holds just the two strings";

/** `flag` is another way to read the file, under which the strings are related. */
export function requireRelated(instance: Instance, flag?: string): void {
  const strings = orient(instance);
  if (isRelated(strings)) return;
  const { letters, opposite } = strings;
  const [first, second] = letterCounts(strings);
  const differing = [...first.keys()].filter((code) => first[code] !== second[code]);
  const nameOf = (code: number): string =>
    [...new Set([code, opposite?.[code] ?? code])].map((one) => quote(letters[one])).join(" or ");
  const listed = differing.slice(0, 12).map((code) => `${nameOf(code)} (${first[code]} and ${second[code]})`);
  if (differing.length > listed.length) listed.push(`${differing.length - listed.length} more`);
  throw new InputError(
    `the strings are not related: their counts differ for ${listed.join(", ")}; ${remedyFor(instance, flag)}`,
  );
}

function remedyFor(instance: Instance, flag?: string): string {
  const signed: Instance = { ...instance, reversals: "signed" };
  if (attempt(() => isRelated(orient(signed))) === true)
    return "pass --reversals=signed, under which they are";
  if (flag) return `pass ${flag}, under which they are`;
  const [first, second] = [instance.first, instance.second].map((string) =>
    Array.from(string, (code) => instance.letters[code].toUpperCase()),
  );
  if (isRelated(encode(first, second))) return "they differ only in case, so write both in the same one";
  const [meant, flags] =
    hasSigns(instance) && !orient(instance).opposite
      ? [signed, "--reversals=signed --unrelated"]
      : [instance, "--unrelated"];
  return warnOfOverlap(meant)[0] ?? `pass ${flags} to cover only the letters they have in common`;
}

export function warnOfOverlap(instance: Instance): string[] {
  const common = commonLength(orient(instance));
  if (common > NEXT_TO_NOTHING * Math.min(instance.first.length, instance.second.length)) return [];
  return [`${common === 0 ? "no letter or gene is shared" : "next to nothing is shared"}, so ${CHECK}`];
}
