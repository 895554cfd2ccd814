// HiGHS solves synchronously, so it has a thread of its own within its process.
import { parentPort, workerData } from "node:worker_threads";
import highsPackage, { type Highs } from "highs";
import { Attempt, type Job } from "../../search/ilp/attempt.js";
import { cpuSeconds } from "../clock.js";
import type { HighsNews } from "./process.js";

// The package's types put the loader under `default`, but it is the module itself.
const loadHighs = highsPackage as unknown as (options: object) => Promise<Highs>;
const send = (news: HighsNews): void => parentPort?.postMessage(news);

/** HiGHS has no CPU limit, but its only source of time is performance.now(). */
function putOnCpuClock(): void {
  const wall = performance.now.bind(performance);
  let readAt = -Infinity;
  let reading = 0;
  performance.now = () => {
    // HiGHS asks thousands of times a second, and the CPU time costs a system call.
    if (wall() > readAt + 1) [readAt, reading] = [wall(), 1000 * cpuSeconds()];
    return reading;
  };
}

if (workerData === "cpu") putOnCpuClock();
loadHighs({ print: () => {}, printErr: () => {} }).then((highs) => {
  send({ ready: true });
  parentPort?.on("message", (job: Job) => {
    send({ timeUsed: new Attempt(highs, job, (reply) => send({ reply })).solve() });
  });
});
