// One run as this process's whole job, for mcsp solve and the runner.

import { existsSync, statSync } from "node:fs";
import { describeReading } from "../formats/instances/read.js";
import { toPartition } from "../problem/partition.js";
import { Clock } from "../run/clock.js";
import { resolveRun } from "../run/configurations/resolve.js";
import type { OutputFlags, RunFlags } from "../run/flags.js";
import type { Progress } from "../run/incumbent.js";
import { loadReading } from "../run/load.js";
import { buildReport } from "../run/report.js";
import { type RunPlan, type RunResult, run } from "../run/run.js";
import { openTrace } from "../run/trace-file.js";
import { SIGNALS, Stopped } from "./exit.js";
import { preparePresenter } from "./output.js";

export type SolveFlags = RunFlags & OutputFlags & { readonly initial?: string };

export interface Solved {
  readonly plan: RunPlan;
  readonly result: RunResult;
  /** What --output or --json ask for. It is absent if that is just the cost. */
  readonly output?: string;
  /** Why the run did not have its whole budget. */
  readonly shortfall?: Error;
}

/** The clock starts with the process, and a signal ends the run. */
export async function solveFiles(
  paths: readonly string[],
  flags: SolveFlags,
  { showProgress, isStrict }: { showProgress?: boolean; isStrict?: boolean } = {},
): Promise<Solved> {
  const present = flags.output || flags.json || flags.plot ? await preparePresenter(flags) : undefined;
  const stop = new AbortController();
  const listen = (): void => {
    for (const signal of SIGNALS)
      process.on(signal, () => stop.abort(new Stopped(signal, "the run did not have its whole budget")));
  };
  // While a pipe may still keep us waiting, a signal has to keep its power to kill.
  const mayBlock = paths.some((path) => path === "-" || (existsSync(path) && !statSync(path).isFile()));
  if (!mayBlock) listen();
  const reading = await loadReading(paths, flags);
  if (mayBlock) listen();
  const { instance } = reading;
  const initial = flags.initial
    ? await (await import("../formats/partitions/partition.js")).readPartition(instance, flags.initial)
    : undefined;
  const settings = await resolveRun(instance, flags);
  const clock = new Clock(settings.clock);
  const plan = { instance, settings, clock, isStrict, initial: initial && toPartition(initial.blocks) };

  const trace = flags.trace ? openTrace(flags.trace) : undefined;
  const status = showProgress
    ? (await import("./status.js")).followRun(describeReading(reading), () => clock.read())
    : undefined;
  const onProgress = (progress: Progress): void => {
    trace?.(progress);
    status?.update(progress);
  };
  const result = await run(plan, { signal: stop.signal, onProgress }).finally(status?.stop);
  const fault = result.fault ? new Error(result.fault) : undefined;
  return {
    plan,
    result,
    output: await present?.(instance, buildReport(plan, result)),
    shortfall: result.interrupted ? stop.signal.reason : fault,
  };
}
