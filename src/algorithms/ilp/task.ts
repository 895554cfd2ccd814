import type { Blocks } from "../../problem/pieces/blocks.js";
import type { PieceIndex } from "../../problem/pieces/pieces.js";
import type { Budget } from "../search/budget.js";
import type { IlpRequest, Reply } from "./attempt.js";

/** The LP's dual values, by position and by group. */
export type Duals = Readonly<Record<"at" | "ofGroup", Float32Array>>;

export interface IlpTask {
  /** The pieces to choose from. */
  readonly pieces: Int32Array;
  /** A solution made of those pieces. */
  readonly start: Blocks;
  /** The blocks that stay as they are around it. */
  readonly kept?: Blocks;
  /** It is there to prove a bound, so PDLP is of no use. */
  readonly isForProof?: boolean;
  /** Asks PDLP's dive to search near the start, from an earlier dive's duals, with random weights of this width. */
  readonly near?: { readonly duals: Duals; readonly noise: number };
  /** Called with the duals of a dive's first round. */
  readonly onDuals?: (duals: Duals) => void;
  readonly seconds: number;
  /** The share of the optimal saving that may be missed. */
  readonly gap?: number;
  readonly budget: Budget;
  /** Called with each better solution, so that none is lost if the run ends meanwhile. */
  readonly onSolution?: (blocks: Blocks) => void;
  /** Called when it is proven that no solution from these pieces saves more. */
  readonly onLimit?: (saving: number) => void;
  /** Called at the end with the share of its time that it used: 1 or more if it ran out of time, or failed. */
  readonly onTimeUsed?: (share: number) => void;
}

/** Resolves to a solution no worse than the start, or to nothing if HiGHS failed before it had one. */
export type SolveIlp = (task: IlpTask, index: PieceIndex) => Promise<Blocks | undefined>;

/** HiGHS has 2 GiB, and a model whose pieces have more letters would only fill them. */
export const MAX_ILP_LETTERS = 6_000_000;

export function lettersIn({ length }: PieceIndex, pieces: Int32Array): number {
  return pieces.reduce((sum, piece) => sum + length[piece], 0);
}

/**
 * How a request ended. `cutOff`: it was still running at `cutOffAfter`. `failed`: why HiGHS could not solve it. `broken`: why no
 * request can be solved, as HiGHS cannot start or its process keeps dying. `work` is as in a reply.
 */
export type Ending = { readonly work?: number } & (
  | { readonly timeUsed: number }
  | { readonly cutOff: true }
  | { readonly failed: string }
  | { readonly broken: string; readonly hasStarted: boolean }
);

/** Solves one request at a time. */
export type RunHighs = (request: IlpRequest, onReply: (reply: Reply) => void) => Promise<Ending>;

export class HighsUnavailable extends Error {}
