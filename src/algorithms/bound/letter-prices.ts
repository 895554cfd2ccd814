import { commonLength, familyOf, isRelated, type Strings } from "../../problem/instance.js";

/** All prices are multiples of 1 / GRID, so that no rounding can overstate a bound. */
export const GRID = 4096;
/**
 * Letters get prices only if each occurs at least this often on average. Otherwise the groups' own prices adjust soon
 * enough.
 */
const LETTERS_PER_KIND = 100;
/** A letter that one string has to spare is worth nearly nothing there, and nearly a whole block in the other. */
const FIRST_PRICE = 0.375;
/** The steps of the prices, in blocks. A step grows while the surplus keeps its sign, and shrinks when the sign changes. */
const STEP = { first: 0.01, most: 0.02, growth: 1.2, shrinking: 0.5 };

/**
 * Prices for the letters of unrelated strings. Each piece's price includes those of its letters, so they cancel as
 * the groups' do. All the groups' prices would otherwise have to find, each alone, that one string has letters to spare.
 * Charging for the letters that are covered is the same as crediting the idle ones, and then correcting the total.
 */
export interface LetterPrices {
  /** For each position, what leaving it uncovered adds to the saving. */
  readonly idle: Float64Array;
  /** What must be added to the saving of the best paths. */
  readonly correction: () => number;
  /** Takes a step against the surplus of covered letters. `step` has the length of the edge at each position of the best paths. */
  readonly adjust: (step: Int32Array) => void;
}

export function createLetterPrices(
  strings: Strings,
  lettersPerKind = LETTERS_PER_KIND,
): LetterPrices | undefined {
  const { first, second, letters } = strings;
  if (isRelated(strings) || commonLength(strings) < lettersPerKind * letters.length) return undefined;
  const secondStart = first.length + 1;
  // The separators are of a kind of their own, whose price stays 0.
  const kindAt = new Int32Array(secondStart + second.length + 1).fill(letters.length);
  kindAt.set(first.map((code) => familyOf(strings, code)));
  kindAt.set(
    second.map((code) => familyOf(strings, code)),
    secondStart,
  );
  const signAt = (at: number): number => (at < secondStart ? 1 : -1);
  const spare = new Float64Array(letters.length + 1);
  for (let at = 0; at < kindAt.length; at++) spare[kindAt[at]] += signAt(at);
  const price = spare.map((count) => -FIRST_PRICE * Math.sign(count));
  const pace = spare.map(() => STEP.first);
  const lastSign = new Float64Array(spare.length);
  const idle = new Float64Array(kindAt.length);
  const spread = (): void => {
    for (let at = 0; at < idle.length; at++) idle[at] = -signAt(at) * price[kindAt[at]];
  };
  spread();
  return {
    idle,
    correction: () => price.reduce((sum, value, kind) => sum + value * spare[kind], 0),
    adjust(step) {
      const surplus = spare.slice();
      for (let at = 0; at < idle.length; at += step[at])
        if (step[at] === 1) surplus[kindAt[at]] -= signAt(at);
      for (let kind = 0; kind < letters.length; kind++) {
        const sign = Math.sign(surplus[kind]);
        pace[kind] = Math.max(
          1 / GRID,
          Math.min(STEP.most, pace[kind] * (sign === lastSign[kind] ? STEP.growth : STEP.shrinking)),
        );
        price[kind] -= (sign * Math.round(pace[kind] * GRID)) / GRID;
        lastSign[kind] = sign;
      }
      spread();
    },
  };
}
