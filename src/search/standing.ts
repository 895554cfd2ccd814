import type { Strings } from "../model/instance.js";
import type { Blocks } from "../pieces/blocks.js";
import type { Matches } from "../pieces/matches.js";
import { createWindowProver, type Prover } from "./bound/lagrangian.js";

/** The search thread's one record of the best solution and bound of two plain strings, whichever view found them. */
export class Standing {
  /** A cost that is known from elsewhere, so that only a lower one is of use. */
  ceiling = Infinity;
  private prover?: Prover;

  constructor(
    readonly strings: Strings,
    readonly matches: Matches,
    public best: Blocks,
    public bound: number,
    /** Hears of each better solution, and without one of each better bound. */
    private readonly onChange: (better?: Blocks) => void,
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
    this.onChange(blocks);
  }

  /** Takes only a bound on all solutions of the strings. */
  readonly raiseBound = (bound: number): void => {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onChange();
  };

  /** Proves bounds without an index of all pieces. */
  get windowProver(): Prover {
    this.prover ??= createWindowProver(this.matches, this.strings);
    return this.prover;
  }
}
