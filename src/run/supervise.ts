import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { IlpRequest } from "../algorithms/ilp/attempt.js";
import { TRAITS } from "../algorithms/parameters/algorithms.js";
import { packagePath } from "../support/package.js";
import { HighsProcess } from "./highs/process.js";
import type { Incumbent } from "./incumbent.js";
import { type Counts, type IlpMessage, NO_COUNTS, type SearchMessage, type SearchOrder } from "./messages.js";

const OUT_OF_MEMORY = /ERR_WORKER_OUT_OF_MEMORY|allocation failed/;

export interface SearchEnding {
  counts: Counts;
  /** Why ILPs failed. */
  readonly failures: Set<string>;
  /** Present if the search could not use its whole budget, because HiGHS kept dying or memory ran out. It says which. */
  fault?: string;
}

/** Runs the search thread until it ends, the clock reaches its end, or the signal aborts. Then ends the thread and HiGHS. */
export async function supervise(
  order: SearchOrder,
  incumbent: Incumbent,
  signal?: AbortSignal,
): Promise<SearchEnding> {
  const { clock, end } = order;
  const { needsHighs } = TRAITS[order.algorithm];
  const result: SearchEnding = { counts: { ...NO_COUNTS }, failures: new Set() };
  // The host's own flags, such as --input-type, need not suit this script.
  const options = { workerData: order, execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(packagePath("dist/bin/search-worker.cjs"), options);
  const highs = new HighsProcess(clock);
  let stop = (): void => {};
  let fail = (_: unknown): void => {};
  const ended = new Promise<void>((resolve, reject) => {
    [stop, fail] = [() => resolve(), reject];
  });
  const onFault = (fault: string): void => {
    // On the work clock a cost must not depend on the machine.
    if (clock.isRepeatable) fail(new Error(fault));
    result.fault = fault;
  };
  const tell = (message: IlpMessage): void => worker.postMessage(message);
  const solveIlp = async (ilp: IlpRequest): Promise<void> => {
    const ending = await highs.run(ilp, (reply) => tell({ reply }));
    if ("broken" in ending) onFault(ending.broken);
    if (!("broken" in ending && ending.hasStarted && needsHighs)) return tell({ ending });
    // What was found until then is worth handing in.
    result.counts.ilpFailures++;
    stop();
  };
  const hear = ({ work, counts, partition, bound, ilp, failure, isDone }: SearchMessage): void => {
    clock.work = Math.min(work, end);
    result.counts = counts;
    const seconds = clock.isRepeatable ? work : clock.read();
    const isLate = seconds > end;
    if (partition && !isLate) incumbent.offer(partition, seconds);
    if (bound !== undefined && !isLate) incumbent.raiseBound(bound);
    if (failure) result.failures.add(`an ILP failed, and the search went on without it: ${failure}`);
    if (ilp) solveIlp(ilp).catch(fail);
    if (!(isDone || incumbent.optimal || isLate)) return;
    worker.removeAllListeners("message");
    stop();
  };
  worker.on("message", (message) => {
    try {
      hear(message);
    } catch (error) {
      fail(error);
    }
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    if (!OUT_OF_MEMORY.test(`${error.code} ${error.message}`)) return fail(error);
    onFault("the search ran out of memory and ended early; allow more, as by node --max-old-space-size");
    stop();
  });
  const stopWatching = clock.watch(end, stop, fail);
  signal?.addEventListener("abort", stop);
  try {
    if (needsHighs && order.parameters.ilp_heuristic === "none") highs.start();
    if (!signal?.aborted) await ended;
  } finally {
    stopWatching();
    signal?.removeEventListener("abort", stop);
    worker.removeAllListeners("message");
    await Promise.all([terminate(worker), highs.close()]);
  }
  return result;
}

let endingThreads = 0;

/**
 * V8 may still be optimising an ended thread's code, and ask for a task to collect its garbage. Older Nodes have forgotten
 * the thread by then, and abort the process. So such tasks are off meanwhile.
 */
async function terminate(worker: Worker): Promise<void> {
  const isAtRisk = Number.parseInt(process.versions.node, 10) < 24;
  if (isAtRisk && endingThreads++ === 0) setFlagsFromString("--no-incremental-marking-task");
  await worker.terminate();
  if (isAtRisk && --endingThreads === 0) setFlagsFromString("--incremental-marking-task");
}
