import type { Strings } from "../model/instance.js";
import type { Random } from "../model/random.js";
import type { Blocks } from "../pieces/blocks.js";
import type { PieceIndex } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import { createProver, type Prover } from "./bound/lagrangian.js";
import { createLetterPrices } from "./bound/letter-prices.js";
import { measureRegrets } from "./bound/regret.js";
import type { SolveIlp } from "./ilp/solve.js";

export interface SearchSetup {
  readonly index: PieceIndex;
  readonly start: Blocks;
  /** A cost that is known from elsewhere, so that only a lower one is of use. */
  readonly ceiling?: number;
  readonly random: Random;
  readonly solveIlp: SolveIlp;
  /** The strings that the index is of. */
  readonly strings?: Strings;
  /** For an index that lacks some solutions: gives a prover for the whole problem. */
  readonly wholeProver?: () => Prover;
  readonly onImprovement?: (blocks: Blocks) => void;
  /** Called only with bounds that hold for the whole problem. */
  readonly onBound?: (bound: number) => void;
}

/** What the algorithms share: the index, their tools, and the best solution and bound so far. */
export class Search {
  readonly index: PieceIndex;
  readonly random: Random;
  readonly solveIlp: SolveIlp;
  best: Blocks;
  cost: number;
  /** No solution made of the index's pieces costs less. */
  bound = 0;
  private prover?: Prover;

  constructor(private readonly setup: SearchSetup) {
    this.index = setup.index;
    this.random = setup.random;
    this.solveIlp = setup.solveIlp;
    this.best = setup.start;
    this.cost = this.costOf(setup.start);
  }

  get isSolved(): boolean {
    return Math.min(this.cost, this.setup.ceiling ?? Infinity) <= this.bound;
  }

  costOf(blocks: Blocks): number {
    return this.index.commonLength - blocks.saving;
  }

  offer(blocks: Blocks): void {
    const cost = this.costOf(blocks);
    if (cost >= this.cost) return;
    this.best = blocks;
    this.cost = cost;
    this.setup.onImprovement?.(blocks);
  }

  /** Takes a bound on the solutions made of the index's pieces. */
  raiseBound(bound: number, holdsForWhole = !this.setup.wholeProver): void {
    if (holdsForWhole) this.setup.onBound?.(bound);
    this.bound = Math.max(this.bound, bound);
  }

  /** Spends the allowance on the Lagrangian bound. */
  prove(allowance: Allowance): void {
    if (this.isSolved || allowance.isSpent()) return;
    this.prover ??= this.setup.wholeProver?.() ?? this.createOwnProver();
    this.prover.improve(allowance, this.cost, (bound) => this.raiseBound(bound, true));
  }

  private createOwnProver(): Prover {
    const { strings } = this.setup;
    return createProver(this.index, undefined, strings && createLetterPrices(strings));
  }

  /** Each piece's regret at the bound's prices. The allowance is spent only if these pieces have no prices yet. */
  regrets(allowance: Allowance): Float32Array {
    let prover = this.setup.wholeProver ? undefined : this.prover;
    if (!prover) {
      prover = this.createOwnProver();
      prover.improve(allowance, this.cost, (bound) => this.raiseBound(bound));
    }
    return measureRegrets(this.index, prover.price, prover.idle);
  }
}
