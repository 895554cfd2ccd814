import type { Strings } from "../../problem/instance.js";
import type { Matches } from "../../problem/pieces/matches.js";
import { countPieces, indexPieces, MAX_PIECES, type PieceIndex } from "../../problem/pieces/pieces.js";
import { power } from "../../support/work.js";
import type { Budget } from "../search/budget.js";
import { createLetterPrices, GRID, type LetterPrices } from "./letter-prices.js";
import { createRelaxation, type LongPieces } from "./relaxation.js";

/** With prices on the grid and within this, every sum of them is exact in a double. */
const MAX_PRICE = 1000;
/** This many steps come within a few blocks of the LP bound on random strings. */
export const BOUND_STEPS = 250;
/** Steps shrink geometrically between these, in blocks: large ones explore, and small ones settle. */
const FIRST_STEP = 0.12;
const LAST_STEP = 0.0005;
/** A later call starts near good prices, which full steps would throw away. */
const LATER_FIRST_STEP = FIRST_STEP / 3;
/** Momentum averages out the zigzag of the subgradients. */
const MOMENTUM = 0.85;
/**
 * Windows are at most this long. Longer ones hardly tell more places apart, and each further letter adds a piece at
 * every position.
 */
const LONGEST_WINDOW = 16;

export interface Prover {
  /** Improves a lower bound within a budget, and stops early once it reaches `goal`. */
  improve(budget: Budget, goal: number, onBound: (bound: number) => void): void;
  /** The price of each group. */
  readonly price: Float64Array;
  /** If single letters have prices too, the saving of leaving each position uncovered. */
  readonly idle?: Float64Array;
}

/** The Lagrangian bound, by subgradient steps with momentum. A later call goes on from the prices reached. */
export function createProver(index: PieceIndex, long?: LongPieces, letters?: LetterPrices): Prover {
  const { groupCount, group, commonLength } = index;
  const price = new Float64Array(groupCount);
  const velocity = new Float64Array(groupCount);
  const scale = new Float64Array(groupCount);
  for (let piece = 0; piece < group.length; piece++) scale[group[piece]]++;
  for (let g = 0; g < groupCount; g++) scale[g] = GRID / Math.sqrt(scale[g]);
  const relax = createRelaxation(index, price, velocity, long, letters);
  let firstStep = FIRST_STEP;

  const movePrices = (step: number): void => {
    for (let g = 0; g < groupCount; g++) {
      const moved = price[g] - ((step * scale[g] * velocity[g]) | 0) / GRID;
      if (Math.abs(moved) <= MAX_PRICE) price[g] = moved;
      // The floor keeps idle groups out of the slow subnormal range.
      velocity[g] = velocity[g] * MOMENTUM + 1e-30;
    }
  };

  const improve: Prover["improve"] = (budget, goal, onBound) => {
    let bound = 0;
    while (bound < goal && !budget.isSpent()) {
      const found = Math.ceil(commonLength - relax());
      if (found > bound) onBound(found);
      bound = Math.max(bound, found);
      movePrices(firstStep * power(LAST_STEP / firstStep, budget.progress()));
      budget.countIteration();
    }
    firstStep = LATER_FIRST_STEP;
  };
  return { improve, price, idle: letters?.idle };
}

/** A prover for an instance with too many pieces to list. */
export function createWindowProver(matches: Matches, strings: Strings): Prover {
  let window = LONGEST_WINDOW;
  while (window > 2 && countPieces(matches, window) > MAX_PIECES) window--;
  return createProver(
    indexPieces(matches, window),
    { window, reach: matches.reach },
    createLetterPrices(strings),
  );
}
