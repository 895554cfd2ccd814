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
  /** This is set if the ILP is to prove a bound, which PDLP cannot do. */
  readonly isForProof?: boolean;
  /** Asks PDLP's dive to search near the start, from an earlier dive's duals, with random weights of this width. */
  readonly near?: { readonly duals: Duals; readonly noise: number };
  readonly seconds: number;
  /** The share of the optimal saving that may be missed. */
  readonly gap?: number;
  readonly budget: Budget;
  /** Called with each better solution, so that none is lost if the run ends meanwhile. */
  readonly onSolution?: (blocks: Blocks) => void;
  /** Called when it is proven that no solution from these pieces saves more. */
  readonly onLimit?: (saving: number) => void;
}

export interface IlpResult {
  /** The solution is no worse than the start. It is absent if HiGHS failed before it had one. */
  readonly solution?: Blocks;
  /** The share of its time that the ILP has used. It is 1 or more if the ILP ran out of time, or failed. */
  readonly timeUsed: number;
  /** The duals of a dive's first round. */
  readonly duals?: Duals;
}

export type SolveIlp = (task: IlpTask, index: PieceIndex) => Promise<IlpResult>;

/** HiGHS has 2 GiB, and a model whose pieces have more letters would only fill them. */
export const MAX_ILP_LETTERS = 6_000_000;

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
