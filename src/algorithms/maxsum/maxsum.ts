import type { Parameters } from "../../parameters/table.js";
import type { Blocks } from "../../problem/partition.js";
import { pairUp } from "../../problem/pieces.js";
import type { Budget } from "../budget.js";
import { construct } from "../construct.js";
import { recombine } from "../recombine.js";
import type { Search } from "../search.js";
import { Messages } from "./messages.js";
import { Schedule } from "./schedule.js";

/** A run for a good answer at once. */
export const QUICK_SWEEPS = 40;
export const MEDIUM_SWEEPS = 400;
const LONGEST_RUN = 4000;
/** With this few unpaired pieces, a decoded solution may be the run's best. */
const NEARLY_SETTLED = 8;

/** Max-sum message passing with reinforcement. An iteration is one sweep. */
export class MaxSum {
  private readonly messages: Messages;
  private hasDecoded = false;

  constructor(
    private readonly search: Search,
    private readonly parameters: Parameters,
  ) {
    this.messages = new Messages(search.index);
  }

  /** Ever longer runs until the budget is spent. */
  improve(budget: Budget): void {
    for (let sweeps = MEDIUM_SWEEPS; !budget.isSpent() && !this.search.isSolved; sweeps *= 10) {
      this.run(budget, Math.min(sweeps, LONGEST_RUN));
    }
  }

  /** One run from fresh noise, of about `sweeps` sweeps or the whole budget. Returns its last solution. */
  run(budget: Budget, sweeps: number): Blocks {
    const { search, messages, parameters } = this;
    messages.restart(parameters.noise, search.random);
    const fullSize = Math.max(1, messages.size);
    const schedule = new Schedule(parameters, budget.share(1), sweeps);
    let fewestUnpaired = NEARLY_SETTLED;
    for (;;) {
      messages.sweep(schedule.rates);
      schedule.countSweep(Math.max(0.02, messages.size / fullSize));
      if (schedule.isOver) return this.decode();
      if (!schedule.isDue) continue;
      const unpaired = messages.countUnpaired();
      if (unpaired <= fewestUnpaired) {
        fewestUnpaired = Math.max(0, unpaired - 1);
        const blocks = this.decode();
        if (unpaired === 0 || search.isSolved) return blocks;
      }
      schedule.steer(unpaired);
      messages.prune(parameters.prune_margin);
    }
  }

  private decode(): Blocks {
    const { index, random } = this.search;
    const blocks = construct(index, pairUp(index, this.messages.chosenPieces()), random);
    // Greedy's solution is too far behind to have anything to give.
    this.search.offer(this.hasDecoded ? recombine(index, blocks, this.search.best) : blocks);
    this.hasDecoded = true;
    return blocks;
  }
}
