import { charge } from "../../support/work.js";
import { Blocks } from "./blocks.js";
import type { PieceIndex } from "./pieces.js";

/** Some of an instance's pieces as an index of their own. Work on it costs as much as those pieces, and not as the instance. */
export interface Restriction {
  /** It has only the letters that its pieces cover, so its positions, pieces and groups have numbers of their own. */
  readonly index: PieceIndex;
  /** Translates blocks of the instance, whose pieces must be among the chosen ones, to the positions of `index`. */
  readonly narrow: (blocks: Blocks) => Blocks;
  /** Translates blocks back to the positions of the instance. */
  readonly expand: (blocks: Blocks) => Blocks;
}

const IN_FIRST = 1;
const IN_SECOND = 2;
const IN_BOTH = IN_FIRST | IN_SECOND;

/** Restricts an index to those of `pieces` that have a partner among them. The pieces must be ascending. */
export function restrict(whole: PieceIndex, pieces: Int32Array): Restriction {
  const firstOfSecond = whole.firstPiece[whole.secondStart];
  /** For each group of the instance: the strings that have a piece of it, and later its new number as a negative one. */
  const mark = new Int32Array(whole.groupCount);
  let letters = 0;
  for (let i = 0; i < pieces.length; i++) {
    mark[whole.group[pieces[i]]] |= pieces[i] < firstOfSecond ? IN_FIRST : IN_SECOND;
    letters += whole.length[pieces[i]];
  }

  const mostPositions = Math.min(letters, whole.firstPiece.length);
  const firstPiece = new Int32Array(mostPositions + 1);
  const outerPosition = new Int32Array(mostPositions);
  const start = new Int32Array(pieces.length);
  const length = new Uint16Array(pieces.length);
  const group = new Int32Array(pieces.length);
  let [count, groupCount, size, secondStart, coveredUntil] = [0, 0, 0, 0, 0];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const outerGroup = whole.group[piece];
    if (mark[outerGroup] === IN_BOTH) mark[outerGroup] = ~groupCount++;
    if (mark[outerGroup] >= 0) continue;
    const from = whole.start[piece];
    const end = from + whole.length[piece];
    coveredUntil = Math.max(coveredUntil, from);
    while (coveredUntil < end) outerPosition[size++] = coveredUntil++;
    if (piece < firstOfSecond) secondStart = size;
    start[count] = size - (coveredUntil - from);
    length[count] = end - from;
    group[count] = ~mark[outerGroup];
    firstPiece[start[count++] + 1]++;
  }
  for (let at = 0; at < size; at++) firstPiece[at + 1] += firstPiece[at];
  charge("index", pieces.length + whole.groupCount / 64);

  return {
    index: {
      secondStart,
      commonLength: secondStart,
      firstPiece: firstPiece.subarray(0, size + 1),
      start: start.subarray(0, count),
      length: length.subarray(0, count),
      group: group.subarray(0, count),
      groupCount,
    },
    narrow: (blocks) => {
      const innerPosition = new Int32Array(whole.firstPiece.length);
      for (let at = 0; at < size; at++) innerPosition[outerPosition[at]] = at;
      return translate(blocks, innerPosition);
    },
    expand: (blocks) => translate(blocks, outerPosition),
  };
}

function translate(blocks: Blocks, newPosition: Int32Array): Blocks {
  charge("scan", 3 * blocks.count);
  return Blocks.collect((add) =>
    blocks.each((first, second, length) => add(newPosition[first], newPosition[second], length)),
  );
}
