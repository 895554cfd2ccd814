export interface SortedSuffixes {
  /** The positions, sorted by the suffix that starts there. */
  readonly order: Int32Array;
  /** For each place in `order`, the length of the prefix shared with the suffix before it. */
  readonly lcp: Int32Array;
}

/** The sort gives up after this many comparisons of letters for each suffix. */
const COMPARISONS = 24;

/**
 * Sorts suffixes by their first letters, packed into doubles for the built-in sort, and the few ties by
 * comparing. On strings without long repeats this takes a third of the time of induced sorting, mostly
 * by giving V8 fewer loops to warm up. On the others it gives up after linear work.
 */
export function sortByPrefix(text: Int32Array, alphabetSize: number): SortedSuffixes | undefined {
  const size = text.length;
  const keys = packPrefixes(text, alphabetSize).sort();
  const order = new Int32Array(size);
  const lcp = new Int32Array(size);
  let credit = size;
  for (let i = 0; i < size; i++) {
    credit += COMPARISONS;
    const at = keys[i] - Math.floor(keys[i] / size) * size;
    // An insertion sort, in which only suffixes with the same packed prefix ever move.
    let place = i;
    let shared = 0;
    for (; place > 0; place--) {
      const before = order[place - 1];
      for (shared = 0; text[at + shared] === text[before + shared]; ) shared++;
      credit -= shared + 1;
      if (credit < 0) return undefined;
      if (text[before + shared] < text[at + shared]) break;
      order[place] = before;
      if (place < i) lcp[place + 1] = lcp[place];
      lcp[place] = shared;
      shared = 0;
    }
    order[place] = at;
    lcp[place] = shared;
  }
  return { order, lcp };
}

function packPrefixes(text: Int32Array, alphabetSize: number): Float64Array {
  const size = text.length;
  const width = Math.floor(Math.log(2 ** 52 / size) / Math.log(alphabetSize));
  const weight = alphabetSize ** (width - 1);
  const keys = new Float64Array(size);
  for (let at = size - 1, prefix = 0; at >= 0; at--) {
    prefix = Math.floor(prefix / alphabetSize) + text[at] * weight;
    keys[at] = prefix * size + at;
  }
  return keys;
}
