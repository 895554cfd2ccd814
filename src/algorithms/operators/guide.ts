import type { Blocks } from "../../problem/pieces/blocks.js";
import { freePieces, piecesOf } from "../../problem/pieces/pieces.js";
import { filter, range } from "../../support/arrays.js";
import { shuffle } from "../../support/random.js";
import { charge } from "../../support/work.js";
import { BOUND_STEPS } from "../bound/lagrangian.js";
import { NO_MARGIN } from "../parameters/table.js";
import type { Budget } from "../search/budget.js";
import type { Search } from "../search/search.js";

/** Of the time left, for prices that the bound has not supplied. */
const PRICING_SHARE = 0.05;

/** Steers RVNS and CMSA by the pieces' regrets, which it computes only if a parameter asks for them. */
export class Guide {
  private known?: Float32Array;

  constructor(
    private readonly search: Search,
    private readonly budget: Budget,
  ) {}

  get regret(): Float32Array {
    this.known ??= this.search.regrets(this.budget.forSideWork(PRICING_SHARE, BOUND_STEPS));
    return this.known;
  }

  /** Removes the share `rate` of the blocks: those with the largest U(0, 1) + bias × regret. */
  destroy(blocks: Blocks, rate: number, bias: number): { kept: Blocks; removed: Blocks } {
    const order =
      bias === 0 ? shuffle(range(blocks.count), this.search.random) : this.byPriority(blocks, bias);
    // The epsilon makes 100 × 0.29 come out as 29.
    const cut = Math.floor(order.length * rate + 1e-9);
    charge("scan", 8 * order.length);
    return { removed: blocks.select(order.subarray(0, cut)), kept: blocks.select(order.subarray(cut)) };
  }

  /** The pieces that `kept` leaves free, but for those with a regret above the margin that are not in `spared`. */
  candidates(kept: Blocks, spared: Blocks, margin: number): Int32Array {
    const { index } = this.search;
    const free = freePieces(index, kept);
    if (margin >= NO_MARGIN) return free;
    const { regret } = this;
    const isSpared = new Uint8Array(regret.length);
    for (const piece of piecesOf(index, spared)) isSpared[piece] = 1;
    return filter(free, (piece) => regret[piece] <= margin || isSpared[piece] === 1);
  }

  private byPriority(blocks: Blocks, bias: number): Int32Array {
    const { regret } = this;
    const { index, random } = this.search;
    const pieces = piecesOf(index, blocks);
    const priority = Float64Array.from(
      { length: blocks.count },
      (_, i) => random() + bias * (regret[pieces[2 * i]] + regret[pieces[2 * i + 1]]),
    );
    const order = range(blocks.count).sort((a, b) => priority[b] - priority[a]);
    charge("sort", order.length);
    return order;
  }
}
