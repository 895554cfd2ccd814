import type { ParametersOf } from "../config/table.js";
import { filter, range } from "../model/arrays.js";
import { Blocks } from "../pieces/blocks.js";
import { piecesOf } from "../pieces/pieces.js";
import type { Allowance } from "./allowance.js";
import { construct } from "./greedy/construct.js";
import { Guide } from "./guide.js";
import { BackOff } from "./ilp/back-off.js";
import type { Search } from "./state.js";

const ABSENT = -1;

/**
 * Construct, merge, solve and adapt, with pieces as the components. The first sub-instance holds the
 * best solution so far. An iteration is one ILP.
 */
export async function cmsa(
  search: Search,
  parameters: ParametersOf<"cmsa">,
  allowance: Allowance,
  otherConstruction?: () => Blocks,
): Promise<void> {
  const guide = new Guide(search, allowance);
  const constructOne = otherConstruction ?? createConstruction(search, parameters, guide);
  const { index } = search;
  const age = new Int32Array(index.start.length).fill(ABSENT);
  const backOff = new BackOff(parameters.back_off);
  let start = search.best;
  const merge = (blocks: Blocks): void => {
    for (const piece of piecesOf(index, blocks)) if (age[piece] === ABSENT) age[piece] = 0;
    if (search.costOf(blocks) < search.costOf(start)) start = blocks;
    search.offer(blocks);
  };
  merge(start);

  while (!allowance.isSpent() && !search.isSolved) {
    const before = search.cost;
    for (let i = 0; i < parameters.n_a && !allowance.isSpent(); i++) merge(constructOne(start, backOff));
    const pieces = filter(range(age.length), (piece) => age[piece] !== ABSENT);
    const onSolution = (blocks: Blocks): void => search.offer(blocks);
    const solution = await search.solveIlp({
      pieces,
      start,
      seconds: backOff.secondsFor(parameters.t_max, allowance),
      gap: parameters.ilp_gap,
      allowance,
      onSolution,
      onTimeUsed: backOff.onTimeUsed,
    });
    if (solution) {
      for (const piece of pieces) age[piece]++;
      for (const piece of piecesOf(index, solution)) age[piece] = 0;
      for (const piece of pieces) if (age[piece] >= parameters.age_max) age[piece] = ABSENT;
      start = solution;
      search.offer(solution);
    }
    backOff.onIteration(before - search.cost);
    allowance.countIteration();
  }
}

/** The randomised greedy. With a `scale` below 1 it rebuilds only that share of the current solution. */
function createConstruction(search: Search, parameters: ParametersOf<"cmsa">, guide: Guide) {
  const { index, random } = search;
  const favour = (current: Blocks, chance: number, bias: number): Int32Array =>
    bias > 0
      ? piecesOf(index, guide.destroy(current, 1 - chance, bias).kept)
      : filter(piecesOf(index, current), () => random() < chance);
  return (current: Blocks, { scale, grip }: BackOff): Blocks => {
    const kept = scale < 1 ? guide.destroy(current, scale, 0).kept : Blocks.NONE;
    return construct(index, kept, random, {
      determinism: parameters.d_rate,
      listSize: parameters.l_size,
      favoured: favour(current, grip * parameters.tie_bias, grip * parameters.removal_bias),
    });
  };
}
