import { filter, sortByKey } from "../../support/arrays.js";
import { charge } from "../../support/work.js";
import { Blocks } from "./blocks.js";
import { type Matches, unmirror } from "./matches.js";

/**
 * A piece is an occurrence of a substring of two or more letters that both strings have, and pieces
 * with the same text, or with reversals also the reversed text, form a group. Pieces are numbered by position, then by length.
 */
export interface PieceIndex {
  readonly secondStart: number;
  readonly commonLength: number;
  /** For each position, the number of its first piece; one more entry holds the total. */
  readonly firstPiece: Int32Array;
  readonly start: Int32Array;
  readonly length: Uint16Array;
  readonly group: Int32Array;
  readonly groupCount: number;
}

/** This limit keeps the index and the search on it under about 2 GB. */
export const MAX_PIECES = 20_000_000;

export function countPieces({ reach }: Matches, maxLength = Infinity): number {
  let count = 0;
  for (let at = 0; at < reach.length; at++) count += Math.max(0, Math.min(reach[at], maxLength) - 1);
  return count;
}

const LONG_MATCH = 64;
const MAX_LETTERS_IN_LONG_PIECES = 4_000_000;

/** Whether all pieces fit in memory. A shared run of L letters has about L² pieces with L³ letters, and the ILP lists those letters. */
export function isListable(matches: Matches): boolean {
  let letters = 0;
  for (const reach of matches.reach) if (reach > LONG_MATCH) letters += (reach * reach) / 2;
  return letters <= MAX_LETTERS_IN_LONG_PIECES && countPieces(matches) <= MAX_PIECES;
}

export function indexPieces(matches: Matches, maxLength = 0xffff): PieceIndex {
  const { secondStart, commonLength, order, lcp, reach, suffixReach } = matches;
  const firstPiece = new Int32Array(reach.length + 1);
  for (let at = 0; at < reach.length; at++) {
    firstPiece[at + 1] = firstPiece[at] + Math.max(0, Math.min(reach[at], maxLength) - 1);
  }
  const count = firstPiece[reach.length];
  const start = new Int32Array(count);
  const length = new Uint16Array(count);
  const group = new Int32Array(count);
  const groupOfLength = new Int32Array(maxLength + 1);
  let groupCount = 0;
  for (let i = 0; i < order.length; i++) {
    const at = order[i];
    for (let size = 2, longest = Math.min(suffixReach[at], maxLength); size <= longest; size++) {
      const from = unmirror(matches, at, size);
      const piece = firstPiece[from] + size - 2;
      // With reversals each piece is met twice, under its text and under the reverse.
      if (size > lcp[i]) groupOfLength[size] = length[piece] > 0 ? group[piece] : groupCount++;
      start[piece] = from;
      length[piece] = size;
      group[piece] = groupOfLength[size];
    }
  }
  charge("index", count + order.length);
  return { secondStart, commonLength, firstPiece, start, length, group, groupCount };
}

export function isInFirst({ start, secondStart }: PieceIndex, piece: number): boolean {
  return start[piece] < secondStart;
}

export function lettersIn({ length }: PieceIndex, pieces: Int32Array): number {
  return pieces.reduce((sum, piece) => sum + length[piece], 0);
}

/** Both pieces of every block. */
export function piecesOf(index: PieceIndex, blocks: Blocks): Int32Array {
  const pieces = new Int32Array(2 * blocks.count);
  blocks.each((first, second, length, number) => {
    pieces[2 * number] = pieceAt(index, first, length);
    pieces[2 * number + 1] = pieceAt(index, second, length);
  });
  charge("scan", 4 * pieces.length);
  return pieces;
}

/** Finds the piece with this start and length. That takes one step in an index that has every length. */
export function pieceAt({ firstPiece, length }: PieceIndex, start: number, size: number): number {
  let piece = Math.min(firstPiece[start] + size - 2, firstPiece[start + 1] - 1);
  while (length[piece] > size) piece--;
  return piece;
}

/** The pieces that overlap none of the blocks, ascending. */
export function freePieces({ firstPiece, start, length }: PieceIndex, blocks = Blocks.NONE): Int32Array {
  const taken = blocks.covered(firstPiece.length - 1);
  const free = new Int32Array(start.length);
  let count = 0;
  for (let at = 0, wall = -1; at < taken.length; at++) {
    if (wall < at) for (wall = at; wall < taken.length && !taken[wall]; ) wall++;
    for (let piece = firstPiece[at]; piece < firstPiece[at + 1] && at + length[piece] <= wall; piece++)
      free[count++] = piece;
  }
  charge("scan", count + taken.length);
  return free.subarray(0, count);
}

/** Group g has members[bounds[2g] .. bounds[2g+1]) in the first string, and up to bounds[2g+2] in the second. */
export interface Groups {
  readonly count: number;
  readonly members: Int32Array;
  readonly bounds: Int32Array;
}

/** Sorts pieces into groups, keeping their order, and drops those with no partner among them. */
export function groupPieces(index: PieceIndex, pieces: Int32Array): Groups {
  const { group, groupCount } = index;
  const firstOfSecond = index.firstPiece[index.secondStart];
  const sides = new Uint8Array(groupCount);
  for (let i = 0; i < pieces.length; i++) sides[group[pieces[i]]] |= pieces[i] < firstOfSecond ? 1 : 2;
  const paired = filter(pieces, (piece) => sides[group[piece]] === 3);
  const number = new Int32Array(groupCount);
  let count = 0;
  const keys = paired.map((piece) => {
    number[group[piece]] ||= ++count;
    return 2 * (number[group[piece]] - 1) + (piece < firstOfSecond ? 0 : 1);
  });
  const { sorted, starts } = sortByKey(paired, keys, 2 * count);
  charge("group", pieces.length + groupCount / 16);
  return { count, members: sorted, bounds: starts };
}

/** Pairs each group's pieces of the first string with those of the second, in the given order. */
export function eachPair(
  index: PieceIndex,
  pieces: Int32Array,
  visit: (one: number, other: number) => void,
): void {
  const { count, members, bounds } = groupPieces(index, pieces);
  for (let g = 0; g < count; g++) {
    const middle = bounds[2 * g + 1];
    for (let i = bounds[2 * g], j = middle; i < middle && j < bounds[2 * g + 2]; i++, j++)
      visit(members[i], members[j]);
  }
}

/** As many blocks as can be formed from pieces that do not overlap. */
export function pairUp(index: PieceIndex, pieces: Int32Array): Blocks {
  const { start, length } = index;
  return Blocks.collect((add) =>
    eachPair(index, pieces, (one, other) => add(start[one], start[other], length[one])),
  );
}
