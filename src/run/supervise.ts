import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { TRAITS } from "../config/algorithms.js";
import { packagePath } from "../model/package.js";
import type { Job } from "../search/ilp/attempt.js";
import { type Clock, cpuSeconds, farBeyond, readClock } from "./clock.js";
import { HighsProcess } from "./highs/process.js";
import type { Incumbent } from "./incumbent.js";
import { COUNTER, type IlpNews, isFault, type SearchJob, type SearchNews, type Stamp } from "./search-job.js";

const OUT_OF_MEMORY = /ERR_WORKER_OUT_OF_MEMORY|allocation failed/;

/**
 * Runs the search thread until it ends, the clock reaches `stopAt`, or the signal aborts. Then ends the thread
 * and HiGHS. Resolves to what kept the search from its work, if anything did.
 */
export async function supervise(
  job: SearchJob,
  incumbent: Incumbent,
  stopAt: number,
  signal?: AbortSignal,
): Promise<string[]> {
  const { clock } = job;
  const { ilpAdvice } = TRAITS[job.algorithm];
  const warnings = new Set<string>();
  // The host's own flags, such as --input-type, need not suit this script.
  const options = { workerData: job, execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(packagePath("dist/bin/search-worker.cjs"), options);
  const highs = new HighsProcess(clock, job.isCounted ? "work" : clock.kind);
  let stop = (): void => {};
  let fail = (_: unknown): void => {};
  const ended = new Promise<void>((resolve, reject) => {
    [stop, fail] = [() => resolve(), reject];
  });
  const warn = (warning: string): void => {
    // On the work clock a cost must not depend on the machine.
    if (clock.kind === "work") fail(new Error(warning));
    warnings.add(warning);
  };
  const tell = (news: IlpNews): void => worker.postMessage(news);
  const solveIlp = async (ilp: Job): Promise<void> => {
    const ending = await highs.run(ilp, (reply) => tell({ reply }));
    if ("broken" in ending) warn(ending.broken);
    if (!("broken" in ending && isFault(ending.broken) && ilpAdvice)) return tell({ ending });
    // What was found until then is worth handing in.
    job.counters[COUNTER.ilpFailures]++;
    stop();
  };
  let counters: Float64Array = job.counters.slice();
  const hear = (news: SearchNews & Stamp): void => {
    clock.work = Math.min(news.work, stopAt);
    counters = news.counters;
    const isLate = clock.kind === "work" && news.work > stopAt;
    if ("partition" in news && !isLate) incumbent.offer(news.partition);
    if ("bound" in news && !isLate) incumbent.raiseBound(news.bound);
    if ("ilp" in news) solveIlp(news.ilp).catch(fail);
    if (!("done" in news || incumbent.optimal || isLate)) return;
    worker.removeAllListeners("message");
    stop();
  };
  worker.on("message", (news) => {
    try {
      hear(news);
    } catch (error) {
      fail(error);
    }
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    if (!OUT_OF_MEMORY.test(`${error.code} ${error.message}`)) return fail(error);
    warn("the search ran out of memory and ended early; allow more, as by node --max-old-space-size");
    stop();
  });
  const stopWatching =
    clock.kind === "work" ? watchCpu(clock, stopAt, fail) : watchClock(clock, stopAt, stop);
  signal?.addEventListener("abort", stop);
  try {
    if (ilpAdvice) highs.start();
    if (!signal?.aborted) await ended;
  } finally {
    stopWatching();
    signal?.removeEventListener("abort", stop);
    worker.removeAllListeners("message");
    await Promise.all([terminate(worker), highs.close()]);
  }
  if (clock.kind === "work") job.counters.set(counters);
  return [...warnings];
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

/** This and the next return what ends the watch. */
function watchClock(clock: Clock, stopAt: number, stop: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const look = (): void => {
    const left = stopAt - readClock(clock);
    // A quarter, because several threads make the CPU clock outrun the wall.
    if (left > 0) timer = setTimeout(look, Math.min(1000, Math.max(2, 250 * left)));
    else stop();
  };
  look();
  return () => clearTimeout(timer);
}

/** The runs that share this process's CPU time. */
let watchedRuns = 0;

/** Only the search's own charges move the work clock, so a loop that forgets them would never end. */
function watchCpu(clock: Clock, stopAt: number, fail: (error: Error) => void): () => void {
  let [used, last] = [0, cpuSeconds()];
  watchedRuns++;
  const timer = setInterval(() => {
    used += (cpuSeconds() - last) / watchedRuns;
    last = cpuSeconds();
    const total = used + (clock.highsCpu?.[0] ?? 0);
    if (total < farBeyond(stopAt)) return;
    const cause = `the run has used ${total.toFixed(0)} CPU seconds, far beyond its limit on the work clock`;
    fail(
      new Error(
        `${cause}, so some loop does not charge for its work; report this, and use --clock=cpu meanwhile`,
      ),
    );
  }, 200);
  return () => {
    watchedRuns--;
    clearInterval(timer);
  };
}
