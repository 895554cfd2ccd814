import type { Blocks } from "../../pieces/blocks.js";
import { groupPieces, isInFirst, type PieceIndex, pairUp, piecesOf } from "../../pieces/pieces.js";

/** Maximise `saving` over binary columns. Rows below `overlapRows` are at most 1, the others equal to 0. */
export interface Matrix {
  readonly saving: Float64Array;
  readonly overlapRows: number;
  readonly rowCount: number;
  /** Compressed by column. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

export interface Model {
  readonly matrix: Matrix;
  encode(blocks: Blocks): Float64Array;
  decode(values: Float64Array): Blocks;
}

/** A piece with its group's balance row, or a whole block, which needs none. */
interface Column {
  readonly pieces: readonly number[];
  readonly balanceRow?: number;
}

/** The paper's model on blocks of two or more letters, written by piece so that blocks need not be listed. */
export function buildModel(index: PieceIndex, pieces: Int32Array): Model {
  const { columns, balanceRows } = listColumns(index, pieces);
  const { rowsBefore, overlapRows } = findCliques(index, columns);
  const saving = new Float64Array(columns.length);
  const starts = new Int32Array(columns.length + 1);
  const rows: number[] = [];
  const values: number[] = [];
  columns.forEach(({ pieces, balanceRow }, c) => {
    for (const piece of pieces) {
      const start = index.start[piece];
      for (let row = rowsBefore[start]; row < rowsBefore[start + index.length[piece]]; row++) {
        rows.push(row);
        values.push(1);
      }
    }
    const inFirst = isInFirst(index, pieces[0]);
    if (balanceRow !== undefined) {
      rows.push(overlapRows + balanceRow);
      values.push(inFirst ? 1 : -1);
    }
    // All on one side, so that HiGHS sees an integral objective.
    saving[c] = inFirst ? index.length[pieces[0]] - 1 : 0;
    starts[c + 1] = rows.length;
  });
  return {
    matrix: {
      saving,
      overlapRows,
      rowCount: overlapRows + balanceRows,
      starts,
      rows: new Int32Array(rows),
      values: new Float64Array(values),
    },
    encode: (blocks) => {
      const unused = new Set(piecesOf(index, blocks));
      return Float64Array.from(columns, ({ pieces }) => {
        if (!pieces.every((piece) => unused.has(piece))) return 0;
        for (const piece of pieces) unused.delete(piece);
        return 1;
      });
    },
    decode: (chosen) =>
      pairUp(index, new Int32Array(columns.flatMap((column, c) => (chosen[c] > 0.5 ? column.pieces : [])))),
  };
}

function listColumns(index: PieceIndex, pieces: Int32Array): { columns: Column[]; balanceRows: number } {
  const { count, members, bounds } = groupPieces(index, pieces);
  const columns: Column[] = [];
  let balanceRows = 0;
  for (let g = 0; g < count; g++) {
    const [begin, middle, end] = [bounds[2 * g], bounds[2 * g + 1], bounds[2 * g + 2]];
    if ((middle - begin) * (end - middle) <= end - begin) {
      for (let i = begin; i < middle; i++) {
        for (let j = middle; j < end; j++) columns.push({ pieces: [members[i], members[j]] });
      }
    } else {
      for (let i = begin; i < end; i++) columns.push({ pieces: [members[i]], balanceRow: balanceRows });
      balanceRows++;
    }
  }
  return { columns, balanceRows };
}

/** A position needs a row only if several columns cover it and no other position has all of them and more. */
function findCliques(index: PieceIndex, columns: Column[]): { rowsBefore: Int32Array; overlapRows: number } {
  const size = index.firstPiece.length;
  const opening = new Int32Array(size);
  const closing = new Int32Array(size);
  for (const { pieces } of columns) {
    for (const piece of pieces) {
      opening[index.start[piece]]++;
      closing[index.start[piece] + index.length[piece] - 1]++;
    }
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
  return { rowsBefore, overlapRows: rowsBefore[size] };
}
