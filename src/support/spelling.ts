import { closest, distance } from "fastest-levenshtein";

const plain = (name: string): string => name.slice(0, 100).toLowerCase().replace(/[-_ ]/g, "");

/** The known name that `written` is a slip for, if there is one. */
export function suggestSlip(written: string, known: readonly string[]): string | undefined {
  const [word, names] = [plain(written), known.map(plain)];
  const nearest = closest(word, names);
  const isSwap = word.length === nearest.length && [...word].sort().join() === [...nearest].sort().join();
  const allowed = word.length > 6 || isSwap ? 2 : word.length > 2 ? 1 : 0;
  // Slips in the first letter are rare, and other words are not: "block" is no slip for "clock".
  const isSlip = distance(word, nearest) <= allowed && (word[0] === nearest[0] || word.length > 6);
  return isSlip ? known[names.indexOf(nearest)] : undefined;
}

/** Suggests the name that `written` is a slip for, or else a name that begins with it. */
export function suggest(written: string, known: readonly string[]): string | undefined {
  const word = plain(written);
  return suggestSlip(written, known) ?? known.find((name) => word.length > 2 && plain(name).startsWith(word));
}
