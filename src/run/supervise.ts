import { Worker } from "node:worker_threads";
import { packagePath } from "../model/package.js";
import { Blocks } from "../pieces/blocks.js";
import { readClock } from "./clock.js";
import type { Incumbent } from "./incumbent.js";
import type { SearchJob, SearchNews } from "./search-worker.js";

/** Runs the search thread until it ends, the clock reaches `stopAt`, or the signal aborts. Then ends the thread. */
export async function supervise(
  job: SearchJob,
  incumbent: Incumbent,
  stopAt: number,
  signal?: AbortSignal,
): Promise<void> {
  const script = packagePath("dist/bin/search-worker.cjs");
  // The host's own flags, such as --input-type, need not suit this script.
  const worker = new Worker(script, { workerData: job, execArgv: [], stdout: true, stderr: true });
  let timer: NodeJS.Timeout | undefined;
  let stop = (): void => {};
  try {
    await new Promise<void>((resolve, reject) => {
      stop = resolve;
      const watchClock = (): void => {
        const left = stopAt - readClock(job.clock);
        // Halves, because several threads make the CPU clock outrun the wall.
        if (left > 0) timer = setTimeout(watchClock, Math.min(1000, Math.max(2, 500 * left)));
        else resolve();
      };
      watchClock();
      if (signal?.aborted) resolve();
      signal?.addEventListener("abort", stop);
      worker.on("error", reject);
      worker.on("message", (news: SearchNews) => {
        try {
          if ("blocks" in news) incumbent.offer(new Blocks(news.blocks));
          if ("bound" in news) incumbent.raiseBound(news.bound);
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
    await worker.terminate();
  }
}
