import { Blocks } from "../../problem/pieces/blocks.js";
import { eachPair, isInFirst, type PieceIndex } from "../../problem/pieces/pieces.js";
import { filter } from "../../support/arrays.js";
import type { Random } from "../../support/random.js";
import { charge } from "../../support/work.js";
import { type Formulation, type Matrix, NONE } from "./formulation.js";
import type { Duals, IlpTask } from "./task.js";

/** A piece stays in the next model if a block with it has a reduced cost within this margin. */
const MARGIN = 0.2;
/** A value below the first counts as 0, and a block above the second is fixed in any case. */
const [UNUSED, SURE] = [0.02, 0.95];
/** A long block that is left out costs more, so each letter, up to `most`, counts as this much value. */
const LENGTH = { weight: 0.15, most: 8 };
/** What a piece of the solution that a dive is to stay near saves in addition. */
const NEAR_BONUS = 0.015;

/** PDLP's solution by piece, position and group. Unlike columns and rows, those mean the same in the next, smaller model. */
export class LpValues {
  /** For each piece, from 0 to 1: how far the LP uses it. */
  private readonly value: Float32Array;
  /** The mean of each piece's value over the rounds. Each round weighs as much as all earlier ones together. */
  private readonly mean: Float32Array;
  private readonly dualAt: Float32Array;
  private readonly dualOfGroup: Float32Array;
  /** For each piece, what it saves in addition in a dive near a solution. */
  private bonus?: Float32Array;
  private isKnown = false;

  constructor(private readonly index: PieceIndex) {
    this.value = new Float32Array(index.start.length);
    this.mean = new Float32Array(index.start.length);
    this.dualAt = new Float32Array(index.firstPiece.length);
    this.dualOfGroup = new Float32Array(index.groupCount);
  }

  get duals(): Duals {
    return { at: this.dualAt.slice(), ofGroup: this.dualOfGroup.slice() };
  }

  /** Starts from a solution's pieces and favours them a little. The noise moves the LP's optimum away from them here and there. */
  startNear(pieces: Int32Array, { duals, noise }: NonNullable<IlpTask["near"]>, random: Random): void {
    this.dualAt.set(duals.at);
    this.dualOfGroup.set(duals.ofGroup);
    this.bonus = this.value.map(() => noise * (random() - 0.5));
    for (const piece of pieces) {
      this.value[piece] = 1;
      this.bonus[piece] += NEAR_BONUS;
    }
    this.isKnown = true;
    charge("scan", 10 * this.value.length);
  }

  record(
    { columns: { piece, partner, balanceRow }, matrix, rowsBefore }: Formulation,
    values: Float64Array,
    duals: Float64Array,
  ): void {
    const { value, dualAt, dualOfGroup, index } = this;
    value.fill(0);
    for (let c = 0; c < piece.length; c++) {
      value[piece[c]] += values[c];
      if (partner[c] !== NONE) value[partner[c]] += values[c];
      else dualOfGroup[index.group[piece[c]]] = duals[matrix.overlapRows + balanceRow[c]];
    }
    for (let at = 0; at < dualAt.length; at++)
      dualAt[at] = rowsBefore[at + 1] > rowsBefore[at] ? duals[rowsBefore[at]] : 0;
    for (let one = 0; one < value.length; one++) this.mean[one] = (this.mean[one] + value[one]) / 2;
    this.isKnown = true;
    charge("scan", 2 * piece.length + dualAt.length + value.length / 3);
  }

  /** The pieces that the LP uses, or that could form a block of little reduced cost. */
  promising(pieces: Int32Array): Int32Array {
    if (!this.isKnown) return pieces;
    const { value, dualAt, index } = this;
    const dualsBefore = new Float64Array(dualAt.length + 1);
    for (let at = 0; at < dualAt.length; at++) dualsBefore[at + 1] = dualsBefore[at] + dualAt[at];
    const offerOf = (piece: number): number => {
      const start = index.start[piece];
      return (index.length[piece] - 1) / 2 - dualsBefore[start + index.length[piece]] + dualsBefore[start];
    };
    const halfOf = (piece: number): number => 2 * index.group[piece] + Number(isInFirst(index, piece));
    const bestOffer = new Float32Array(2 * index.groupCount).fill(-Infinity);
    for (const piece of pieces) bestOffer[halfOf(piece)] = Math.max(bestOffer[halfOf(piece)], offerOf(piece));
    charge("scan", 4 * pieces.length + dualAt.length);
    return filter(
      pieces,
      (piece) => value[piece] > 0.001 || offerOf(piece) + bestOffer[halfOf(piece) ^ 1] > -MARGIN,
    );
  }

