import { concat, filter, findRoot, range } from "../../support/arrays.js";
import { charge } from "../../support/work.js";
import type { Blocks } from "./blocks.js";
import { type PieceIndex, pairUp, piecesOf } from "./pieces.js";

/**
 * The pieces in which two solutions differ fall into clusters that share no letter and no group.
 * Takes each cluster from the solution that saves more in it, so the result is no worse than either.
 */
export function recombine(index: PieceIndex, one: Blocks, other: Blocks): Blocks {
  const ofOne = piecesOf(index, one);
  const pieces = concat(ofOne, piecesOf(index, other));
  const uses = new Uint8Array(index.start.length);
  for (let i = 0; i < pieces.length; i++) uses[pieces[i]]++;

  const parent = range(pieces.length);
  const atPosition = new Int32Array(index.firstPiece.length).fill(-1);
  const inGroup = new Int32Array(index.groupCount).fill(-1);
  const link = (owners: Int32Array, key: number, i: number): void => {
    if (owners[key] >= 0) parent[findRoot(parent, owners[key])] = findRoot(parent, i);
    owners[key] = i;
  };
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (uses[piece] === 2) continue;
    link(inGroup, index.group[piece], i);
    for (let k = 0; k < index.length[piece]; k++) link(atPosition, index.start[piece] + k, i);
  }

  // The lead of a cluster is what `one` saves in it, less what `other` saves. A piece that both have is listed twice, and
  // each copy is a cluster of its own with a lead of 0 or more, so only the copy from `one` is kept.
  const lead = new Int32Array(pieces.length);
  for (let i = 0; i < pieces.length; i++) {
    if (i < ofOne.length) lead[findRoot(parent, i)] += index.length[pieces[i]] - 1;
    else if (uses[pieces[i]] === 1) lead[findRoot(parent, i)] -= index.length[pieces[i]] - 1;
  }
  charge("group", 3 * pieces.length + atPosition.length / 8);
  const isFromBetter = (i: number): boolean => {
    const isOneBetter = lead[findRoot(parent, i)] >= 0;
    return i < ofOne.length ? isOneBetter : !isOneBetter;
  };
  return pairUp(
    index,
    filter(pieces, (_, i) => isFromBetter(i)),
  );
}
