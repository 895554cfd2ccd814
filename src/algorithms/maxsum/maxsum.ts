import type { Parameters } from "../../parameters/table.js";
import type { Blocks } from "../../problem/partition.js";
import { pairUp, piecesOf } from "../../problem/pieces.js";
import type { Budget } from "../budget.js";
import { construct } from "../construct.js";
import { recombine } from "../recombine.js";
import type { Search } from "../search.js";
import { Messages } from "./messages.js";
import { Schedule } from "./schedule.js";

/** Lengths of runs, in sweeps over all pieces. */
export const QUICK_SWEEPS = 40;
export const MEDIUM_SWEEPS = 400;
export const LONG_SWEEPS = 1000;
const POLISH_SWEEPS = 50;

const POLISH_SHARE = 0.13;
/** With this few unpaired pieces, a decoded solution may be the run's best. */
const NEARLY_SETTLED = 8;

/** Max-sum message passing with reinforcement. An iteration is one sweep. */
export class MaxSum {
  private readonly messages: Messages;
  /** The best of all runs, recombined. */
  private current: Blocks = new Int32Array(0);

  constructor(
    private readonly search: Search,
    private readonly parameters: Parameters,
  ) {
    this.messages = new Messages(search.index);
  }

  /** Ever longer runs until the budget is spent, each of them polished. */
  improve(budget: Budget): void {
    const { search } = this;
    // On short strings, many runs beat a long one.
    const longest = Math.max(LONG_SWEEPS, Math.min(20 * LONG_SWEEPS, search.index.start.length / 4));
    const isOpen = (): boolean => !budget.isSpent() && !search.isSolved;
    // A fresh run is pointless with less of the budget than the last one had.
    let lastShare = budget.progress();
    for (let sweeps = MEDIUM_SWEEPS; isOpen(); sweeps = Math.min(10 * sweeps, longest)) {
      const before = budget.progress();
      if (before + lastShare < 1) {
        this.run(budget.share(1 - POLISH_SHARE), sweeps);
        lastShare = budget.progress() - before;
      }
      if (isOpen()) this.polish(budget);
    }
  }

  /** One run from fresh noise, of about `sweeps` sweeps or the whole budget. Returns its last solution. */
  run(budget: Budget, sweeps: number): Blocks {
    const { messages, parameters, search } = this;
    messages.restart(parameters.noise, search.random, new Int32Array(0), 0);
    return this.settle(new Schedule(parameters, budget.share(1), sweeps, true));
  }

  /** A short run that leans towards the current solution, and so searches the solutions near it. */
  private polish(budget: Budget): void {
    const { messages, parameters, search } = this;
    const bias = parameters.polish_bias;
    messages.restart(2 * bias, search.random, piecesOf(search.index, this.current), bias);
    const gentle = { ...parameters, reinforcement: 0.1 * parameters.reinforcement };
    this.settle(new Schedule(gentle, budget.share(1), POLISH_SWEEPS, false));
  }

  private settle(schedule: Schedule): Blocks {
    const { search, messages, parameters } = this;
    const fullSize = Math.max(1, messages.size);
    let decodeBelow = NEARLY_SETTLED;
    for (;;) {
      messages.sweep(schedule.rates);
      schedule.countSweep(Math.max(0.02, messages.size / fullSize));
      if (schedule.isOver) return this.decode();
      if (!schedule.isDue) continue;
      const unpaired = messages.countUnpaired();
      if (unpaired < decodeBelow) {
        decodeBelow = unpaired;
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
    this.current = this.current.length > 0 ? recombine(index, blocks, this.current) : blocks;
    this.search.offer(this.current);
    return blocks;
  }
}
