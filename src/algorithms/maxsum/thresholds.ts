import * as fixedPoint from "./fixed-point.js";

const MAX_SHORTLIST = 48;

export interface Thresholds {
  /** For each group with b members in the second string: its b-th largest offer, and the next. */
  readonly high: Int32Array;
  readonly low: Int32Array;
  readonly update: (groupCount: number) => void;
}

export function createThresholds(bounds: Int32Array, offer: Int32Array): Thresholds {
  const { min, max, clamp, HUGE, MAX_MESSAGE } = fixedPoint;
  const high = new Int32Array(bounds.length >> 1);
  const low = new Int32Array(bounds.length >> 1);
  const shortlist = new Int32Array(MAX_SHORTLIST + 1);

  const store = (g: number, one: number, other: number): void => {
    high[g] = clamp(max(one, other), MAX_MESSAGE);
    low[g] = clamp(min(one, other), MAX_MESSAGE);
  };

  /** The threshold moves little between sweeps, so only the few offers next to the old one are sorted. */
  const searchNearOld = (g: number, begin: number, end: number, leftOut: number): void => {
    const pivot = (high[g] + low[g]) >> 1;
    let excess = leftOut;
    let above = HUGE;
    let below = HUGE;
    for (let k = begin; k < end; k++) {
      const distance = (offer[k] - pivot) | 0;
      const isBelow = distance >> 31;
      excess = (excess + isBelow) | 0;
      above = min(above, (distance & ~isBelow) | (HUGE & isBelow));
      below = min(below, (~distance & isBelow) | (HUGE & ~isBelow));
    }
    const last = Math.abs(excess);
    if (last === 0) {
      store(g, pivot + above, pivot + ~below);
    } else if (last > MAX_SHORTLIST) {
      const sorted = offer.slice(begin, end).sort();
      store(g, sorted[leftOut], sorted[leftOut - 1]);
    } else {
      const flip = excess >> 31;
      for (let i = 0; i <= last; i++) shortlist[i] = HUGE;
      for (let k = begin, farthest = HUGE; k < end; k++) {
        // Offers on the wrong side of the pivot come out above HUGE.
        const distance = ((offer[k] - pivot) ^ flip) & 0x3fffffff;
        if (distance >= farthest) continue;
        for (let i = last; i > 0; i--) shortlist[i] = max(shortlist[i - 1], min(shortlist[i], distance));
        shortlist[0] = min(shortlist[0], distance);
        farthest = shortlist[last];
      }
      store(g, pivot + (shortlist[last] ^ flip), pivot + (shortlist[last - 1] ^ flip));
    }
  };

  const update = (groupCount: number): void => {
    for (let g = 0; g < groupCount; g++) {
      const begin = bounds[2 * g];
      const end = bounds[2 * g + 2];
      const inFirst = bounds[2 * g + 1] - begin;
      const inSecond = end - begin - inFirst;
      const fewer = min(inFirst, inSecond);
      if (fewer > 2) {
        searchNearOld(g, begin, end, inFirst);
        continue;
      }
      // The three largest offers are enough, or the three smallest where the first string has fewer.
      const flip = (inFirst - inSecond) >> 31;
      let first = -HUGE;
      let second = -HUGE;
      let third = -HUGE;
      for (let k = begin; k < end; k++) {
        const value = offer[k] ^ flip;
        third = max(third, min(second, value));
        second = max(second, min(first, value));
        first = max(first, value);
      }
      store(g, second ^ flip, (fewer === 1 ? first : third) ^ flip);
    }
  };

  return { high, low, update };
}
