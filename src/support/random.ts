import alea from "seedrandom/lib/alea.js";

/** Draws a number uniformly from [0, 1). */
export type Random = () => number;

export function createRandom(seed: number | string): Random {
  // Alea hashes its seed. The default generator cycles it, so that "1" and "11" would be one stream.
  return alea(String(seed));
}

export function shuffle<T extends { length: number; [index: number]: unknown }>(items: T, random: Random): T {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}
