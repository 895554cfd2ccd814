import * as fixedPoint from "../fixed-point.js";
import * as fields from "./layout.js";

/** Chunks are touched this many at a time before they are used, so that their cache misses overlap. */
const BATCH = 256;
const WORST_BELIEF = 12 * fields.LEAN_UNIT;

/**
 * The strings' half of a sweep, from weights to beliefs. It counts costs: half a block for each piece or single
 * letter, less the piece's weight. `size` is that of the joined text; suffixes beyond it are of its reverse.
 */
export function createLeanStringPass(
  { shortest, room, chunkOf, state }: fields.Layout,
  size: number,
): () => void {
  const { min, max, HUGE } = fixedPoint;
  const { FIELDS, BELIEF } = fields;
  const HALF = fields.LEAN_UNIT >> 1;
  const WORST = WORST_BELIEF;
  const hasReverse = room.length > size;
  /** For each position, the least cost from there to the end, modulo 2³². */
  const ahead = new Int32Array(size + 1);
  /** For each position, what the best path through it loses against the best of all. */
  const detour = new Int32Array(size + 1);
  /** For each position, the first edge of the best path from there: its length, and its place in `state` or -1. */
  const step = new Int32Array(size + 1);
  const stepPiece = new Int32Array(size + 1);
  const sink = new Int32Array(1);

  const touch = (from: number, to: number): void => {
    let sum = 0;
    for (let at = from; at < to; at++) {
      sum = (sum + state[chunkOf[at]] + state[chunkOf[at] + FIELDS * max(0, room[at] - shortest)]) | 0;
    }
    if (hasReverse) for (let at = from; at < to; at++) sum = (sum + state[chunkOf[2 * size - 1 - at]]) | 0;
    sink[0] = sum;
  };

  const walkBackward = (from: number, to: number): void => {
    for (let at = to - 1; at >= from; at--) {
      const longest = room[at];
      const next = ahead[at + 1];
      // The length is packed into the low bits of the cost, so that one minimum finds both.
      let best = 1;
      for (let length = 2, last = min(longest, shortest - 1); length <= last; length++) {
        best = min(best, ((ahead[at + length] - next) << 8) | length);
      }
      const chunk = chunkOf[at];
      for (let length = shortest, piece = chunk; length <= longest; length++, piece += FIELDS) {
        best = min(best, ((ahead[at + length] - next - state[piece]) << 8) | length);
      }
      const cost = (next + HALF + (best >> 8)) | 0;
      if (!hasReverse || step[at] === 0 || ((cost - ahead[at]) | 0) <= 0) {
        const length = best & 255;
        ahead[at] = cost;
        step[at] = length;
        stepPiece[at] = (chunk + FIELDS * (length - shortest)) | ((length - shortest) >> 31);
      }
      if (hasReverse) offerReversed(at);
    }
  };

  /** Offers the reversed pieces that end at `end` to the positions where they start. */
  const offerReversed = (end: number): void => {
    const suffix = 2 * size - 1 - end;
    for (let length = shortest, piece = chunkOf[suffix]; length <= room[suffix]; length++, piece += FIELDS) {
      const cost = (ahead[end] + HALF - state[piece]) | 0;
      if (step[end - length] !== 0 && ((cost - ahead[end - length]) | 0) >= 0) continue;
      ahead[end - length] = cost;
      step[end - length] = length;
      stepPiece[end - length] = piece;
    }
  };

  const rateReversed = (end: number): void => {
    const suffix = 2 * size - 1 - end;
    for (let length = shortest, piece = chunkOf[suffix]; length <= room[suffix]; length++, piece += FIELDS) {
      const loss = (detour[end - length] + HALF - state[piece] + ahead[end] - ahead[end - length]) | 0;
      state[piece + BELIEF] = 0 - min(loss, WORST);
      detour[end] = min(detour[end], loss);
    }
  };

  const walkForward = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      if (hasReverse) rateReversed(at);
      // Edges without state all cost the same, so one minimum serves those that end here.
      let nearest = HUGE;
      for (let start = max(0, at - shortest + 1); start < at; start++) {
        const isTooShort = ((room[start] - at + start) & (start + 1 - at)) >> 31;
        nearest = min(
          nearest,
          ((detour[start] - ahead[start] + ahead[at] + HALF) & ~isTooShort) | (HUGE & isTooShort),
        );
      }
      const here = min(detour[at], nearest);
      detour[at] = here;
      const base = (here + HALF - ahead[at]) | 0;
      for (
        let end = at + shortest, last = at + room[at], piece = chunkOf[at];
        end <= last;
        end++, piece += FIELDS
      ) {
        const loss = (base + ahead[end] - state[piece]) | 0;
        state[piece + BELIEF] = 0 - min(loss, WORST);
        detour[end] = min(detour[end], loss);
      }
    }
  };

  /**
   * Gives what the best path without this piece loses. That path either cuts inside the piece, or uses a longer piece
   * that contains it.
   */
  const rivalOf = (start: number, end: number, own: number): number => {
    let least = WORST;
    for (let at = start + 1; at < end; at++) least = min(least, detour[at]);
    for (let at = start; at >= 0 && at + room[at] >= end; at--)
      least = min(least, leastLoss(at, end - at, own));
    for (let at = end; hasReverse && at < size && at - room[2 * size - 1 - at] <= start; at++) {
      least = min(least, leastLoss(2 * size - 1 - at, at - start, own));
    }
    return least;
  };

  const leastLoss = (suffix: number, fromLength: number, except: number): number => {
    let least = WORST;
    for (let length = fromLength; length <= room[suffix]; length++) {
      const piece = chunkOf[suffix] + FIELDS * (length - shortest);
      if (piece !== except) least = min(least, 0 - state[piece + BELIEF]);
    }
    return least;
  };

  /** Follows the best path from `from` until it passes `to`. A positive belief marks exactly its pieces. */
  const rateBestPath = (from: number, to: number): number => {
    let at = from;
    for (; at < to; at += step[at]) {
      const piece = stepPiece[at];
      if (piece >= 0) state[piece + BELIEF] = rivalOf(at, at + step[at], piece) | 1;
    }
    return at;
  };

  return () => {
    if (hasReverse) step.fill(0);
    for (let to = size; to > 0; to -= BATCH) {
      touch(Math.max(0, to - BATCH), to);
      walkBackward(Math.max(0, to - BATCH), to);
    }
    detour.fill(HUGE, 1);
    let rated = 0;
    for (let from = 0; from < size; from += BATCH) {
      touch(from, Math.min(size, from + BATCH));
      walkForward(from, Math.min(size, from + BATCH));
      // Rating lags one batch behind. That is longer than any piece, and the batch's chunks are still in the cache.
      rated = rateBestPath(rated, from);
    }
    rateBestPath(rated, size);
  };
}
