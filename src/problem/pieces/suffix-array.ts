import { bucketStarts } from "../../support/arrays.js";

/**
 * Sorts the suffixes of `text` in linear time by induced sorting (Nong, Zhang and Chan's SA-IS).
 * The text has at least two letters, all below `alphabetSize`, and ends with its only 0.
 */
export function sortSuffixes(text: Int32Array, alphabetSize: number): Int32Array {
  const rising = markRising(text);
  const valleys = listValleys(rising);
  const bucketStart = bucketStarts(text, alphabetSize);
  const order = new Int32Array(text.length);

  induce(text, rising, bucketStart, valleys, order);
  const { names, count } = nameValleys(text, rising, valleys, order);
  const sorted = new Int32Array(valleys.length);
  if (count === valleys.length) {
    for (let i = 0; i < valleys.length; i++) sorted[names[i]] = valleys[i];
  } else {
    const inner = sortSuffixes(names, count);
    for (let i = 0; i < valleys.length; i++) sorted[i] = valleys[inner[i]];
  }
  induce(text, rising, bucketStart, sorted, order);
  return order;
}

/** Marks with 1 each suffix that is smaller than the next one. */
function markRising(text: Int32Array): Uint8Array {
  const rising = new Uint8Array(text.length).fill(1);
  for (let i = text.length - 2; i >= 0; i--) {
    rising[i] = text[i] === text[i + 1] ? rising[i + 1] : Number(text[i] < text[i + 1]);
  }
  return rising;
}

function listValleys(rising: Uint8Array): Int32Array {
  const valleys = new Int32Array(rising.length >> 1);
  let count = 0;
  for (let i = 1; i < rising.length; i++) if (rising[i] > rising[i - 1]) valleys[count++] = i;
  return valleys.subarray(0, count);
}

function induce(
  text: Int32Array,
  rising: Uint8Array,
  bucketStart: Int32Array,
  valleys: Int32Array,
  order: Int32Array,
): void {
  order.fill(0);
  let next = bucketStart.slice(1);
  for (let i = valleys.length - 1; i >= 0; i--) order[--next[text[valleys[i]]]] = valleys[i];
  next = bucketStart.slice();
  for (let i = 0; i < order.length; i++) {
    const before = order[i] - 1;
    if (before >= 0 && !rising[before]) order[next[text[before]]++] = before;
  }
  next = bucketStart.slice(1);
  for (let i = order.length - 1; i >= 0; i--) {
    const before = order[i] - 1;
    if (before >= 0 && rising[before]) order[--next[text[before]]] = before;
  }
}

/** Ranks the stretches from each valley to the next, equal stretches alike. */
function nameValleys(
  text: Int32Array,
  rising: Uint8Array,
  valleys: Int32Array,
  order: Int32Array,
): { names: Int32Array; count: number } {
  const nameAt = new Int32Array((text.length >> 1) + 1);
  let count = 1;
  let previous = order[0];
  for (let i = 1; i < order.length; i++) {
    const at = order[i];
    if (at === 0 || rising[at] <= rising[at - 1]) continue;
    for (let k = 0; ; k++) {
      if (text[at + k] !== text[previous + k] || rising[at + k] !== rising[previous + k]) {
        count++;
        break;
      }
      if (k > 0 && rising[at + k] > rising[at + k - 1]) break;
    }
    nameAt[at >> 1] = count - 1;
    previous = at;
  }
  return { names: valleys.map((at) => nameAt[at >> 1]), count };
}
