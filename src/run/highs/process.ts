import { type ChildProcess, fork } from "node:child_process";
import type { IlpRequest, Reply } from "../../algorithms/ilp/attempt.js";
import type { Ending } from "../../algorithms/ilp/task.js";
import { packagePath } from "../../support/package.js";
import { type Clock, farBeyond } from "../clock.js";

export type HighsMessage =
  | { readonly ready: true }
  | { readonly reply: Reply }
  | Ending
  | { readonly cpu: number }
  | { readonly error: string };

/**
 * Without this flag, WebAssembly reserves 10 GB of addresses, which `ulimit -v` may forbid. The flag slows HiGHS a
 * little.
 */
const FEW_ADDRESSES = "--disable-wasm-trap-handler";
const WATCH_EVERY_MS = 50;
/** The system may kill a process once for reasons of its own, so a request is tried this many times. */
const TRIES = 3;

/**
 * HiGHS in a process of its own, started when first needed and replaced when it fails. A thread would not do: V8
 * optimises HiGHS in the background, up to a second for one function, and nothing but a kill cuts that short.
 */
export class HighsProcess {
  private child?: ChildProcess;
  private flags: string[] = [];
  private hasStarted = false;
  private isClosed = false;
  private readonly exits: Promise<unknown>[] = [];
  private current?: {
    request: IlpRequest;
    hear: (reply: Reply) => void;
    end: (ending: Ending) => void;
    deaths: number;
    replies: number;
  };

  /** `script` is the program that HiGHS's thread runs. Tests replace it. */
  constructor(
    private readonly clock: Clock,
    private readonly script?: string,
  ) {}

  /** Starts the process. Calling this ahead of the first request lets HiGHS load meanwhile. */
  start(): void {
    if (this.child || this.isClosed) return;
    const child = fork(
      packagePath("dist/bin/highs-child.cjs"),
      [this.clock.pace, ...(this.script ? [this.script] : [])],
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
    const earlierCpu = this.clock.highsCpu[0];
    const hear = (message: HighsMessage): void => {
      if (child !== this.child) return;
      if ("ready" in message) this.hasStarted = true;
      else if ("reply" in message) this.current?.hear(message.reply);
      else if ("cpu" in message) this.clock.highsCpu.fill(earlierCpu + message.cpu);
      else if ("error" in message) this.recover(message.error);
      else if ("failed" in message || "cutOff" in message) this.abandon(message);
      else this.current?.end(message);
    };
    child.on("message", hear);
    child.on("error", ({ message }) => hear({ error: message }));
    child.on("exit", (code, signal) => hear({ error: `its process ended with ${signal ?? `code ${code}`}` }));
    if (child.pid) this.exits.push(new Promise((resolve) => child.on("exit", resolve)));
  }

  async run(request: IlpRequest, onReply: (reply: Reply) => void): Promise<Ending> {
    const isMetered = this.clock.pace === "work";
    // A metered HiGHS ends itself, at a point that no load changes.
    const giveUpAt = this.clock.read() + (isMetered ? farBeyond(request.cutOffAfter) : request.cutOffAfter);
    const watchdog = setInterval(
      () => this.clock.read() > giveUpAt && this.abandon({ cutOff: true }),
      WATCH_EVERY_MS,
    );
    let passedOn = 0;
    const hear = (reply: Reply): void => {
      // A metered HiGHS repeats its replies exactly on a second try, so those that came already are skipped.
      if (isMetered && this.current && ++this.current.replies <= passedOn) return;
      passedOn++;
      onReply(reply);
    };
    const ending = await new Promise<Ending>((end) => {
      this.current = { request, hear, end, deaths: 0, replies: 0 };
      this.submit();
    });
    clearInterval(watchdog);
    this.current = undefined;
    return ending;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.abandon({ cutOff: true });
    await Promise.all(this.exits);
  }

  private submit(): void {
    this.start();
    // A process that cannot be written to is gone, and its exit says why.
    if (this.current) this.child?.send?.(this.current.request, () => {});
  }

  private recover(cause: string): void {
    const { current, hasStarted } = this;
    const mayTryFlag = this.flags.length === 0 && process.allowedNodeEnvironmentFlags.has(FEW_ADDRESSES);
    this.kill();
    if (!hasStarted && mayTryFlag) this.flags = [FEW_ADDRESSES];
    else if (!current) return;
    else if (++current.deaths === TRIES) {
      const remedy = "allow more memory or reinstall mcsp, or use --algorithm=maxsum";
      const broken = `HiGHS ${hasStarted ? "keeps dying" : "cannot start"} (${cause}); ${remedy}`;
      current.end({ broken, hasStarted });
      return;
    }
    if (current) current.replies = 0;
    this.submit();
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
