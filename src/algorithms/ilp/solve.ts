import type { Blocks } from "../../problem/pieces/blocks.js";
import { lettersIn } from "../../problem/pieces/pieces.js";
import type { Random } from "../../support/random.js";
import { charge } from "../../support/work.js";
import type { Algorithm } from "../parameters/algorithms.js";
import type { Parameters, ParametersOf } from "../parameters/table.js";
import type { IlpRequest, Reply } from "./attempt.js";
import { diveByPdlp, type Tools } from "./dive.js";
import { formulate, type Matrix } from "./formulation.js";
import { LEAST_SWEEPS, tryMaxSumFirst } from "./heuristic.js";
import {
  type Ending,
  HighsUnavailable,
  type IlpTask,
  MAX_ILP_LETTERS,
  type RunHighs,
  type SolveIlp,
} from "./task.js";

interface IlpSetup {
  readonly algorithm: Algorithm;
  readonly parameters: ParametersOf<"ilp"> & Pick<Parameters, "ilp_heuristic">;
  readonly random: Random;
  readonly runHighs: RunHighs;
  readonly onFailure: (cause: string) => void;
  /** Called when an ILP, or an LP of a dive, has been solved in its time. */
  readonly onSolved?: () => void;
}

/** Large groups make the simplex basis dense. From this size on, the interior point method is several times faster. */
const IPM_FROM = { columns: 1500, piecesPerGroup: 8 };

/** Sending any request to HiGHS costs as much as this many entries of its matrix. */
const ROUND_TRIP = 15_000;
/** With fewer pieces, exact LPs are as fast as PDLP. */
const EXACT_BELOW = 1000;

export function createIlpSolver(setup: IlpSetup, exactBelow = EXACT_BELOW): SolveIlp {
  const solveByHighs = createHighsSolver(setup, exactBelow);
  if (setup.parameters.ilp_heuristic === "none") return solveByHighs;
  const leastSweeps = setup.algorithm === "cmsa" ? LEAST_SWEEPS.cmsa : LEAST_SWEEPS.rvns;
  return tryMaxSumFirst(solveByHighs, { ...setup, leastSweeps });
}

function createHighsSolver(
  { parameters, random, runHighs, onFailure, onSolved }: IlpSetup,
  exactBelow: number,
): SolveIlp {
  const { lp_solver, presolve } = parameters;

  /** Resolves to the share of its time that the request used, or to nothing if it failed. */
  const submit = async (
    request: Omit<IlpRequest, "cutOffAfter" | "presolve" | "seed">,
    { budget }: IlpTask,
    onReply: (reply: Reply) => void,
  ) => {
    charge("request", request.matrix.rows.length + ROUND_TRIP);
    const [hungAfter, overAfter] = [2 + 2 * request.seconds, budget.secondsLeft() + 0.5];
    const cutOffAfter = Math.min(hungAfter, overAfter);
    const ending: Ending = await runHighs(
      { ...request, cutOffAfter, presolve, seed: Math.floor(random() * 2 ** 31) },
      onReply,
    );
    if ("timeUsed" in ending && ending.timeUsed < 1) onSolved?.();
    if ("timeUsed" in ending) return ending.timeUsed;
    if ("broken" in ending) throw new HighsUnavailable(ending.broken);
    if ("cutOff" in ending && overAfter <= hungAfter) return 1;
    onFailure("failed" in ending ? ending.failed : "HiGHS hung");
    return undefined;
  };

  const solveExactly: SolveIlp = async (task, index) => {
    const { pieces, start, gap = 0, budget, onSolution, onLimit } = task;
    if (lettersIn(index, pieces) > MAX_ILP_LETTERS) {
      onFailure("the model was too large for the memory of HiGHS");
      return { timeUsed: 1 };
    }
    const { matrix, encode, decode } = formulate(index, pieces);
    if (matrix.saving.length === 0) {
      onLimit?.(0);
      onSolved?.();
      return { solution: start, timeUsed: 0 };
    }
    let solution: Blocks | undefined;
    const seconds = Math.min(task.seconds, budget.secondsLeft());
    const lpSolver = lp_solver === "ipm" || lp_solver === "simplex" ? lp_solver : chooseLpSolver(matrix);
    const timeUsed = await submit(
      { matrix, start: encode(start), seconds, gap, lpSolver },
      task,
      ({ values, limit }) => {
        if (limit !== undefined) onLimit?.(limit);
        if (!values) return;
        solution = decode(values);
        onSolution?.(solution);
      },
    );
    return timeUsed === undefined ? { solution, timeUsed: 1 } : { solution: solution ?? start, timeUsed };
  };
  if (lp_solver !== "pdlp") return solveExactly;

  return async (task, index) => {
    if (task.isForProof || task.pieces.length < exactBelow) return solveExactly(task, index);
    const approximate: Tools["approximate"] = async (request) => {
      let found: Reply | undefined;
      await submit({ ...request, gap: 0, lpSolver: "pdlp" }, task, (reply) => {
        found = reply;
      });
      return found;
    };
    const { solution, duals } = await diveByPdlp(task, index, parameters, {
      random,
      approximate,
      solveExactly,
      exactBelow,
    });
    task.onSolution?.(solution);
    // The dive fits itself to any time, so its sub-instances never need to shrink.
    return { solution, duals, timeUsed: 0 };
  };
}

function chooseLpSolver({ saving, rows, overlapRows, rowCount }: Matrix): string {
  const balanced = rows.reduce((count, row) => count + (row >= overlapRows ? 1 : 0), 0);
  return saving.length > IPM_FROM.columns && balanced > IPM_FROM.piecesPerGroup * (rowCount - overlapRows)
    ? "ipm"
    : "simplex";
}
