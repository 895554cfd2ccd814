// Branch and bound on the Lagrangian relaxation. A branch says of one position whether a block ends there.

import { type PieceIndex, pairUp } from "../../problem/pieces/pieces.js";
import { range } from "../../support/arrays.js";
import { power, workClock } from "../../support/work.js";
import type { Budget } from "../search/budget.js";
import type { Search } from "../search/search.js";
import { createNodeRelaxation, MAX_POSITIONS, UNIT } from "./node-relaxation.js";

/** With more pieces, the steps of one node would take too long to be interrupted. */
const MAX_PIECES = 20_000;
const STEPS = { root: 1000, node: 40 };
/**
 * An optimistic estimate: raising the bound by one block takes these work seconds, and each further block `growth`
 * times as long.
 */
const HOPE = { seconds: 0.005, growth: 8 };
/**
 * A branch's drop is how far it lowers the bound on the saving, in blocks. `unknown` is assumed for an untried branch,
 * and a drop counts at most `beyond` past the target.
 */
const DROP = { unknown: 0.5, beyond: 0.2 };
/**
 * Drops are measured for each unit by which a branch moves the best paths. Smaller moves count as this much, since
 * they say little.
 */
const LEAST_MOVE = 0.15;

interface Node {
  /** The edges, the prices and the bound are those of the node's parent. */
  readonly edges: Int32Array;
  readonly prices: Int32Array;
  readonly saving: number;
  /** The branch that leads here: twice its position, plus one if that is cut. The root has 1, since a block begins at 0. */
  readonly branch: number;
  /** How far this branch moves the parent's best paths. */
  readonly move: number;
}

export function fitsTree({ firstPiece, start }: PieceIndex): boolean {
  return firstPiece.length <= MAX_POSITIONS && start.length <= MAX_PIECES;
}

/**
 * It asks whether a partition costs as little as the bound. If one does, that is optimal. If none does, the bound rises by one, and
 * the next tree starts from what this one learnt of the branches. So a tree that is cut off claims nothing.
 */
export function createTree(search: Search) {
  const { index } = search;
  const { startOf, endOf, price, cutShare, load, lower, prune } = createNodeRelaxation(index, search.prices);
  const size = index.firstPiece.length - 1;
  const root: Node = { edges: range(startOf.length), prices: price.slice(), saving: 0, branch: 1, move: 0 };
  /** For each branch, the sum and the count of its drops. Position 0 has those of all branches. */
  const [drops, counts] = [0, 1].map(() => new Float64Array(2 * size));
  const [spanning, starting] = [0, 1].map(() => new Int32Array(size + 1));
  /** The open nodes. The search is depth first, so there are never more than two for each position. */
  let open: Node[] = [];
  let asked = { cost: -1, seconds: 0 };
  let lastSeconds = 0;

  function learn({ branch, saving, move }: Node, reached: number): void {
    for (const slot of [branch, branch & 1]) {
      drops[slot] += Math.max(0, saving - reached) / UNIT / Math.max(LEAST_MOVE, move);
      counts[slot]++;
    }
  }

  function expectedDrop(at: number, cut: number): number {
    const usual = counts[cut] > 0 ? drops[cut] / counts[cut] : DROP.unknown;
    const rate = (drops[2 * at + cut] + usual / 2) / (counts[2 * at + cut] + 1 / 2);
    return rate * Math.abs(cut - cutShare[at]) + 1e-3;
  }

  /**
   * Chooses the position to branch on: the one where both branches promise the largest drop. Returns 0 if no position
   * is left.
   */
  function choosePosition(edges: Int32Array): number {
    spanning.fill(0);
    starting.fill(0);
    for (let i = 0; i < edges.length; i++) {
      starting[startOf[edges[i]]] = 1;
      spanning[startOf[edges[i]] + 1]++;
      spanning[endOf[edges[i]]]--;
    }
    let [chosen, most] = [0, 0];
    for (let at = 1; at < size; at++) {
      spanning[at] += spanning[at - 1];
      const promise = spanning[at] && starting[at] ? expectedDrop(at, 0) * expectedDrop(at, 1) : 0;
      if (promise > most) [chosen, most] = [at, promise];
    }
    return chosen;
  }

  /** Closes a node or opens its children. Returns the pieces of a solution that reaches the target, if it meets one. */
  function visit(node: Node, target: number): Int32Array | undefined {
    load(node.edges, node.prices, node.branch >> 1, node.branch % 2 === 1);
    const saving = lower(target, node === root ? STEPS.root : STEPS.node);
    if (typeof saving !== "number") return saving;
    if (node === root) root.prices.set(price);
    else learn(node, Math.max(saving, target - DROP.beyond * UNIT));
    if (saving < target) return undefined;
    const [edges, prices] = [prune(target), price.slice()];
    const at = choosePosition(edges);
    if (at === 0) {
      // At most one path is left, so one look settles it.
      load(edges, prices, 0, true);
      const last = lower(target, 1);
      return typeof last === "number" ? undefined : last;
    }
    for (const cut of cutShare[at] > 0.5 ? [0, 1] : [1, 0])
      open.push({ edges, prices, saving, branch: 2 * at + cut, move: Math.abs(cut - cutShare[at]) });
    return undefined;
  }

  return {
    /** Whether the tree can hope to raise the bound by `gap` blocks in these seconds. */
    mayClose: (gap: number, seconds: number): boolean =>
      Math.max(HOPE.seconds, lastSeconds) * power(HOPE.growth, gap) - asked.seconds <= seconds,

    /** Goes on for these work seconds at most, or until the bound has risen by one. */
    grow(budget: Budget, seconds: number): void {
      if (asked.cost !== search.bound) [asked, open] = [{ cost: search.bound, seconds: 0 }, [root]];
      const started = workClock.seconds;
      while (open.length > 0 && workClock.seconds < started + seconds && !budget.isSpent()) {
        const pieces = visit(open.pop() as Node, (index.commonLength - asked.cost) * UNIT);
        if (!pieces) continue;
        search.offer(pairUp(index, pieces));
        return;
      }
      asked.seconds += workClock.seconds - started;
      if (open.length > 0) return;
      search.raiseBound(asked.cost + 1);
      [lastSeconds, asked.seconds] = [asked.seconds, 0];
    },
  };
}
