import { describeCost } from "../output/text.js";
import type { Progress } from "../run/incumbent.js";
import type { Placement } from "../tuning/lanes.js";

const TICK_MS = 100;

/** Replaces the status line, where stderr is a terminal. An empty text clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

const told = new Set<string>();

/** Gives each piece of advice once, however many runs it holds for. */
export function notify(notice: string): void {
  if (told.size === told.add(notice).size) return;
  showStatus("");
  process.stderr.write(`mcsp: ${notice}\n`);
}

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

/** Shows how far a batch of runs is. `found` of the newly done runs were made earlier, so they say nothing of the time left. */
export function createProgress(): (label: string, done: number, total: number, found: number) => void {
  const start = performance.now();
  let earlier = 0;
  return (label, done, total, found) => {
    earlier += found;
    const perRun = (performance.now() - start) / 1000 / (done - earlier);
    const left = done > earlier ? `, about ${formatDuration(Math.max(0, total - done) * perRun)} left` : "";
    showStatus(`${done} of ${total} runs${left} (${label})`);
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
      showStatus("");
      if (process.stderr.isTTY) process.stderr.write(`${line()}\n`);
    },
  };
}
