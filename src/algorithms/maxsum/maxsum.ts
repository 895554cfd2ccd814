import { Blocks } from "../../problem/pieces/blocks.js";
import { pairUp, piecesOf } from "../../problem/pieces/pieces.js";
import { recombine } from "../../problem/pieces/recombine.js";
import { randomisedGreedy } from "../construction/randomised.js";
import type { ParametersOf } from "../parameters/table.js";
import type { Budget } from "../search/budget.js";
import type { Search } from "../search/search.js";
import { Messages } from "./messages.js";
import { Schedule, USUAL_PACE } from "./schedule.js";
import { settle } from "./settle.js";

/** The length of a quick run, in sweeps over all pieces. */
export const QUICK_SWEEPS = 40;
const MEDIUM_SWEEPS = 400;
export const LONG_SWEEPS = 1000;
const POLISH_SWEEPS = 50;

/** On a view that lacks some pieces, max-sum stops after this many runs without gain. */
export const IDLE_RUNS = 2;
/** When max-sum serves RVNS or CMSA, it takes at most this share of their time. */
const HELPER_SHARE = 0.5;
/** Each run is this much longer than the last, so that all earlier ones cost little beside it. */
const GROWTH = 10;
/** On short strings, many short runs beat a long one. So a run makes at most one sweep for every this many pieces. */
const PIECES_PER_SWEEP = 4;
const MOST_SWEEPS = 20 * LONG_SWEEPS;
/** This share of the budget is kept back from a run, for polishing its result. */
const POLISH_SHARE = 0.13;
/** Polishing starts near a solution, where full reinforcement would freeze it at once. */
const POLISH_REINFORCEMENT = 0.1;
/** When several runs in a row have gained nothing, the bound gets a turn, each time a longer one. */
const IDLE_BOUND = { afterRuns: 4, share: 0.15, firstSteps: 1000, growth: 3, mostSteps: 3000 };

/** Max-sum message passing with reinforcement. An iteration is one sweep. */
export class MaxSum {
  private readonly messages: Messages;

  constructor(
    private readonly search: Search,
    private readonly parameters: ParametersOf<"maxsum">,
    private readonly pace = USUAL_PACE,
    /** The recombination of all solutions so far. */
    private current = Blocks.NONE,
  ) {
    this.messages = new Messages(search.index);
  }

  /** Makes ever longer runs and polishes each, until the budget is spent or `mostIdleRuns` runs in a row gain nothing. */
  improve(budget: Budget, mostIdleRuns = Infinity): void {
    const { search } = this;
    const longest = Math.max(
      LONG_SWEEPS,
      Math.min(MOST_SWEEPS, search.index.start.length / PIECES_PER_SWEEP),
    );
    let idleRuns = 0;
    const isOpen = (): boolean => !budget.isSpent() && !search.isSolved && idleRuns < mostIdleRuns;
    let boundSteps = IDLE_BOUND.firstSteps;
    // A fresh run is pointless with less of the budget than the last one had.
    let lastShare = budget.progress();
    for (let sweeps = MEDIUM_SWEEPS; isOpen(); sweeps = Math.min(GROWTH * sweeps, longest)) {
      const [before, costBefore] = [budget.progress(), search.cost];
      if (before + lastShare < 1) {
        this.run(budget.share(1 - POLISH_SHARE), sweeps);
        lastShare = budget.progress() - before;
      }
      if (isOpen()) this.polish(budget);
      idleRuns = search.cost < costBefore ? 0 : idleRuns + 1;
      if (idleRuns < IDLE_BOUND.afterRuns || !isOpen() || boundSteps > IDLE_BOUND.mostSteps) continue;
      search.prove(budget, IDLE_BOUND.share, boundSteps);
      boundSteps *= IDLE_BOUND.growth;
    }
  }

  /** Makes one run for RVNS or CMSA. Its sweeps do not count as their iterations. */
  help(budget: Budget): Blocks {
    return this.run(budget.forSideWork(HELPER_SHARE, 2 * MEDIUM_SWEEPS), MEDIUM_SWEEPS);
  }

  /** Makes one run from fresh noise, of about `sweeps` sweeps or the whole budget. Returns its last solution. */
  run(budget: Budget, sweeps: number): Blocks {
    const { messages, parameters, search } = this;
    messages.restart(parameters.noise, search.random, new Int32Array(0), 0, search.nextTextNoise());
    return this.settle(new Schedule(parameters, budget.share(1), sweeps, true, this.pace));
  }

  /** Makes a short run that favours the pieces of the current solution, and so searches near it. */
  private polish(budget: Budget): void {
    const { messages, parameters, search } = this;
    const bias = parameters.polish_bias;
    messages.restart(2 * bias, search.random, piecesOf(search.index, this.current), bias);
    const gentle = { ...parameters, reinforcement: POLISH_REINFORCEMENT * parameters.reinforcement };
    this.settle(new Schedule(gentle, budget.share(1), POLISH_SWEEPS, false));
  }

  private settle(schedule: Schedule): Blocks {
    return settle(this.messages, schedule, {
      pruneMargin: this.parameters.prune_margin,
      decode: () => this.decode(),
      isSolved: () => this.search.isSolved,
    });
  }

  private decode(): Blocks {
    const { index, random } = this.search;
    const blocks = randomisedGreedy(index, random, { fixed: pairUp(index, this.messages.chosenPieces()) });
    this.current = this.current.count > 0 ? recombine(index, blocks, this.current) : blocks;
    this.search.offer(this.current);
    return blocks;
  }
}
