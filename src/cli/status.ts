import type { Placement } from "../experiments/lanes/lanes.js";
import { describeCost } from "../formats/text.js";
import type { Progress } from "../run/incumbent.js";
import { sum } from "../support/arrays.js";
import { notify, showStatus, tell } from "../support/files/stderr.js";

const TICK_MS = 100;
/** What a run takes beside its limit: starting Node and HiGHS, reading and checking. */
export const START_UP_SECONDS = 0.7;
/** Where stderr is no terminal, progress gets a line at each tenth of the runs, but within these seconds of the last. */
const LOG_EVERY = { least: 5, most: 600 };

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** The last lines of a dry run. */
export function describeTime(
  { cpuSeconds, wallSeconds }: Record<"cpuSeconds" | "wallSeconds", number>,
  { backend, count }: Placement,
): string {
  const busy = `On average, about ${Math.round(cpuSeconds / wallSeconds) || 0} of the ${count} lanes will be used.`;
  const queue = backend === "slurm" ? ", plus the waits in the queue" : "";
  return `${busy}\nUp to ${(cpuSeconds / 3600).toFixed(2)} CPU hours; about ${formatDuration(wallSeconds)} of wall time with --parallel=${count}${queue}.\n`;
}

/** Shows how far a batch of runs is. Each part's first count is of runs that were made earlier, and says nothing of the time left. */
export function createProgress(total: number): (part: string, done: number) => void {
  const counts = new Map<string, { first: number; done: number }>();
  const start = performance.now() / 1000;
  let logged = { at: start, tenth: 0 };
  return (part, count) => {
    counts.set(part, { first: counts.get(part)?.first ?? count, done: count });
    const [first, done] = (["first", "done"] as const).map((key) =>
      sum([...counts.values()].map((one) => one[key])),
    );
    const now = performance.now() / 1000;
    const left =
      done > first
        ? `, about ${formatDuration((Math.max(0, total - done) * (now - start)) / (done - first))} left`
        : "";
    const line = `${done} of ${total} runs${left} (${part})`;
    showStatus(line);
    const tenth = Math.floor((10 * done) / total);
    if (
      process.stderr.isTTY ||
      done >= total ||
      now - logged.at < (tenth > logged.tenth ? LOG_EVERY.least : LOG_EVERY.most)
    )
      return;
    logged = { at: now, tenth };
    tell(`${line}\n`);
  };
}

/** A status line whose clock ticks between improvements, and which stays when the run is over. */
export function followRun(understood: string, seconds: () => number) {
  if (process.stderr.isTTY) notify(understood);
  let last: Progress | undefined;
  const line = (): string => `${seconds().toFixed(1)} s${last ? `: ${describeCost(last.cost, last)}` : ""}`;
  const timer = setInterval(() => showStatus(line()), TICK_MS);
  return {
    update(progress: Progress): void {
      last = progress;
      showStatus(line());
    },
    stop(): void {
      clearInterval(timer);
      if (process.stderr.isTTY) tell(`${line()}\n`);
    },
  };
}
