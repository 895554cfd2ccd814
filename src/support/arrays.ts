/** Where each key's run begins once `keys` is sorted; one more entry holds the total. */
export function bucketStarts(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** A stable counting sort. */
export function sortByKey(
  items: Int32Array,
  keys: Int32Array,
  keyCount: number,
): { sorted: Int32Array; starts: Int32Array } {
  const starts = bucketStarts(keys, keyCount);
  const next = starts.slice();
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[next[keys[i]]++] = items[i];
  return { sorted, starts };
}

/** Sorts the items stably by keys that are whole numbers within a small range. */
export function sortBy(items: Int32Array, keyOf: (item: number) => number): Int32Array {
  const keys = items.map(keyOf);
  let [least, most] = [0, 0];
  for (let i = 0; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  for (let i = 0; i < keys.length; i++) keys[i] -= least;
  return sortByKey(items, keys, most - least + 1).sorted;
}

/** The built-in filter goes through a plain array, which is several times slower and larger. */
export function filter(items: Int32Array, keep: (item: number, place: number) => boolean): Int32Array {
  const kept = new Int32Array(items.length);
  let count = 0;
  for (let i = 0; i < items.length; i++) if (keep(items[i], i)) kept[count++] = items[i];
  return kept.subarray(0, count);
}

export function concat(left: Int32Array, right: ArrayLike<number>): Int32Array {
  const joined = new Int32Array(left.length + right.length);
  joined.set(left);
  joined.set(right, left.length);
  return joined;
}

/** Gives the numbers 0, 1, ..., count - 1. */
export function range(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** The representative of an item in a union-find forest. */
export function findRoot(parent: Int32Array, item: number): number {
  let at = item;
  while (parent[at] !== at) at = parent[at] = parent[parent[at]];
  return at;
}

/** A copy with twice the room, and `extra` more. */
export function grown(numbers: Int32Array, extra = 0): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * numbers.length + extra);
  larger.set(numbers);
  return larger;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Picks the first item, the last, and some that are evenly spread between them. */
export function spreadOver<T>(items: readonly T[], count: number): T[] {
  const places = Array.from({ length: count }, (_, i) => Math.round((i * (items.length - 1)) / (count - 1)));
  return items.filter((_, place) => places.includes(place));
}
