// The paper's construct, merge, solve and adapt, with pieces as the components. Our additions to it are in operators/.

import type { Blocks } from "../problem/pieces/blocks.js";
import { lettersIn, piecesOf } from "../problem/pieces/pieces.js";
import { filter, range } from "../support/arrays.js";
import { charge } from "../support/work.js";
import { type Hints, randomisedGreedy } from "./construction/randomised.js";
import type { IlpResult, IlpTask } from "./ilp/task.js";
import { CMSA_ADDITIONS, withAdditions } from "./operators/table.js";
import type { Context } from "./search/search.js";

/** The age of a piece that is not in the sub-instance. */
const ABSENT = -1;

export interface SubInstance {
  /** For each piece of the instance, the number of iterations since an ILP's solution last used it. */
  readonly age: Int32Array;
  /** How many letters the pieces of the sub-instance have together. */
  letters: number;
  /** The best solution that is known to lie in the sub-instance. The ILP starts from it. */
  current: Blocks;
}

export interface CmsaOperators {
  /** Runs once, before the first iteration. It gives the solution that the first sub-instance holds. */
  readonly start: () => Blocks;
  /** Builds a new solution. It gives none if this iteration should construct no more. */
  readonly construct: (sub: SubInstance, hints?: Hints) => Blocks | undefined;
  /** Adds the pieces of a solution to the sub-instance. */
  readonly merge: (sub: SubInstance, solution: Blocks) => void;
  readonly solve: (ilp: IlpTask) => Promise<IlpResult>;
  /** Ends an iteration. The solution is absent if the ILP has failed. */
  readonly adapt: (sub: SubInstance, solution?: Blocks) => void;
}

export async function cmsa(context: Context, paper = paperOperators(context)): Promise<void> {
  const { search, parameters, budget } = context;
  const { start, construct, merge, solve, adapt } = withAdditions(paper, CMSA_ADDITIONS, context);
  const sub = { age: new Int32Array(search.index.start.length).fill(ABSENT), letters: 0, current: start() };
  merge(sub, sub.current);
  while (!budget.isSpent() && !search.isSolved) {
    for (let i = 0; i < parameters.n_a && !budget.isSpent(); i++) {
      const constructed = construct(sub);
      if (!constructed) break;
      merge(sub, constructed);
    }
    const { solution } = await solve(ilpOf(sub, context));
    adapt(sub, solution);
    budget.countIteration();
  }
}

export function paperOperators({ search, parameters }: Context): CmsaOperators {
  const { index, random } = search;
  const { d_rate, l_size, age_max } = parameters;
  return {
    start: () => search.best,
    construct: (_, hints) =>
      randomisedGreedy(index, random, { ...hints, determinism: d_rate, listSize: l_size }),
    merge(sub, solution) {
      const added = filter(piecesOf(index, solution), (piece) => sub.age[piece] === ABSENT);
      for (const piece of added) sub.age[piece] = 0;
      sub.letters += lettersIn(index, added);
      if (solution.saving > sub.current.saving) sub.current = solution;
      search.offer(solution);
    },
    solve: (ilp) => search.solveIlp(ilp),
    adapt(sub, solution) {
      if (!solution) return;
      const pieces = piecesIn(sub);
      for (const piece of pieces) sub.age[piece]++;
      for (const piece of piecesOf(index, solution)) sub.age[piece] = 0;
      const tooOld = filter(pieces, (piece) => sub.age[piece] >= age_max);
      for (const piece of tooOld) sub.age[piece] = ABSENT;
      sub.letters -= lettersIn(index, tooOld);
      sub.current = solution;
      search.offer(solution);
    },
  };
}

function piecesIn({ age }: SubInstance): Int32Array {
  return filter(range(age.length), (piece) => age[piece] !== ABSENT);
}

function ilpOf(sub: SubInstance, { search, parameters, budget }: Context): IlpTask {
  // One charge covers this pass over all pieces, and that of `adapt`.
  charge("scan", 2 * sub.age.length);
  return {
    pieces: piecesIn(sub),
    start: sub.current,
    seconds: parameters.t_max,
    gap: parameters.ilp_gap,
    budget,
    onSolution: (blocks) => search.offer(blocks),
  };
}
