import { type Algorithm, ownParameters, type Parameters, type ParametersOf } from "../../config/table.js";
import type { Random } from "../../model/random.js";
import type { PieceIndex } from "../../pieces/pieces.js";
import type { SolveIlp } from "../ilp/solve.js";
import { Search, type SearchSetup } from "../state.js";
import type { Standing } from "./standing.js";

/** After so many runs without gain, max-sum has got what a view has to give. */
export const PATIENCE = 2;

/** The algorithm of a run, with its tools. */
export interface Solver {
  readonly algorithm: Exclude<Algorithm, "greedy">;
  readonly parameters: Parameters;
  readonly random: Random;
  readonly ilpSolverFor: (index: PieceIndex) => SolveIlp;
}

export function isMaxSum({ algorithm }: Solver): boolean {
  return algorithm === "auto" || algorithm === "maxsum";
}

export function maxSumParameters({ parameters }: Solver): ParametersOf<"maxsum"> {
  return ownParameters("maxsum", parameters);
}

/** A search of one view. `setup` says how the view differs from the task. */
export function searchOn(
  index: PieceIndex,
  standing: Standing,
  { random, ilpSolverFor }: Solver,
  setup: Partial<SearchSetup>,
): Search {
  const { best: start, offer: onImprovement, raiseBound: onBound } = standing;
  const search = new Search({
    ...standing.task,
    index,
    start,
    random,
    solveIlp: ilpSolverFor(index),
    onImprovement,
    onBound,
    ...setup,
  });
  search.raiseBound(standing.bound);
  return search;
}
