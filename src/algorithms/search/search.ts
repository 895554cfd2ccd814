import type { Blocks } from "../../problem/pieces/blocks.js";
import type { Matches } from "../../problem/pieces/matches.js";
import type { PieceIndex } from "../../problem/pieces/pieces.js";
import type { Random } from "../../support/random.js";
import { BOUND_STEPS, createProver, type Prover } from "../bound/lagrangian.js";
import { createLetterPrices } from "../bound/letter-prices.js";
import { measureRegrets } from "../bound/relaxation.js";
import type { IlpTask, SolveIlp } from "../ilp/task.js";
import type { Algorithm } from "../parameters/algorithms.js";
import type { Parameters } from "../parameters/table.js";
import type { Budget } from "./budget.js";
import type { Subproblem } from "./subproblem.js";

/** The algorithm of a run, with its tools. */
export interface Solver {
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  readonly random: Random;
  readonly solveIlp: SolveIlp;
  /** Gives the noise by text for a run of max-sum, if it is to have some. */
  readonly nextTextNoise?: (matches: Matches) => Float32Array | undefined;
}

/** An algorithm's work on the pieces of `part`, which is the whole problem or a view of it. */
export class Search {
  readonly random: Random;
  private prover?: Prover;

  constructor(
    private readonly whole: Subproblem,
    private readonly solver: Solver,
    readonly index: PieceIndex,
    private readonly part = whole,
  ) {
    this.random = solver.random;
  }

  get best(): Blocks {
    return this.part.best;
  }

  get cost(): number {
    return this.costOf(this.best);
  }

  /** No solution made of these pieces costs less. */
  get bound(): number {
    return Math.max(this.part.bound, this.whole.bound);
  }

  get gap(): number {
    return this.cost - this.bound;
  }

  /** Whether these are all the pieces, and not those of a view. */
  get isWhole(): boolean {
    return this.part === this.whole;
  }

  /** Per group, those of the bound so far. */
  get prices(): Float64Array {
    return this.prover?.price ?? new Float64Array(this.index.groupCount);
  }

  get isSolved(): boolean {
    return this.whole.cost <= this.bound;
  }

  costOf(blocks: Blocks): number {
    return this.index.commonLength - blocks.saving;
  }

  offer(blocks: Blocks): void {
    this.part.offer(blocks);
  }

  /** Takes a bound on the solutions made of these pieces. */
  readonly raiseBound = (bound: number): void => this.part.raiseBound(bound);

  nextTextNoise(): Float32Array | undefined {
    return this.solver.nextTextNoise?.(this.part.matches);
  }

  solveIlp(task: IlpTask): Promise<Blocks | undefined> {
    return this.solver.solveIlp(task, this.index);
  }

  /** Spends at most a share of the budget on the Lagrangian bound of the whole problem. */
  prove(budget: Budget, share: number, steps = BOUND_STEPS): void {
    const time = budget.forSideWork(share, steps);
    if (share === 0 || this.isSolved || time.isSpent()) return;
    if (this.isWhole) {
      this.prover ??= this.createProver();
      this.prover.improve(time, this.cost, this.raiseBound);
    } else this.whole.prove(time);
  }

  /** Each piece's regret at the bound's prices. The budget is spent only if these pieces have no prices yet. */
  regrets(budget: Budget): Float32Array {
    const prover = this.prover ?? this.createProver();
    if (!this.prover) prover.improve(budget, this.cost, this.raiseBound);
    return measureRegrets(this.index, prover.price, prover.idle);
  }

  private createProver(): Prover {
    return createProver(this.index, undefined, createLetterPrices(this.part.strings));
  }
}

/** What an algorithm does after the greedy solution. */
export type Strategy = (search: Search, parameters: Parameters, budget: Budget) => Promise<void>;
