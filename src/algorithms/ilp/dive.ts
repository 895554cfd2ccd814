// PDLP's dive. Each round runs PDLP for a few iterations, fixes the blocks that its values are surest of,
// and builds the smaller model that is left. The values are approximate, so the dive proves nothing.

import { Blocks } from "../../problem/pieces/blocks.js";
import { freePieces, lettersIn, type PieceIndex, piecesOf } from "../../problem/pieces/pieces.js";
import { recombine } from "../../problem/pieces/recombine.js";
import { filter, range } from "../../support/arrays.js";
import { type Random, shuffle } from "../../support/random.js";
import { randomisedGreedy } from "../construction/randomised.js";
import type { ParametersOf } from "../parameters/table.js";
import type { IlpRequest, Reply } from "./attempt.js";
import { formulate } from "./formulation.js";
import { LpValues } from "./lp-values.js";
import { type Duals, type IlpTask, MAX_ILP_LETTERS, type SolveIlp } from "./task.js";

export interface Tools {
  readonly random: Random;
  readonly approximate: (
    request: Pick<IlpRequest, "matrix" | "start" | "seconds" | "firstOrder">,
  ) => Promise<Reply | undefined>;
  /** The exact solver, which finishes the dive once there are fewer pieces than `exactBelow`. */
  readonly solveExactly: SolveIlp;
  readonly exactBelow: number;
}

/** What an iteration of PDLP takes for each entry of the matrix, and the greedy completion for each piece. */
const SECONDS = { perEntry: 8.5e-9, perPiece: 2.3e-7 };
/** A model is too large if its time does not allow this many iterations of PDLP. Setting up a round costs about 150. */
const LEAST_ITERATIONS = { ofDive: 520, ofRound: 30 };
/** What the shortest dive takes for each letter of its pieces. */
export const DIVE_SECONDS_PER_LETTER = SECONDS.perEntry * LEAST_ITERATIONS.ofDive;
/** A round's iterations take at most this share of the time left. */
const ROUND_SHARE = 0.07;
/** If the time is enough for k more rounds like the last, a round fixes PACE / k of the blocks. Rounds get cheaper. */
const PACE = 0.4;
/**
 * The first round has no earlier values to start from or to prune by. So it gets more iterations, and the next round
 * takes only a share of its time.
 */
const FIRST_ROUND = { iterations: 2, nextTakes: 0.6 };
/** A dive near a solution has little to decide, so a round fixes at least this share of the blocks. */
const NEAR_SHARE = 0.12;

/** Resolves to a solution no worse than the task's start. */
export async function diveByPdlp(
  task: IlpTask,
  index: PieceIndex,
  parameters: ParametersOf<"ilp">,
  tools: Tools,
): Promise<{ solution: Blocks; duals?: Duals }> {
  const time = task.budget.atMost(task.seconds);
  const secondsLeft = (): number => time.secondsLeft() - SECONDS.perPiece * index.start.length;
  const rest = new Rest(index, task);
  const mostLetters = Math.min(MAX_ILP_LETTERS, secondsLeft() / DIVE_SECONDS_PER_LETTER);
  const fits = rest.shrinkTo(mostLetters, task.start, tools.random);
  const lp = new LpValues(index);
  if (task.near) lp.startNear(piecesOf(index, task.start), task.near, tools.random);
  const leastShare = Math.max(parameters.dive_share, task.near ? NEAR_SHARE : 0);
  let firstDuals: Duals | undefined;

  for (let round = 0; fits && secondsLeft() > 0; round++) {
    const seconds = secondsLeft();
    if (rest.pieces.length < tools.exactBelow) {
      const last = { pieces: rest.pieces, start: Blocks.NONE, gap: 1, seconds, budget: time };
      rest.fix((await tools.solveExactly(last, index)).solution ?? Blocks.NONE);
      break;
    }
    const model = formulate(index, lp.promising(rest.pieces));
    if (model.matrix.saving.length === 0) break;
    const affordable = (ROUND_SHARE * seconds) / (SECONDS.perEntry * model.matrix.rows.length);
    const wanted = parameters.pdlp_iterations * (round === 0 ? FIRST_ROUND.iterations : 1);
    const iterations = Math.ceil(Math.min(wanted, Math.max(LEAST_ITERATIONS.ofRound, affordable)));
    const { start, duals } = lp.startIn(model);
    const matrix = lp.reinforce(model, parameters.dive_pull);
    const found = await tools.approximate({ matrix, start, seconds, firstOrder: { iterations, duals } });
    if (!found?.values || !found.duals || secondsLeft() <= 0) break;
    lp.record(model, found.values, found.duals);
    if (round === 0) firstDuals = lp.duals;
    const took = (seconds - secondsLeft()) * (round === 0 ? FIRST_ROUND.nextTakes : 1);
    const share = Math.min(1, Math.max(leastShare, (PACE * took) / secondsLeft()));
    const surest = lp.surest(rest.pieces, share);
    if (surest.count === 0) break;
    rest.fix(surest);
  }
  return { solution: recombine(index, rest.complete(tools.random), task.start), duals: firstDuals };
}

/** The blocks that the dive has fixed, and the pieces that they leave free. */
class Rest {
  pieces: Int32Array;
  private readonly kept: Blocks;
  private fixed = Blocks.NONE;

  constructor(
    private readonly index: PieceIndex,
    { pieces, kept = Blocks.NONE }: IlpTask,
  ) {
    this.pieces = pieces;
    this.kept = kept;
  }

  fix(blocks: Blocks): void {
    this.fixed = this.fixed.plus(blocks);
    const isFree = new Uint8Array(this.index.start.length);
    for (const piece of freePieces(this.index, this.kept.plus(this.fixed))) isFree[piece] = 1;
    this.pieces = filter(this.pieces, (piece) => isFree[piece] === 1);
  }

  /** Fixes random blocks of a solution, a tenth at a time, until the pieces have few enough letters. Says whether they do. */
  shrinkTo(mostLetters: number, solution: Blocks, random: Random): boolean {
    let order = shuffle(range(solution.count), random);
    while (lettersIn(this.index, this.pieces) > mostLetters) {
      if (order.length === 0) return false;
      const count = Math.ceil(order.length / 10);
      this.fix(solution.select(order.subarray(0, count)));
      order = order.subarray(count);
    }
    return true;
  }

  /** The fixed blocks, and what greedy adds to them. */
  complete(random: Random): Blocks {
    const whole = randomisedGreedy(this.index, random, { fixed: this.kept.plus(this.fixed) });
    return whole.select(range(whole.count).subarray(this.kept.count));
  }
}
