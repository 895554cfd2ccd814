import type { Algorithm } from "../config/algorithms.js";
import type { Parameters } from "../config/table.js";
import type { Strings } from "../model/instance.js";
import type { Random } from "../model/random.js";
import type { Blocks } from "../pieces/blocks.js";
import type { PieceIndex } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import { BOUND_STEPS, createProver, type Prover } from "./bound/lagrangian.js";
import { createLetterPrices } from "./bound/letter-prices.js";
import { measureRegrets } from "./bound/relaxation.js";
import type { IlpTask, SolveIlp } from "./ilp/task.js";
import type { Standing } from "./standing.js";

/** The pieces that an algorithm gets to see. */
export interface View {
  /** Whether every solution is made of them. Only then does a bound on them hold for the whole problem. */
  readonly isExact: boolean;
  readonly index: PieceIndex;
  /** The strings that the index is of, and a solution of those. */
  readonly strings: Strings;
  readonly start: Blocks;
  /** The solution of the whole problem that one of the view stands for. */
  readonly expand: (blocks: Blocks) => Blocks;
}

/** The algorithm of a run, with its tools. */
export interface Solver {
  readonly algorithm: Algorithm;
  readonly parameters: Parameters;
  readonly random: Random;
  readonly solveIlp: SolveIlp;
}

/** An algorithm's work on one view. What it finds goes to the standing, as far as it holds for the whole problem. */
export class Search {
  readonly index: PieceIndex;
  readonly random: Random;
  /** In the positions of the view. */
  best: Blocks;
  private boundOfView = 0;
  private prover?: Prover;

  constructor(
    private readonly standing: Standing,
    private readonly view: View,
    private readonly solver: Solver,
  ) {
    this.index = view.index;
    this.random = solver.random;
    this.best = view.start;
  }

  get cost(): number {
    return this.costOf(this.best);
  }

  /** No solution made of the view's pieces costs less. */
  get bound(): number {
    return Math.max(this.boundOfView, this.standing.bound);
  }

  get isSolved(): boolean {
    return this.standing.cost <= this.bound;
  }

  costOf(blocks: Blocks): number {
    return this.index.commonLength - blocks.saving;
  }

  offer(blocks: Blocks): void {
    if (blocks.saving <= this.best.saving) return;
    this.best = blocks;
    this.standing.offer(this.view.expand(blocks));
  }

  /** Takes a bound on the solutions made of the view's pieces. */
  readonly raiseBound = (bound: number): void => {
    if (this.view.isExact) this.standing.raiseBound(bound);
    else this.boundOfView = Math.max(this.boundOfView, bound);
  };

  solveIlp(task: IlpTask): Promise<Blocks | undefined> {
    return this.solver.solveIlp(task, this.index);
  }

  /** Spends at most a share of the allowance on the Lagrangian bound of the whole problem. */
  prove(allowance: Allowance, share: number, steps = BOUND_STEPS): void {
    const aside = allowance.aside(share, steps);
    if (share === 0 || this.isSolved || aside.isSpent()) return;
    if (this.view.isExact) this.prover ??= this.createProver();
    (this.prover ?? this.standing.windowProver).improve(aside, this.cost, this.standing.raiseBound);
  }

  /** Each piece's regret at the bound's prices. The allowance is spent only if these pieces have no prices yet. */
  regrets(allowance: Allowance): Float32Array {
    const prover = this.prover ?? this.createProver();
    if (!this.prover) prover.improve(allowance, this.cost, this.raiseBound);
    return measureRegrets(this.index, prover.price, prover.idle);
  }

  private createProver(): Prover {
    return createProver(this.index, undefined, createLetterPrices(this.view.strings));
  }
}

/** What an algorithm does after the greedy solution. Max-sum ends after `idleRuns` runs in a row without gain. */
export type Strategy = (
  search: Search,
  parameters: Parameters,
  allowance: Allowance,
  idleRuns?: number,
) => Promise<void>;

export async function loadStrategy(algorithm: Algorithm): Promise<Strategy> {
  return (await import(`./algorithms/${algorithm}.js`)).run;
}
