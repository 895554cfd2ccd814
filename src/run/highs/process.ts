import { type ChildProcess, fork } from "node:child_process";
import { packagePath } from "../../model/package.js";
import type { Job, Reply } from "../../search/ilp/attempt.js";
import type { Ending } from "../../search/ilp/solve.js";
import { type Clock, readClock } from "../clock.js";

export type HighsNews =
  | { readonly ready: true }
  | { readonly reply: Reply }
  | { readonly timeUsed: number }
  | { readonly cpu: number }
  | { readonly error: string };

/** Without it, WebAssembly reserves 10 GB of addresses, which `ulimit -v` may forbid. It slows HiGHS a little. */
const FEW_ADDRESSES = "--disable-wasm-trap-handler";
const WATCH_EVERY_MS = 50;

/**
 * HiGHS in a process of its own, started when first needed and replaced when it fails. A thread would not do: V8
 * optimises HiGHS in the background, up to a second for one function, and nothing but a kill cuts that short.
 */
export class HighsProcess {
  private child?: ChildProcess;
  private flags: string[] = [];
  private hasEverStarted = false;
  private isClosed = false;
  private readonly exits: Promise<unknown>[] = [];
  private current?: { job: Job; onReply: (reply: Reply) => void; end: (ending: Ending) => void };

  /** `script` stands in for HiGHS's thread. */
  constructor(
    private readonly clock: Clock,
    private readonly script?: string,
  ) {}

  /** May be called ahead of the first job, so that HiGHS loads meanwhile. */
  start(): void {
    if (this.child || this.isClosed) return;
    const child = fork(
      packagePath("dist/bin/highs-child.cjs"),
      [this.clock.kind, ...(this.script ? [this.script] : [])],
      {
        execArgv: this.flags,
        env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
        stdio: ["ignore", "ignore", "ignore", "ipc"],
        serialization: "advanced",
        // Ctrl-C is for the run, which then ends this process itself.
        detached: true,
      },
    );
    this.child = child;
    const earlierCpu = this.clock.highsCpu?.[0] ?? 0;
    const hear = (news: HighsNews): void => {
      if (child !== this.child) return;
      if ("ready" in news) this.hasEverStarted = true;
      else if ("reply" in news) this.current?.onReply(news.reply);
      else if ("cpu" in news) this.clock.highsCpu?.fill(earlierCpu + news.cpu);
      else if ("error" in news) this.recover(news.error);
      else this.current?.end(news);
    };
    child.on("message", hear);
    child.on("error", ({ message }) => hear({ error: message }));
    child.on("exit", (code, signal) => hear({ error: `its process ended with ${signal ?? `code ${code}`}` }));
    if (child.pid) this.exits.push(new Promise((resolve) => child.on("exit", resolve)));
  }

  async run(job: Job, onReply: (reply: Reply) => void): Promise<Ending> {
    const giveUpAt = readClock(this.clock) + job.hungAfter;
    const watchdog = setInterval(
      () => readClock(this.clock) > giveUpAt && this.abandon({ failed: true }),
      WATCH_EVERY_MS,
    );
    const ending = await new Promise<Ending>((end) => {
      this.current = { job, onReply, end };
      this.submit();
    });
    clearInterval(watchdog);
    this.current = undefined;
    return ending;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.abandon({ failed: true });
    await Promise.all(this.exits);
  }

  private submit(): void {
    this.start();
    // A process that cannot be written to is gone, and its exit says why.
    if (this.current) this.child?.send?.(this.current.job, () => {});
  }

  private recover(cause: string): void {
    if (this.hasEverStarted) this.abandon({ failed: true });
    else if (this.flags.length > 0 || !process.allowedNodeEnvironmentFlags.has(FEW_ADDRESSES))
      this.abandon({ unavailable: cause });
    else {
      this.kill();
      this.flags = [FEW_ADDRESSES];
      this.submit();
    }
  }

  private abandon(ending: Ending): void {
    this.kill();
    this.current?.end(ending);
  }

  private kill(): void {
    if (this.child?.pid) this.child.kill("SIGKILL");
    this.child = undefined;
  }
}
