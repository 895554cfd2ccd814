// The search runs in a thread of its own, so that no step of it can delay a deadline or a signal.
import { parentPort, workerData } from "node:worker_threads";
import { ownParameters, type Parameters } from "../config/table.js";
import type { Instance } from "../model/instance.js";
import { createRandom } from "../model/random.js";
import { Blocks } from "../pieces/blocks.js";
import { contract, isListable } from "../pieces/contract.js";
import type { Matches } from "../pieces/matches.js";
import { indexPieces } from "../pieces/pieces.js";
import { createAllowance } from "../search/allowance.js";
import { createWindowProver } from "../search/bound/lagrangian.js";
import { HighsThread } from "../search/ilp/highs.js";
import { createIlpSolver } from "../search/ilp/solve.js";
import { Search } from "../search/state.js";
import { STRATEGIES } from "../search/strategies.js";
import { type Clock, readClock } from "./clock.js";

export interface SearchJob {
  readonly instance: Instance;
  readonly matches: Matches;
  /** The storage of greedy's blocks. */
  readonly start: Int32Array;
  readonly bound: number;
  readonly algorithm: keyof typeof STRATEGIES;
  readonly parameters: Parameters;
  readonly seed: number;
  readonly clock: Clock;
  readonly deadline: number;
  readonly iterations: number;
  /** Shared memory: the iterations done, then the ILPs that failed. */
  readonly counters: Float64Array;
}

export type SearchNews =
  { readonly blocks: Int32Array } | { readonly bound: number } | { readonly done: true };

const job = workerData as SearchJob;
const { parameters, counters } = job;
const tell = (news: SearchNews): void => parentPort?.postMessage(news);

const start = new Blocks(job.start);
const contraction = isListable(job.matches) ? undefined : contract(job.instance, start);
const index = indexPieces((contraction ?? job).matches);
const random = createRandom(job.seed);
const highs = new HighsThread();
const search = new Search({
  index,
  random,
  start: contraction?.blocks ?? start,
  solveIlp: createIlpSolver({
    index,
    parameters: ownParameters("ilp", parameters),
    random,
    highs,
    onFailure: () => counters[1]++,
  }),
  createWholeProver: contraction && (() => createWindowProver(job.matches)),
  onImprovement: (blocks) => tell({ blocks: (contraction?.expand(blocks) ?? blocks).storage }),
  onBound: (bound) => tell({ bound }),
});
search.raiseBound(job.bound);

const allowance = createAllowance({
  now: () => readClock(job.clock),
  deadline: job.deadline,
  iterations: job.iterations,
  onIteration: () => counters[0]++,
});
// The supervisor then ends this thread, and HiGHS's with it.
STRATEGIES[job.algorithm](search, parameters, allowance).then(() => tell({ done: true }));
