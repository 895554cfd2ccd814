import type { ParametersOf } from "../../config/table.js";
import type { Random } from "../../model/random.js";
import type { Blocks } from "../../pieces/blocks.js";
import type { PieceIndex } from "../../pieces/pieces.js";
import type { Allowance } from "../allowance.js";
import type { Job, Reply } from "./attempt.js";
import { buildModel, type Matrix } from "./model.js";

export interface IlpTask {
  /** The pieces to choose from. */
  readonly pieces: Int32Array;
  /** A solution made of those pieces. */
  readonly start: Blocks;
  readonly seconds: number;
  /** The share of the optimal saving that may be missed. */
  readonly gap?: number;
  readonly allowance: Allowance;
  /** Called with each better solution, so that none is lost if the run ends meanwhile. */
  readonly onSolution?: (blocks: Blocks) => void;
  /** Called when it is proven that no solution from these pieces saves more. */
  readonly onLimit?: (saving: number) => void;
  /** Called at the end with the share of its time that it used: 1 or more if it ran out of time, or failed. */
  readonly onTimeUsed?: (share: number) => void;
}

/** Resolves to a solution no worse than the start, or to nothing if HiGHS failed before it had one. */
export type SolveIlp = (task: IlpTask, index: PieceIndex) => Promise<Blocks | undefined>;

interface IlpSetup {
  readonly parameters: ParametersOf<"ilp">;
  readonly random: Random;
  readonly runHighs: RunHighs;
  readonly onFailure: () => void;
  /** Called when HiGHS has a solution of its own, be it no better than the start. */
  readonly onSolved?: () => void;
}

/** What stands in for a second when iterations are counted. */
const CHECKS_PER_SECOND = 10;
/** HiGHS has 2 GiB, and a model whose pieces have more letters would only fill them. */
const MAX_ILP_LETTERS = 6_000_000;

/** Large groups make the simplex basis dense. From this size on, the interior point method is several times faster. */
const IPM_FROM = { columns: 1500, piecesPerGroup: 8 };

export function createIlpSolver({ parameters, random, runHighs, onFailure, onSolved }: IlpSetup): SolveIlp {
  return async ({ pieces, start, seconds, gap = 0, allowance, onSolution, onLimit, onTimeUsed }, index) => {
    let solution: Blocks | undefined;
    const fail = (): Blocks | undefined => {
      onFailure();
      onTimeUsed?.(1);
      return solution;
    };
    if (pieces.reduce((sum, piece) => sum + index.length[piece], 0) > MAX_ILP_LETTERS) return fail();
    const model = buildModel(index, pieces);
    if (model.matrix.saving.length === 0) {
      onLimit?.(0);
      onTimeUsed?.(0);
      return start;
    }
    const timeLimit = Math.min(allowance.counted ? Infinity : seconds, allowance.secondsLeft());
    const ending = await runHighs(
      {
        matrix: model.matrix,
        start: model.encode(start),
        seconds: timeLimit,
        // Counted runs wait long, since a stop by the clock makes them unrepeatable.
        hungAfter: allowance.counted ? 60 + 30 * seconds : 2 + 2 * timeLimit,
        maxChecks: allowance.counted ? seconds * CHECKS_PER_SECOND : Infinity,
        gap,
        lpSolver: parameters.lp_solver === "choose" ? chooseLpSolver(model.matrix) : parameters.lp_solver,
        presolve: parameters.presolve,
        seed: Math.floor(random() * 2 ** 31),
      },
      ({ values, limit }) => {
        if (limit !== undefined) onLimit?.(limit);
        if (!values) return;
        solution = model.decode(values);
        onSolved?.();
        onSolution?.(solution);
      },
    );
    if ("unavailable" in ending) {
      onFailure();
      throw new HighsUnavailable(ending.unavailable);
    }
    if ("failed" in ending) return fail();
    if (ending.timeUsed < 1) onSolved?.();
    onTimeUsed?.(ending.timeUsed);
    return solution ?? start;
  };
}

function chooseLpSolver({ saving, rows, overlapRows, rowCount }: Matrix): string {
  const balanced = rows.reduce((count, row) => count + (row >= overlapRows ? 1 : 0), 0);
  return saving.length > IPM_FROM.columns && balanced > IPM_FROM.piecesPerGroup * (rowCount - overlapRows)
    ? "ipm"
    : "simplex";
}

/** How a job ended. `failed`: HiGHS crashed, ran out of memory or hung. `unavailable`: why it cannot start at all. */
export type Ending =
  { readonly timeUsed: number } | { readonly failed: true } | { readonly unavailable: string };

/** Solves one job at a time. */
export type RunHighs = (job: Job, onReply: (reply: Reply) => void) => Promise<Ending>;

export class HighsUnavailable extends Error {
  constructor(cause: string) {
    super(`HiGHS cannot start (${cause}); allow more memory or reinstall mcsp, or use --algorithm=maxsum`);
  }
}
