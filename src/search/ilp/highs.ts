import { Worker } from "node:worker_threads";
import { packagePath } from "../../model/package.js";
import type { Job, Reply } from "./attempt.js";

/** A HiGHS thread, started when first needed and replaced when it fails. */
export class HighsThread {
  private worker?: Worker;

  constructor(private readonly script = packagePath("dist/bin/highs-worker.cjs")) {}

  /** Resolves to false if HiGHS crashed, ran out of memory, or had to be stopped because `isOverdue`. */
  async run(job: Job, onReply: (reply: Reply) => void, isOverdue: () => boolean): Promise<boolean> {
    // Piped and never read, so that nothing HiGHS prints reaches the user.
    this.worker ??= new Worker(this.script, { stdout: true, stderr: true, execArgv: [] }).on(
      "error",
      () => {},
    );
    const { worker } = this;
    let watchdog: NodeJS.Timeout | undefined;
    const succeeded = await new Promise<boolean>((resolve) => {
      watchdog = setInterval(() => isOverdue() && resolve(false), 50);
      worker.on("exit", () => resolve(false));
      worker.on("message", (reply: Reply) => {
        onReply(reply);
        if (reply.done) resolve(true);
      });
      worker.postMessage(job);
    });
    clearInterval(watchdog);
    worker.removeAllListeners("message").removeAllListeners("exit");
    if (!succeeded) await this.close();
    return succeeded;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
