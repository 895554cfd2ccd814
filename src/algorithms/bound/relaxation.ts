import { type PieceIndex, pieceAt } from "../../problem/pieces/pieces.js";
import { charge } from "../../support/work.js";
import type { LetterPrices } from "./letter-prices.js";

/** For an index that lists pieces only up to `window` letters: how far the longer ones reach. */
export interface LongPieces {
  readonly window: number;
  readonly reach: Int32Array;
}

/**
 * The problem without its balance rule. A piece of length L saves (L - 1) / 2, plus its group's
 * price in the first string and minus it in the second. Prices cancel in every real solution, so the
 * best non-overlapping pieces save at least as much as any solution does.
 *
 * A piece too long to be listed is priced at the sum over its windows. That depends on its text alone,
 * so it cancels as well, and the bound holds for the whole problem.
 *
 * The function returned gives that saving, and adds each group's surplus in the first string to `surplus`.
 */
export function createRelaxation(
  index: PieceIndex,
  price: Float64Array,
  surplus: Float64Array,
  long?: LongPieces,
  letters?: LetterPrices,
): () => number {
  const { secondStart, firstPiece, group, length: lengthOf } = index;
  const size = firstPiece.length - 1;
  /** For each position: the best saving from there on, and the length of the piece that begins it. */
  const best = new Float64Array(size + 1);
  const step = new Int32Array(size);
  const window = long?.window ?? size;
  /** For each position, the sum of the prices of the windows from there on. */
  const tail = new Float64Array(long ? size + 1 : 0);
  /** The ends that a long piece may have, of falling worth, in ends[oldest .. newest]. */
  const ends = new Int32Array(long ? size : 0);
  const worth = (end: number): number => best[end] + end / 2 - tail[end - window + 1];

  const idle = letters?.idle;

  const findBest = (begin: number, end: number, sign: number): void => {
    let oldest = 0;
    let newest = -1;
    for (let at = end - 1; at >= begin; at--) {
      let most = idle ? best[at + 1] + idle[at] : best[at + 1];
      let chosen = 1;
      const last = firstPiece[at + 1];
      for (let piece = firstPiece[at]; piece < last; piece++) {
        const length = lengthOf[piece];
        const saving = (length - 1) * 0.5 + sign * price[group[piece]] + best[at + length];
        // Without a branch, which would be mispredicted half the time.
        const better = +(saving > most);
        chosen += (length - chosen) & -better;
        most = (saving + most + Math.abs(saving - most)) * 0.5;
      }
      if (long) {
        tail[at] = tail[at + 1];
        if (long.reach[at] >= window) {
          tail[at] += sign * price[group[last - 1]];
          while (newest >= oldest && worth(ends[newest]) < worth(at + window)) newest--;
          ends[++newest] = at + window;
          while (ends[oldest] > at + long.reach[at]) oldest++;
          const saving = worth(ends[oldest]) + tail[at] - (at + 1) / 2;
          if (saving > most) {
            most = saving;
            chosen = ends[oldest] - at;
          }
        }
      }
      best[at] = most;
      step[at] = chosen;
    }
  };

  const countSurplus = (): void => {
    for (let at = 0; at < size; at += step[at]) {
      const length = step[at];
      if (length < 2) continue;
      const listed = Math.min(length, window);
      for (let from = at; from + listed <= at + length; from++) {
        surplus[group[pieceAt(index, from, listed)]] += at < secondStart ? 1 : -1;
      }
    }
  };

  return () => {
    findBest(secondStart, size, -1);
    findBest(0, secondStart, 1);
    countSurplus();
    const saving = best[0] + (letters?.correction() ?? 0);
    letters?.adjust(step);
    charge("boundStep", group.length + (long || letters ? 3 : 1) * size);
    return saving;
  };
}

/** For each piece, in blocks: what the best path through it loses against the best of all, at these prices. */
export function measureRegrets(
  { secondStart, firstPiece, start, length, group }: PieceIndex,
  price: Float64Array,
  idle?: Float64Array,
): Float32Array {
  const size = firstPiece.length - 1;
  const weightOf = (piece: number): number =>
    (length[piece] - 1) / 2 + (start[piece] < secondStart ? 1 : -1) * price[group[piece]];
  const ahead = new Float64Array(size + 1);
  for (let at = size - 1; at >= 0; at--) {
    ahead[at] = ahead[at + 1] + (idle?.[at] ?? 0);
    for (let piece = firstPiece[at]; piece < firstPiece[at + 1]; piece++) {
      ahead[at] = Math.max(ahead[at], weightOf(piece) + ahead[at + length[piece]]);
    }
  }
  const behind = new Float64Array(size + 1).fill(-Infinity, 1);
  const regret = new Float32Array(start.length);
  for (let at = 0; at < size; at++) {
    behind[at + 1] = Math.max(behind[at + 1], behind[at] + (idle?.[at] ?? 0));
    for (let piece = firstPiece[at]; piece < firstPiece[at + 1]; piece++) {
      const end = at + length[piece];
      const through = behind[at] + weightOf(piece);
      behind[end] = Math.max(behind[end], through);
      regret[piece] = ahead[0] - through - ahead[end];
    }
  }
  charge("scan", 4 * (regret.length + size));
  return regret;
}
