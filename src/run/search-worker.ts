// The search runs in a thread of its own, so that no step of it can delay a deadline or a signal.

import { parentPort, workerData } from "node:worker_threads";
import { createIlpSolver } from "../algorithms/ilp/solve.js";
import type { RunHighs } from "../algorithms/ilp/task.js";
import { createBudget } from "../algorithms/search/budget.js";
import type { Solver } from "../algorithms/search/search.js";
import { searchViews } from "../algorithms/views/choose.js";
import { type Genome, searchOpenings } from "../algorithms/views/genome.js";
import { Blocks } from "../problem/pieces/blocks.js";
import { createRandom } from "../support/random.js";
import { workClock } from "../support/work.js";
import { Clock } from "./clock.js";
import { type IlpMessage, NO_COUNTS, type SearchMessage, type SearchOrder } from "./messages.js";

/** A real clock or a signal may end the run at any moment, so the main thread hears of the iterations this often. */
const TELL_EVERY_SECONDS = 0.05;

const order = workerData as SearchOrder;
const { parameters, deadline } = order;
const clock = Object.assign(new Clock(order.clock.kind), order.clock);
const counts = { ...NO_COUNTS };
workClock.seconds = clock.work;

function tell(message: Partial<SearchMessage>): void {
  parentPort?.postMessage({ ...message, work: workClock.seconds, counts });
}

let tellAt = 0;
function onIteration(): void {
  counts.iterations++;
  const seconds = clock.isRepeatable ? workClock.seconds : clock.read();
  if (seconds < tellAt || seconds > order.end) return;
  tellAt = seconds + TELL_EVERY_SECONDS;
  tell({});
}

/** The deadline of a clock that the search does not plan by only cuts it off. */
const isPaced = clock.pace === clock.kind;
function now(): number {
  if (!isPaced && clock.read() >= deadline) return Infinity;
  return clock.pace === "work" ? workClock.seconds : clock.read();
}

const runHighs: RunHighs = (ilp, onReply) =>
  new Promise((resolve) => {
    let charged = 0;
    parentPort?.removeAllListeners("message");
    parentPort?.on("message", (message: IlpMessage) => {
      const { work = charged } = "reply" in message ? message.reply : message.ending;
      workClock.seconds += work - charged;
      charged = work;
      if ("reply" in message) onReply(message.reply);
      else resolve(message.ending);
    });
    tell({ ilp });
  });

const random = createRandom(order.seed);
const solver: Solver = {
  algorithm: order.algorithm,
  parameters,
  random,
  solveIlp: createIlpSolver({
    algorithm: order.algorithm,
    parameters,
    random,
    runHighs,
    onFailure(failure) {
      counts.ilpFailures++;
      tell({ failure });
    },
    onSolved: () => counts.ilpsInTime++,
  }),
};

const genome: Genome = {
  ...order,
  start: new Blocks(order.start),
  onPartition: (partition) => tell({ partition }),
  onBound: (bound) => tell({ bound }),
};
const budget = createBudget({
  now,
  deadline: isPaced ? deadline : Infinity,
  end: isPaced ? order.end : Infinity,
  iterations: order.iterations,
  onIteration,
});
// The supervisor then ends this thread, and HiGHS.
searchOpenings(genome, budget, random, (subproblem, share) => searchViews(subproblem, solver, share)).then(
  () => tell({ isDone: true }),
);
