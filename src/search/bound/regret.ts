import type { PieceIndex } from "../../pieces/pieces.js";

/** Per piece, in blocks: what the best path through it loses against the best of all, at these prices. */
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
  return regret;
}
