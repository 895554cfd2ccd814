export const CLOCKS = ["wall", "cpu", "work"] as const;
export type ClockKind = (typeof CLOCKS)[number];

/** A run's clock. It starts with the process. Another thread gets its fields, and reads the same time. */
export class Clock {
  /** The clock by which the search and HiGHS plan their steps. It may differ from the one that ends the run. */
  pace: ClockKind;
  /** The work seconds that the main thread has heard of. */
  work = 0;
  /** Shared memory: the CPU seconds of HiGHS's processes, which count too. */
  readonly highsCpu = new Float64Array(new SharedArrayBuffer(8));
  private origin = 0;

  constructor(readonly kind: ClockKind) {
    this.pace = kind;
  }

  restart(): this {
    this.origin += this.read();
    return this;
  }

  read(): number {
    if (this.kind === "work") return this.work;
    return (this.kind === "wall" ? process.uptime() : cpuSeconds() + this.highsCpu[0]) - this.origin;
  }

  /** Whether a run on it comes out the same on any machine. */
  get isRepeatable(): boolean {
    return this.kind === "work";
  }

  /** Calls `stop` when a real clock reaches `stopAt`, and `fail` if the work clock stands still. Returns what ends the watch. */
  watch(stopAt: number, stop: () => void, fail: (error: Error) => void): () => void {
    if (this.isRepeatable) return watchCpu(this, stopAt, fail);
    let timer: NodeJS.Timeout | undefined;
    const look = (): void => {
      const left = stopAt - this.read();
      // The timer waits a quarter of the time left, because several threads make the CPU clock outrun the wall clock.
      if (left > 0) timer = setTimeout(look, Math.min(1000, Math.max(2, 250 * left)));
      else stop();
    };
    look();
    return () => clearTimeout(timer);
  }
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Gives a number of CPU seconds that this much work would not need even on a slow machine. */
export function farBeyond(workSeconds: number): number {
  return 10 + 10 * workSeconds;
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
    const total = used + clock.highsCpu[0];
    if (total < farBeyond(stopAt)) return;
    const cause = `the run has used ${total.toFixed(0)} CPU seconds, far beyond its limit on the work clock`;
    const remedy = "report this, and use --clock=cpu meanwhile";
    fail(new Error(`${cause}, so some loop does not charge for its work; ${remedy}`));
  }, 200);
  return () => {
    watchedRuns--;
    clearInterval(timer);
  };
}
