// The search runs in a thread of its own, so that no step of it can delay a deadline or a signal.
import { parentPort, workerData } from "node:worker_threads";
import { createBudget } from "../algorithms/budget.js";
import { createWindowProver } from "../algorithms/lagrangian.js";
import { Search } from "../algorithms/search.js";
import { STRATEGIES } from "../algorithms/strategies.js";
import { HighsThread } from "../ilp/highs.js";
import { createIlpSolver } from "../ilp/solve.js";
import type { Parameters } from "../parameters/table.js";
import { contract, isListable } from "../problem/contract.js";
import type { Instance } from "../problem/instance.js";
import type { Matches } from "../problem/matches.js";
import type { Blocks } from "../problem/partition.js";
import { indexPieces } from "../problem/pieces.js";
import { createRandom } from "../problem/random.js";
import { type Clock, readClock } from "./clock.js";

export interface SearchJob {
  readonly instance: Instance;
  readonly matches: Matches;
  readonly start: Blocks;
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

export type SearchNews = { readonly blocks: Blocks } | { readonly bound: number } | { readonly done: true };

const job = workerData as SearchJob;
const { parameters, counters } = job;
const tell = (news: SearchNews): void => parentPort?.postMessage(news);

const contraction = isListable(job.matches) ? undefined : contract(job.instance, job.start);
const index = indexPieces((contraction ?? job).matches);
const random = createRandom(job.seed);
const highs = new HighsThread();
const search = new Search({
  index,
  random,
  start: contraction?.blocks ?? job.start,
  solveIlp: createIlpSolver({ index, parameters, random, highs, onFailure: () => counters[1]++ }),
  createWholeProver: contraction && (() => createWindowProver(job.matches)),
  onImprovement: (blocks) => tell({ blocks: contraction?.expand(blocks) ?? blocks }),
  onBound: (bound) => tell({ bound }),
});
search.raiseBound(job.bound);

const budget = createBudget({
  now: () => readClock(job.clock),
  deadline: job.deadline,
  iterations: job.iterations,
  onIteration: () => counters[0]++,
});
// The supervisor then ends this thread, and HiGHS's with it.
STRATEGIES[job.algorithm](search, parameters, budget).then(() => tell({ done: true }));
