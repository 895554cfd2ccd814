// The search runs in a thread of its own, so that no step of it can delay a deadline or a signal.

import { parentPort, workerData } from "node:worker_threads";
import { coverBound } from "../algorithms/bound/cover.js";
import { createIlpSolver } from "../algorithms/ilp/solve.js";
import type { RunHighs } from "../algorithms/ilp/task.js";
import { TRAITS } from "../algorithms/parameters/algorithms.js";
import { type Budget, createBudget } from "../algorithms/search/budget.js";
import type { Method } from "../algorithms/search/search.js";
import { Subproblem } from "../algorithms/search/subproblem.js";
import { searchAllPieces } from "../algorithms/table.js";
import { searchViews } from "../algorithms/views/choose.js";
import { searchOpenings } from "../algorithms/views/genome.js";
import type { Partition } from "../problem/partition.js";
import { Blocks } from "../problem/pieces/blocks.js";
import { completePartition } from "../problem/pieces/complete.js";
import { isListable } from "../problem/pieces/pieces.js";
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

/** A run that counts iterations plans by the work clock. A time limit on a real clock is then no part of its plan, and only ends it. */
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
const method: Method = {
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

const budget = createBudget({
  now,
  deadline: isPaced ? deadline : Infinity,
  end: isPaced ? order.end : Infinity,
  iterations: order.iterations,
  onIteration,
});
const start = new Blocks(order.start);
const onPartition = (partition: Partition): void => tell({ partition });
const onBound = (bound: number): void => tell({ bound });

/** Max-sum sizes its pieces to its time. The other algorithms need a view only if the pieces do not fit in memory. */
function searchStrings(subproblem: Subproblem, share: Budget): Promise<void> {
  const needsView = TRAITS[order.algorithm].isMaxSum || !isListable(subproblem.matches);
  return (needsView ? searchViews : searchAllPieces)(subproblem, method, share);
}

async function search(): Promise<void> {
  const { instance, matches, openings } = order;
  if (openings)
    return searchOpenings(
      { instance, openings, matches, start, onPartition, onBound },
      budget,
      random,
      searchStrings,
    );
  if (budget.secondsLeft() === 0) return;
  const onBetter = (blocks: Blocks): void => onPartition(completePartition(instance, blocks));
  const subproblem = new Subproblem(instance, matches, start, onBetter, onBound);
  subproblem.raiseBound(coverBound(matches));
  await searchStrings(subproblem, budget.share(1));
}

// The main thread answers by ending this thread, and HiGHS.
search().then(() => tell({ isDone: true }));
