import * as fixedPoint from "../fixed-point.js";
import type { Rates } from "../groups.js";
import * as fields from "./layout.js";

const MOST = { message: 8 * fields.LEAN_UNIT, belief: 5 * fields.LEAN_UNIT };

/**
 * The groups' half of a sweep. The best offers of both strings pair up for as long as a pair gains, and each
 * member is told the price at which it would enter or leave. The function returns the number of unpaired pieces.
 */
export function createLeanGroupPass({
  groups,
  chunkStart,
  suffixOf,
  state,
}: fields.Layout): (rates: Rates, noise: number, salt: number, byText?: Float32Array) => number {
  const { min, max, clamp, HUGE } = fixedPoint;
  const { BELIEF, MESSAGE, AVERAGE } = fields;
  const { message: MAX_MESSAGE, belief: MAX_BELIEF } = MOST;
  /** For each string, its three best offers in the group at hand, and how many of its pieces are on the best path. */
  const top = new Int32Array(8);
  const sorted = [new Int32Array(chunkStart.length + 2), new Int32Array(chunkStart.length + 2)];
  /**
   * The six numbers of a sweep: damping's step in 32nds, averaging and reinforcement in 4096ths, the noise's width,
   * its salt, and the group's text noise.
   */
  const rates = new Int32Array(6);

  const findBestThree = (from: number, to: number, place: number, into: number): void => {
    let first = -HUGE;
    let second = -HUGE;
    let third = -HUGE;
    let chosen = 0;
    for (let chunk = from; chunk < to; chunk++) {
      const piece = chunkStart[chunk] + place;
      if (piece >= chunkStart[chunk + 1]) continue;
      const belief = state[piece + BELIEF];
      const offer = belief - state[piece + MESSAGE];
      chosen += (0 - belief) >>> 31;
      third = max(third, min(second, offer));
      second = max(second, min(first, offer));
      first = max(first, offer);
    }
    top[into] = first;
    top[into + 1] = second;
    top[into + 2] = third;
    top[into + 3] = chosen;
  };

  /** Sorts the offers above `floor`, best first, and puts the best of the others after them. */
  const sortOffers = (from: number, to: number, place: number, floor: number, into: Int32Array): void => {
    let count = 0;
    let rest = -HUGE;
    for (let chunk = from; chunk < to; chunk++) {
      const piece = chunkStart[chunk] + place;
      if (piece >= chunkStart[chunk + 1]) continue;
      const offer = state[piece + BELIEF] - state[piece + MESSAGE];
      if (offer > floor) into[count++] = offer;
      else rest = max(rest, offer);
    }
    if (count > 24) into.subarray(0, count).sort().reverse();
    for (let i = 1; i < count; i++) {
      const offer = into[i];
      let k = i;
      for (; k > 0 && into[k - 1] < offer; k--) into[k] = into[k - 1];
      into[k] = offer;
    }
    into[count] = rest;
  };

  /** An offer from `cutoff` up is in a pair, and gets the message `inside`. */
  const reply = (
    from: number,
    to: number,
    place: number,
    cutoff: number,
    inside: number,
    outside: number,
  ): void => {
    for (let chunk = from; chunk < to; chunk++) {
      const piece = chunkStart[chunk] + place;
      if (piece >= chunkStart[chunk + 1]) continue;
      const old = state[piece + MESSAGE];
      const offer = state[piece + BELIEF] - old;
      const fresh = inside + ((outside - inside) & ((offer - cutoff) >> 31));
      const damped = old + (Math.imul(fresh - old, rates[0]) >> 5);
      const average = state[piece + AVERAGE];
      const mean =
        average + ((Math.imul(clamp(offer + damped, MAX_BELIEF) - average, rates[1]) + 2048) >> 12);
      const hash = Math.imul(piece ^ rates[4], 0x9e3779b1);
      const noise = Math.imul(Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >> 20, rates[3]) >> 12;
      state[piece + MESSAGE] = damped;
      state[piece + AVERAGE] = mean;
      state[piece] = damped + (Math.imul(mean, rates[2]) >> 12) + noise + rates[5];
    }
  };

  const passAll = (byText?: Float32Array): number => {
    let unpaired = 0;
    for (let g = 0; g < groups.length; g += 5) {
      const place = groups[g + 4];
      if (byText) rates[5] = fields.LEAN_UNIT * byText[suffixOf[groups[g]]];
      findBestThree(groups[g], groups[g + 1], place, 0);
      findBestThree(groups[g + 2], groups[g + 3], place, 4);
      unpaired += Math.abs(top[3] - top[7]);
      // The worst offers that are in a pair, and the best that are not.
      let inX = HUGE;
      let inY = HUGE;
      let outX = top[0];
      let outY = top[4];
      if (top[2] + top[6] > 0) {
        const [x, y] = sorted;
        sortOffers(groups[g], groups[g + 1], place, -top[6] < top[2] ? -top[6] : top[2] - 1, x);
        sortOffers(groups[g + 2], groups[g + 3], place, -top[2] < top[6] ? -top[2] : top[6] - 1, y);
        let pairs = 3;
        while (x[pairs] + y[pairs] > 0) pairs++;
        inX = x[pairs - 1];
        inY = y[pairs - 1];
        outX = x[pairs];
        outY = y[pairs];
      } else if (outX + outY > 0) {
        const pairs = top[1] + top[5] > 0 ? 2 : 1;
        inX = top[pairs - 1];
        inY = top[pairs + 3];
        outX = top[pairs];
        outY = top[pairs + 4];
      }
      const high = clamp(min(inX, 0 - outY), MAX_MESSAGE);
      const low = clamp(max(outX, 0 - inY), MAX_MESSAGE);
      reply(groups[g], groups[g + 1], place, inX, 0 - low, 0 - high);
      reply(groups[g + 2], groups[g + 3], place, inY, high, low);
    }
    return unpaired;
  };

  return ({ damping, averaging, reinforcement }, noise, salt, byText) => {
    rates.set([
      Math.ceil((1 - damping) * 32),
      Math.ceil(averaging * 4096),
      Math.round(reinforcement * 4096),
      Math.ceil(noise * fields.LEAN_UNIT),
      salt,
      0,
    ]);
    return passAll(byText);
  };
}