  /** Where PDLP is to start in this model. There are no duals before the first record. */
  startIn({ columns: { piece, partner, balanceRow }, matrix, rowsBefore }: Formulation): {
    start: Float64Array;
    duals?: Float64Array;
  } {
    const { value, dualAt, dualOfGroup, index } = this;
    const values = new Float64Array(piece.length);
    if (!this.isKnown) return { start: values };
    const duals = new Float64Array(matrix.rowCount);
    const unspent = value.slice();
    for (let c = 0; c < piece.length; c++) {
      const other = partner[c] === NONE ? piece[c] : partner[c];
      values[c] = Math.min(unspent[piece[c]], unspent[other]);
      unspent[piece[c]] -= values[c];
      if (partner[c] !== NONE) unspent[other] -= values[c];
      else duals[matrix.overlapRows + balanceRow[c]] = dualOfGroup[index.group[other]];
    }
    for (let at = 0; at < dualAt.length; at++)
      if (rowsBefore[at + 1] > rowsBefore[at]) duals[rowsBefore[at]] = dualAt[at];
    charge("scan", 3 * piece.length + dualAt.length);
    return { start: values, duals };
  }

  /** The matrix with an objective that favours what earlier rounds used. That breaks the LP's many ties, and makes it settle. */
  reinforce({ columns: { piece, partner }, matrix }: Formulation, pull: number): Matrix {
    const meanOf = (one: number): number => (one === NONE ? 0 : this.mean[one]);
    const bonusOf = (one: number): number => (one === NONE ? 0 : (this.bonus?.[one] ?? 0));
    const saving = matrix.saving.map(
      (own, c) =>
        own + (pull * (meanOf(piece[c]) + meanOf(partner[c]))) / 2 + bonusOf(piece[c]) + bonusOf(partner[c]),
    );
    return { ...matrix, saving };
  }

  /** The blocks that are sure, and this share of the others, by rank. They do not overlap. */
  surest(pieces: Int32Array, share: number): Blocks {
    const { index, value } = this;
    const used = filter(pieces, (piece) => value[piece] > UNUSED).sort((a, b) => value[b] - value[a]);
    const ranked = this.pairByValue(used).sort((a, b) => b.rank - a.rank);
    const total = used.reduce((sum, piece) => sum + value[piece], 0) / 2;
    const sure = ranked.filter((block) => block.value > SURE).length;
    let wanted = sure + Math.ceil(share * Math.max(1, total - sure));
    const taken = new Uint8Array(index.firstPiece.length);
    charge("scan", 3 * pieces.length);
    charge("sort", used.length + ranked.length);
    return Blocks.collect((add) => {
      for (const { first, second, length } of ranked) {
        if ([first, second].some((at) => taken.subarray(at, at + length).includes(1))) continue;
        taken.fill(1, first, first + length).fill(1, second, second + length);
        add(first, second, length);
        if (--wanted === 0) return;
      }
    });
  }

  /** Pairs each group's pieces in the given order. A block is as sure as the less used of its pieces. */
  private pairByValue(pieces: Int32Array) {
    const { start, length } = this.index;
    const blocks: Record<"first" | "second" | "length" | "value" | "rank", number>[] = [];
    eachPair(this.index, pieces, (one, other) => {
      const value = Math.min(this.value[one], this.value[other]);
      const rank = value + LENGTH.weight * Math.min(LENGTH.most, length[one]);
      blocks.push({ first: start[one], second: start[other], length: length[one], value, rank });
    });
    return blocks;
  }
}
