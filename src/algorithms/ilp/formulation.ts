import type { Blocks } from "../../problem/pieces/blocks.js";
import { groupPieces, isInFirst, type PieceIndex, pairUp, piecesOf } from "../../problem/pieces/pieces.js";
import { concat, filter } from "../../support/arrays.js";
import { charge } from "../../support/work.js";

/** Maximise `saving` over binary columns. Rows below `overlapRows` are at most 1, the others equal to 0. */
export interface Matrix {
  readonly saving: Float64Array;
  readonly overlapRows: number;
  readonly rowCount: number;
  /** The matrix is stored by compressed columns, as HiGHS takes it. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

export interface Formulation {
  readonly matrix: Matrix;
  readonly columns: Variables;
  /** For each position, the number of overlap rows before it. */
  readonly rowsBefore: Int32Array;
  encode(blocks: Blocks): Float64Array;
  decode(values: Float64Array): Blocks;
}

/** A column is a whole block, or a piece with its group's balance row. What it lacks is NONE. */
interface Variables {
  readonly piece: Int32Array;
  readonly partner: Int32Array;
  readonly balanceRow: Int32Array;
  readonly balanceRows: number;
}

export const NONE = -1;

/** The paper's model on blocks of two or more letters, written by piece so that blocks need not be listed. */
export function formulate(index: PieceIndex, pieces: Int32Array): Formulation {
  const columns = listColumns(index, pieces);
  const { piece, partner } = columns;
  const rowsBefore = findCliques(index, columns);
  const matrix = fillMatrix(index, columns, rowsBefore);
  charge("model", matrix.rows.length + index.firstPiece.length / 2);
  return {
    matrix,
    columns,
    rowsBefore,
    encode(blocks) {
      const isUnused = new Uint8Array(index.start.length);
      for (const one of piecesOf(index, blocks)) isUnused[one] = 1;
      const values = new Float64Array(piece.length);
      for (let c = 0; c < piece.length; c++) {
        const other = partner[c] === NONE ? piece[c] : partner[c];
        values[c] = isUnused[piece[c]] & isUnused[other];
        if (values[c]) isUnused[piece[c]] = isUnused[other] = 0;
      }
      return values;
    },
    decode(values) {
      const isChosen = (one: number, c: number): boolean => one !== NONE && values[c] > 0.5;
      return pairUp(index, concat(filter(piece, isChosen), filter(partner, isChosen)));
    },
  };
}

function listColumns(index: PieceIndex, pieces: Int32Array): Variables {
  const { count, members, bounds } = groupPieces(index, pieces);
  const [piece, partner, balanceRow] = [0, 1, 2].map(() => new Int32Array(members.length).fill(NONE));
  let c = 0;
  let balanceRows = 0;
  for (let g = 0; g < count; g++) {
    const [begin, middle, end] = [bounds[2 * g], bounds[2 * g + 1], bounds[2 * g + 2]];
    if ((middle - begin) * (end - middle) <= end - begin) {
      for (let i = begin; i < middle; i++) {
        for (let j = middle; j < end; j++) {
          piece[c] = members[i];
          partner[c++] = members[j];
        }
      }
    } else {
      for (let i = begin; i < end; i++) {
        piece[c] = members[i];
        balanceRow[c++] = balanceRows;
      }
      balanceRows++;
    }
  }
  return { piece: piece.subarray(0, c), partner: partner.subarray(0, c), balanceRow, balanceRows };
}

/**
 * A position needs a row only if several columns cover it and no other
 * position has all of them and more.
 */
function findCliques({ firstPiece, start, length }: PieceIndex, { piece, partner }: Variables): Int32Array {
  const size = firstPiece.length;
  const opening = new Int32Array(size);
  const closing = new Int32Array(size);
  for (const one of concat(piece, partner)) {
    if (one === NONE) continue;
    opening[start[one]]++;
    closing[start[one] + length[one] - 1]++;
  }
  const rowsBefore = new Int32Array(size + 1);
  let open = 0;
  let hasGrown = false;
  for (let at = 0; at < size; at++) {
    open += opening[at];
    hasGrown ||= opening[at] > 0;
    rowsBefore[at + 1] = rowsBefore[at] + (hasGrown && closing[at] > 0 && open > 1 ? 1 : 0);
    hasGrown &&= closing[at] === 0;
    open -= closing[at];
  }
  return rowsBefore;
}

function fillMatrix(index: PieceIndex, columns: Variables, rowsBefore: Int32Array): Matrix {
  const { start, length } = index;
  const { piece, partner, balanceRow, balanceRows } = columns;
  const overlapRows = rowsBefore[rowsBefore.length - 1];
  const saving = new Float64Array(piece.length);
  const starts = new Int32Array(piece.length + 1);
  const rows = new Int32Array(piece.reduce((most, one) => most + 2 * length[one], 0));
  const values = new Float64Array(rows.length).fill(1);
  let count = 0;
  const cover = (one: number): void => {
    for (let row = rowsBefore[start[one]]; row < rowsBefore[start[one] + length[one]]; row++)
      rows[count++] = row;
  };
  for (let c = 0; c < piece.length; c++) {
    const inFirst = isInFirst(index, piece[c]);
    cover(piece[c]);
    if (partner[c] !== NONE) cover(partner[c]);
    else {
      values[count] = inFirst ? 1 : -1;
      rows[count++] = overlapRows + balanceRow[c];
    }
    // The piece of the first string carries the block's whole saving, so that HiGHS sees an integral objective.
    saving[c] = inFirst ? length[piece[c]] - 1 : 0;
    starts[c + 1] = count;
  }
  const rowCount = overlapRows + balanceRows;
  return {
    saving,
    overlapRows,
    rowCount,
    starts,
    rows: rows.slice(0, count),
    values: values.slice(0, count),
  };
}
