// The search runs in a thread of its own, so that no step of it can delay a deadline or a signal.

import { parentPort, workerData } from "node:worker_threads";
import { createRandom } from "../model/random.js";
import { workClock } from "../model/work.js";
import { Blocks } from "../pieces/blocks.js";
import { createAllowance } from "../search/allowance.js";
import { type Genome, searchOpenings } from "../search/genome.js";
import { createIlpSolver } from "../search/ilp/solve.js";
import type { RunHighs } from "../search/ilp/task.js";
import type { Solver } from "../search/search.js";
import { searchViews } from "../search/views/choose.js";
import { readClock } from "./clock.js";
import { COUNTER, type IlpNews, type SearchJob, type SearchNews } from "./search-job.js";

const job = workerData as SearchJob;
const { parameters, counters, clock, deadline } = job;
workClock.seconds = clock.work ?? 0;

function tell(news: SearchNews): void {
  parentPort?.postMessage({ ...news, work: workClock.seconds, counters: counters.slice() });
}

function now(): number {
  if (clock.kind === "work") return workClock.seconds;
  if (!job.isCounted) return readClock(clock);
  return readClock(clock) < deadline ? workClock.seconds : Infinity;
}

const runHighs: RunHighs = (ilp, onReply) =>
  new Promise((resolve) => {
    let charged = 0;
    parentPort?.removeAllListeners("message");
    parentPort?.on("message", (news: IlpNews) => {
      const { work = charged } = "reply" in news ? news.reply : news.ending;
      workClock.seconds += work - charged;
      charged = work;
      if ("reply" in news) onReply(news.reply);
      else resolve(news.ending);
    });
    tell({ ilp });
  });

const random = createRandom(job.seed);
const solver: Solver = {
  algorithm: job.algorithm,
  parameters,
  random,
  solveIlp: createIlpSolver({
    parameters,
    random,
    runHighs,
    onFailure: () => counters[COUNTER.ilpFailures]++,
    onSolved: () => counters[COUNTER.ilpSolutions]++,
  }),
};

const genome: Genome = {
  ...job,
  start: new Blocks(job.start),
  onPartition: (partition) => tell({ partition }),
  onBound: (bound) => tell({ bound }),
};
const allowance = createAllowance({
  now,
  deadline: job.isCounted ? Infinity : deadline,
  iterations: job.iterations,
  onIteration: () => counters[COUNTER.iterations]++,
});
// The supervisor then ends this thread, and HiGHS.
searchOpenings(genome, allowance, random, (standing, share) => searchViews(standing, solver, share)).then(
  () => tell({ done: true }),
);
