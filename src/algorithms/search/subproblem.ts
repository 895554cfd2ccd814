import type { Strings } from "../../problem/instance.js";
import type { Blocks } from "../../problem/pieces/blocks.js";
import type { Matches } from "../../problem/pieces/matches.js";
import { createWindowProver, type Prover } from "../bound/lagrangian.js";
import type { View } from "../views/contract.js";
import type { Budget } from "./budget.js";

/**
 * Two strings that are being searched: the instance with its circles cut open, or a view of such strings. Each passes its
 * better solutions on to the subproblem that it stands for, and the outermost one sends them to the main thread.
 */
export class Subproblem {
  bound = 0;
  /** The cost of a solution that is known from elsewhere. Only a lower cost is of use. */
  ceiling = Infinity;
  private prover?: Prover;

  constructor(
    readonly strings: Strings,
    readonly matches: Matches,
    public best: Blocks,
    private readonly onBetter: (blocks: Blocks) => void,
    private readonly onBound?: (bound: number) => void,
  ) {}

  get cost(): number {
    return Math.min(this.ceiling, this.matches.commonLength - this.best.saving);
  }

  get isSolved(): boolean {
    return this.cost <= this.bound;
  }

  offer(blocks: Blocks): void {
    if (blocks.saving <= this.best.saving) return;
    this.best = blocks;
    this.onBetter(blocks);
  }

  readonly raiseBound = (bound: number): void => {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onBound?.(bound);
  };

  /**
   * Makes the subproblem of a view. A view may lack the optimum, so its solutions are passed on to this problem, but
   * its bounds are not.
   */
  narrow({ strings, matches, blocks, expand }: View): Subproblem {
    return new Subproblem(strings, matches, blocks, (better) => this.offer(expand(better)));
  }

  /** Improves the bound without an index of all pieces. */
  prove(budget: Budget): void {
    if (this.isSolved || budget.isSpent()) return;
    this.prover ??= createWindowProver(this.matches, this.strings);
    this.prover.improve(budget, this.cost, this.raiseBound);
  }
}
