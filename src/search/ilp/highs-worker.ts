// HiGHS solves synchronously and may overrun, so it lives in a thread that can be terminated.
import { parentPort } from "node:worker_threads";
import highsPackage, { type Highs } from "highs";
import { Attempt, type Job, type Reply } from "./attempt.js";

// The package's types put the loader under `default`, but it is the module itself.
const loadHighs = highsPackage as unknown as (options: object) => Promise<Highs>;
const send = (reply: Reply): void => parentPort?.postMessage(reply);

loadHighs({ print: () => {}, printErr: () => {} }).then((highs) => {
  parentPort?.on("message", (job: Job) => {
    new Attempt(highs, job, send).solve();
    send({ done: true });
  });
});
