import type { Blocks } from "../../pieces/blocks.js";
import { createWindowProver, type Prover } from "../bound/lagrangian.js";
import type { Task } from "../task.js";

/** The best solution and bound of a task, over all the views of it that are searched. */
export class Standing {
  best: Blocks;
  bound: number;
  private prover?: Prover;

  constructor(readonly task: Task) {
    this.best = task.start;
    this.bound = task.bound;
  }

  get cost(): number {
    return Math.min(this.task.ceiling, this.task.matches.commonLength - this.best.saving);
  }

  get isSolved(): boolean {
    return this.cost <= this.bound;
  }

  readonly offer = (blocks: Blocks): void => {
    if (blocks.saving <= this.best.saving) return;
    this.best = blocks;
    this.task.onImprovement(blocks);
  };

  readonly raiseBound = (bound: number): void => {
    this.bound = Math.max(this.bound, bound);
    this.task.onBound(bound);
  };

  /** For views that lack some solutions, and so cannot prove anything themselves. */
  readonly wholeProver = (): Prover => {
    this.prover ??= createWindowProver(this.task.matches, this.task.strings);
    return this.prover;
  };
}
