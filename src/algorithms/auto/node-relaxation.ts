// The relaxation of relaxation.ts, on the edges that a node of the tree has left. An edge is a piece or a single letter.
// Savings and prices are whole numbers of UNIT, and any prices give a valid bound, so rounding a step cannot harm a proof.

import type { PieceIndex } from "../../problem/pieces/pieces.js";
import { charge } from "../../support/work.js";

export const UNIT = 2 ** 14;
/** Within these limits no path is worth more than 1.6e8 either way, so every sum below fits in 32 bits. */
export const MAX_POSITIONS = 2048;
const MAX_PRICE = 8 * UNIT;
/** The worth of a dead end, which no path can make up for. */
const DEAD = -5e8;
const MOMENTUM = 0.7;
/** A step aims `overshoot` below the target, but at most `most` down. It shrinks whenever `patience` steps gain nothing. */
const STEP = { pace: 1.6 * (1 - MOMENTUM), overshoot: 0.3 * UNIT, most: UNIT, shrinking: 0.6, patience: 5 };

// This is a closure and not a class, since V8 then treats its arrays as constants. That more than halves the time of a
// step.
export function createNodeRelaxation(index: PieceIndex, firstPrices: Float64Array) {
  const { secondStart, firstPiece, length, group, groupCount } = index;
  const size = firstPiece.length - 1;
  const numbers = (count: number): Int32Array => new Int32Array(count);
  /** Edges are numbered by falling start. A side is twice the group, plus one in the second string. */
  const [startOf, endOf, sideOf, pieceOf] = [0, 1, 2, 3].map(() => numbers(group.length + size));
  /** The same fields for the edges of the node that is loaded, packed together. */
  const [edge, from, to, side, regret] = [0, 1, 2, 3, 4].map(() => numbers(group.length + size));
  /** One more group, whose price stays 0, has the single letters. */
  const [halfSaving, price, bestPrice, surplus, live] = [0, 1, 2, 3, 4].map(() => numbers(groupCount + 1));
  const [worth, leastRegret] = [0, 1].map(() => numbers(2 * groupCount + 2));
  const [velocity, scale] = [0, 1].map(() => new Float64Array(groupCount + 1));
  const [ahead, behind, pick] = [0, 1, 2].map(() => numbers(size + 1));
  /** For each position, the share of the recent best paths that cut there. */
  const cutShare = new Float64Array(size + 1);
  const loaded = { edges: 0, groups: 0 };
  // Bundling turns a module's constants into variables, which the inner loops would fetch again and again.
  const [momentum, maxPrice] = [MOMENTUM, MAX_PRICE];
  for (let at = size - 1, e = 0; at >= 0; at--)
    for (let piece = firstPiece[at] - 1; piece < firstPiece[at + 1]; piece++, e++) {
      const isLetter = piece < firstPiece[at];
      [startOf[e], endOf[e], pieceOf[e]] = isLetter ? [at, at + 1, -1] : [at, at + length[piece], piece];
      sideOf[e] = isLetter ? 2 * groupCount : 2 * group[piece] + (at < secondStart ? 0 : 1);
      if (!isLetter) halfSaving[group[piece]] = ((length[piece] - 1) * UNIT) / 2;
    }

  function setPrice(g: number, wanted: number): void {
    const value = wanted > maxPrice || wanted < -maxPrice ? price[g] : wanted;
    price[g] = value;
    worth[2 * g] = halfSaving[g] + value;
    worth[2 * g + 1] = halfSaving[g] - value;
  }
  for (let g = 0; g < groupCount; g++) setPrice(g, Math.round(firstPrices[g] * UNIT));

  /** Loads the edges that agree with the branch, which says that the position `at` is cut or that it is not. */
  function load(edges: Int32Array, prices: Int32Array, at: number, isCut: boolean): void {
    let [count, groups] = [0, 0];
    scale.fill(0);
    ahead.fill(DEAD)[size] = 0;
    for (let i = 0; i < edges.length; i++) {
      const e = edges[i];
      if (isCut ? startOf[e] < at && at < endOf[e] : startOf[e] === at || endOf[e] === at) continue;
      edge[count] = e;
      from[count] = startOf[e];
      to[count] = endOf[e];
      side[count++] = sideOf[e];
      if (scale[sideOf[e] >> 1]++ === 0 && sideOf[e] < 2 * groupCount) live[groups++] = sideOf[e] >> 1;
    }
    for (let i = 0; i < groups; i++) {
      scale[live[i]] = 1 / Math.sqrt(scale[live[i]]);
      velocity[live[i]] = 0;
      setPrice(live[i], prices[live[i]]);
    }
    Object.assign(loaded, { edges: count, groups });
    charge("treeStep", 3 * edges.length + size);
  }

  /**
   * Gives the saving of the best path through both strings. It is one flat loop, without a branch that could be
   * mispredicted.
   */
  function findBestPath(): number {
    for (let e = 0, count = loaded.edges, last = size, most = 0, best = 0; e < count; e++) {
      const at = from[e];
      const gain = (((worth[side[e]] + ahead[to[e]]) | 0) - most) | 0;
      const isTaken = ((0 - gain) | 0 | ((at - last) | 0)) >> 31;
      last = at;
      ahead[at] = most = (most + (gain & isTaken)) | 0;
      pick[at] = best = (best + (((e - best) | 0) & isTaken)) | 0;
    }
    charge("treeStep", loaded.edges + loaded.groups + size / 3);
    return ahead[0];
  }

  /** Moves the prices against the best path's surplus, to lower its saving by `drop`. False if all its pieces have partners. */
  function step(drop: number, weight: number): boolean {
    for (let at = 0; at < size; ) {
      const e = pick[at];
      cutShare[at] += weight;
      surplus[side[e] >> 1] += 1 - 2 * (side[e] & 1);
      at = to[e];
    }
    let norm = 1e-9;
    let unpaired = 0;
    for (let i = 0, count = loaded.groups; i < count; i++) {
      const g = live[i];
      unpaired |= surplus[g];
      const pushed = momentum * velocity[g] + (1 - momentum) * surplus[g];
      velocity[g] = pushed;
      surplus[g] = 0;
      norm += pushed * pushed * scale[g];
    }
    for (let i = 0, count = loaded.groups, stride = drop / norm; i < count; i++) {
      const g = live[i];
      setPrice(g, (price[g] - ((stride * velocity[g] * scale[g]) | 0)) | 0);
    }
    return unpaired !== 0;
  }

  /**
   * Makes these steps, and returns the lowest bound on the saving. If it meets a solution that reaches the target, it
   * returns its pieces.
   */
  function lower(target: number, steps: number): number | Int32Array {
    let [least, pace, idle] = [Infinity, STEP.pace, 0];
    cutShare.fill(0);
    for (let done = 1; done <= steps; done++) {
      const saving = findBestPath();
      if (saving < target) return saving;
      if (saving < least) {
        [least, idle] = [saving, 0];
        bestPrice.set(price);
      } else if (++idle >= Math.max(STEP.patience, steps / 12)) [pace, idle] = [pace * STEP.shrinking, 0];
      const drop = pace * Math.min(saving - target + STEP.overshoot, STEP.most);
      if (!step(drop, (2 * done) / (steps * (steps + 1)))) return piecesOnPath();
    }
    for (let i = 0; i < loaded.groups; i++) setPrice(live[i], bestPrice[live[i]]);
    return least;
  }

  function piecesOnPath(): Int32Array {
    const pieces: number[] = [];
    for (let at = 0; at < size; at = to[pick[at]]) pieces.push(pieceOf[edge[pick[at]]]);
    return Int32Array.from(pieces.filter((piece) => piece >= 0));
  }

  /** The edges that can be in a solution that reaches the target. A piece needs a partner, and the regrets of the two strings add up. */
  function prune(target: number): Int32Array {
    const saving = findBestPath();
    behind.fill(DEAD)[0] = 0;
    leastRegret.fill(-DEAD)[2 * groupCount + 1] = 0;
    for (let e = loaded.edges - 1; e >= 0; e--) {
      const through = behind[from[e]] + worth[side[e]];
      behind[to[e]] = Math.max(behind[to[e]], through);
      regret[e] = Math.min(-DEAD, saving - through - ahead[to[e]]);
      leastRegret[side[e]] = Math.min(leastRegret[side[e]], regret[e]);
    }
    let count = 0;
    for (let e = 0; e < loaded.edges; e++)
      if (regret[e] + leastRegret[side[e] ^ 1] <= saving - target) edge[count++] = edge[e];
    charge("treeStep", 4 * loaded.edges + 2 * size);
    return edge.slice(0, count);
  }

  return { startOf, endOf, price, cutShare, load, lower, prune };
}
