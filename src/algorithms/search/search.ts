import type { Blocks } from "../../problem/pieces/blocks.js";
import type { Matches } from "../../problem/pieces/matches.js";
import type { PieceIndex } from "../../problem/pieces/pieces.js";
import type { Random } from "../../support/random.js";
import { BOUND_STEPS, createProver, type Prover } from "../bound/lagrangian.js";
import { createLetterPrices } from "../bound/letter-prices.js";
import { measureRegrets } from "../bound/relaxation.js";
import type { IlpResult, IlpTask, SolveIlp } from "../ilp/task.js";
import type { Algorithm } from "../parameters/algorithms.js";
import type { Parameters } from "../parameters/table.js";
import type { Budget } from "./budget.js";
import type { Subproblem } from "./subproblem.js";

/** Finding prices for the regrets takes at most this share of the time left. */
const PRICING_SHARE = 0.05;

/** The algorithm of a run, with its parameters and its tools. */
export interface Method {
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
  /** How closely RVNS and CMSA follow the regrets and their current solution. It starts at 1, and backing off lowers it. */
  intensity = 1;
  private prover?: Prover;
  private knownRegrets?: Float32Array;

  constructor(
    private readonly whole: Subproblem,
    private readonly method: Method,
    readonly index: PieceIndex,
    private readonly part = whole,
  ) {
    this.random = method.random;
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

  /** The price of each group, as the bound has left it. */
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

  /** Records a lower bound that holds for the solutions made of these pieces. */
  readonly raiseBound = (bound: number): void => this.part.raiseBound(bound);

  nextTextNoise(): Float32Array | undefined {
    return this.method.nextTextNoise?.(this.part.matches);
  }

  solveIlp(task: IlpTask): Promise<IlpResult> {
    return this.method.solveIlp(task, this.index);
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

  /** Each piece's regret at the bound's prices. The first call works them out, and finds prices if the bound has not. */
  regrets(budget: Budget): Float32Array {
    if (this.knownRegrets) return this.knownRegrets;
    const time = budget.forSideWork(PRICING_SHARE, BOUND_STEPS);
    const prover = this.prover ?? this.createProver();
    if (!this.prover) prover.improve(time, this.cost, this.raiseBound);
    this.knownRegrets = measureRegrets(this.index, prover.price, prover.idle);
    return this.knownRegrets;
  }

  private createProver(): Prover {
    return createProver(this.index, undefined, createLetterPrices(this.part.strings));
  }
}

/** What an algorithm and its operators work with. */
export interface Context {
  readonly search: Search;
  readonly parameters: Parameters;
  readonly budget: Budget;
}
