import { attempt, InputError, quote } from "../support/errors.js";
import { hasSigns } from "./genomes/strands.js";
import { commonLength, encode, type Instance, isRelated, letterCounts, orient } from "./instance.js";

/**
 * If less than this share of the shorter string is common to both, the user is warned that the file may be the wrong
 * one.
 */
const NEXT_TO_NOTHING = 0.2;

export function requireRelated(instance: Instance): void {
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
    `the strings are not related: their counts differ for ${listed.join(", ")}; ${remedyFor(instance)}`,
  );
}

function remedyFor(instance: Instance): string {
  const signed: Instance = { ...instance, reversals: "signed" };
  if (attempt(() => isRelated(orient(signed))) === true)
    return "pass --reversals=signed, under which they are";
  const [first, second] = [instance.first, instance.second].map((string) =>
    Array.from(string, (code) => instance.letters[code].toUpperCase()),
  );
  if (isRelated(encode(first, second))) return "they differ only in case, so write both in the same one";
  if (
    instance.genes &&
    Math.min(first.length, second.length) > 1 &&
    isRelated(encode(first.slice(1), second.slice(1)))
  )
    return "pass --format=rows if each begins with its name, or else --unrelated";
  return adviseOnOverlap(instance) ?? "pass --unrelated to cover only the letters they have in common";
}

function adviseOnOverlap(instance: Instance): string | undefined {
  const shorter = Math.min(instance.first.length, instance.second.length);
  if (commonLength(orient(instance)) > NEXT_TO_NOTHING * shorter) return undefined;
  return "next to nothing is shared, so check the spelling, and that the file holds just the two strings";
}

/** What the user may want to know of an instance that was read as it is written. */
export function adviseOnInstance(instance: Instance, reversals?: unknown): string[] {
  const isIdle = reversals === "signed" && instance.genes && !hasSigns(instance);
  const onSigns =
    "no gene has a sign, so no block is reversed; to match blocks backwards, pass --reversals=unsigned";
  return [adviseOnOverlap(instance) ?? [], isIdle ? onSigns : []].flat();
}
