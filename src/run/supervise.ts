import { Worker } from "node:worker_threads";
import { TRAITS } from "../config/algorithms.js";
import { packagePath } from "../model/package.js";
import type { Job } from "../search/ilp/attempt.js";
import { readClock } from "./clock.js";
import { HighsProcess } from "./highs/process.js";
import type { Incumbent } from "./incumbent.js";
import type { IlpNews, SearchJob, SearchNews } from "./search-job.js";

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
  const warnings = new Set<string>();
  // The host's own flags, such as --input-type, need not suit this script.
  const worker = new Worker(packagePath("dist/bin/search-worker.cjs"), {
    workerData: job,
    execArgv: [],
    stdout: true,
    stderr: true,
  });
  const highs = new HighsProcess(job.clock);
  const tell = (news: IlpNews): void => worker.postMessage(news);
  const solveIlp = async (ilp: Job): Promise<void> => {
    const ending = await highs.run(ilp, (reply) => tell({ reply }));
    if ("unavailable" in ending)
      warnings.add(`HiGHS cannot start (${ending.unavailable}), so no ILP was tried`);
    tell({ ending });
  };
  let timer: NodeJS.Timeout | undefined;
  let stop = (): void => {};
  try {
    if (TRAITS[job.algorithm].ilpAdvice) highs.start();
    await new Promise<void>((resolve, reject) => {
      stop = resolve;
      const watchClock = (): void => {
        const left = stopAt - readClock(job.clock);
        // A quarter, because several threads make the CPU clock outrun the wall.
        if (left > 0) timer = setTimeout(watchClock, Math.min(1000, Math.max(2, 250 * left)));
        else resolve();
      };
      watchClock();
      if (signal?.aborted) resolve();
      signal?.addEventListener("abort", stop);
      worker.on("error", (error: NodeJS.ErrnoException) => {
        if (!OUT_OF_MEMORY.test(`${error.code} ${error.message}`)) return reject(error);
        warnings.add(
          "the search ran out of memory and ended early; allow more, as by node --max-old-space-size",
        );
        resolve();
      });
      worker.on("message", (news: SearchNews) => {
        try {
          if ("partition" in news) incumbent.offer(news.partition);
          if ("bound" in news) incumbent.raiseBound(news.bound);
          if ("ilp" in news) solveIlp(news.ilp).catch(reject);
          if ("done" in news || incumbent.optimal) resolve();
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    worker.removeAllListeners("message");
    await Promise.all([worker.terminate(), highs.close()]);
  }
  return [...warnings];
}
