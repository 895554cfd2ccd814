import { Blocks } from "../problem/pieces/blocks.js";
import { piecesOf } from "../problem/pieces/pieces.js";
import { filter, range } from "../support/arrays.js";
import { charge } from "../support/work.js";
import { construct } from "./construction/construct.js";
import { DIVE_SECONDS_PER_LETTER } from "./ilp/dive.js";
import { lettersIn } from "./ilp/task.js";
import { MaxSum } from "./maxsum/maxsum.js";
import { AdaptiveSize, Diversification } from "./operators/adaptation.js";
import { Guide } from "./operators/guide.js";
import type { ParametersOf } from "./parameters/table.js";
import type { Budget } from "./search/budget.js";
import type { Search, Strategy } from "./search/search.js";

const ABSENT = -1;
/** PDLP's dive fits itself to any time, so the constructions must leave it some: they take at most this share of what is left. */
const CONSTRUCTION_SHARE = 0.4;

export const run: Strategy = async (search, parameters, budget) => {
  const maxSum = parameters.construction === "maxsum" ? new MaxSum(search, parameters) : undefined;
  search.prove(budget, parameters.bound_share);
  await cmsa(search, parameters, budget, maxSum && (() => maxSum.help(budget)));
};

/**
 * Construct, merge, solve and adapt, with pieces as the components. The first sub-instance holds the
 * best solution so far. An iteration is one ILP.
 */
export async function cmsa(
  search: Search,
  parameters: ParametersOf<"cmsa">,
  budget: Budget,
  otherConstruction?: () => Blocks,
): Promise<void> {
  const guide = new Guide(search, budget);
  const constructOne = otherConstruction ?? createConstruction(search, parameters, guide);
  const { index } = search;
  const age = new Int32Array(index.start.length).fill(ABSENT);
  const size = new AdaptiveSize(parameters.back_off);
  const diversification = new Diversification(parameters.back_off);
  let start = search.best;
  let letters = 0;
  const merge = (blocks: Blocks): void => {
    const added = filter(piecesOf(index, blocks), (piece) => age[piece] === ABSENT);
    for (const piece of added) age[piece] = 0;
    letters += lettersIn(index, added);
    if (search.costOf(blocks) < search.costOf(start)) start = blocks;
    search.offer(blocks);
  };
  merge(start);

  while (!budget.isSpent() && !search.isSolved) {
    const before = search.cost;
    const left = budget.secondsLeft();
    // Where constructions take longer than the dive that they feed, more and smaller iterations gain more.
    const hasEnough = (): boolean =>
      parameters.lp_solver === "pdlp" &&
      left - budget.secondsLeft() > Math.min(CONSTRUCTION_SHARE * left, DIVE_SECONDS_PER_LETTER * letters);
    for (let i = 0; i < parameters.n_a && !budget.isSpent() && !hasEnough(); i++)
      merge(constructOne(start, size.scale, diversification.intensity));
    const pieces = filter(range(age.length), (piece) => age[piece] !== ABSENT);
    charge("scan", 2 * age.length);
    const onSolution = (blocks: Blocks): void => search.offer(blocks);
    const solution = await search.solveIlp({
      pieces,
      start,
      seconds: size.secondsFor(parameters.t_max, budget),
      gap: parameters.ilp_gap,
      budget,
      onSolution,
      onTimeUsed: size.onTimeUsed,
    });
    if (solution) {
      for (const piece of pieces) age[piece]++;
      for (const piece of piecesOf(index, solution)) age[piece] = 0;
      const old = filter(pieces, (piece) => age[piece] >= parameters.age_max);
      for (const piece of old) age[piece] = ABSENT;
      letters -= lettersIn(index, old);
      start = solution;
      search.offer(solution);
    }
    size.onIteration(before - search.cost);
    diversification.onIteration(search.cost === before && !size.ranOutOfTime);
    budget.countIteration();
  }
}

/** The randomised greedy. With a `scale` below 1 it rebuilds only that share of the current solution. */
function createConstruction(search: Search, parameters: ParametersOf<"cmsa">, guide: Guide) {
  const { index, random } = search;
  const favour = (current: Blocks, chance: number, bias: number): Int32Array =>
    bias > 0
      ? piecesOf(index, guide.destroy(current, 1 - chance, bias).kept)
      : filter(piecesOf(index, current), () => random() < chance);
  return (current: Blocks, scale: number, intensity: number): Blocks => {
    const kept = scale < 1 ? guide.destroy(current, scale, 0).kept : Blocks.NONE;
    return construct(index, kept, random, {
      determinism: parameters.d_rate,
      listSize: parameters.l_size,
      favoured: favour(current, intensity * parameters.tie_bias, intensity * parameters.removal_bias),
    });
  };
}
