// One run as this process's whole job, for mcsp solve and the runner.

import { existsSync } from "node:fs";
import { describeReading } from "../formats/instances/read.js";
import { optionsOf, resolveRun } from "../run/configurations/resolve.js";
import type { Progress } from "../run/incumbent.js";
import { loadReading } from "../run/load.js";
import { planRun } from "../run/plan.js";
import { type Outcome, run } from "../run/run.js";
import { openTrace } from "../run/trace-file.js";
import { InputError } from "../support/errors.js";
import { isFile } from "../support/files/paths.js";
import type { Arguments } from "../support/flags.js";
import { SIGNALS, Stopped } from "./exit.js";
import { preparePresenter } from "./output.js";

export interface Solved {
  readonly outcome: Outcome;
  readonly timeLimit: number;
  /** What --output or --json ask for. */
  readonly output: string;
  /** Why the run did not have its whole budget. */
  readonly shortfall?: Error;
}

/** The clock starts with the process, and a signal ends the run. */
export async function solveFiles({ positional, flags }: Arguments, showProgress: boolean): Promise<Solved> {
  if (positional.length === 0) throw new InputError("no instance; give a file, or - for standard input");
  const options = optionsOf(flags);
  const present = await preparePresenter(flags);
  const stop = new AbortController();
  const listen = (): void => {
    for (const signal of SIGNALS)
      process.on(signal, () => stop.abort(new Stopped(signal, "the run did not have its whole budget")));
  };
  // While a pipe may still keep us waiting, a signal has to keep its power to kill.
  const mayBlock = positional.some((path) => path === "-" || (existsSync(path) && !isFile(path)));
  if (!mayBlock) listen();
  const reading = await loadReading(positional, flags);
  if (mayBlock) listen();
  const { instance } = reading;
  const initial = flags.initial
    ? await (await import("../formats/partitions/partition.js")).readPartition(instance, flags.initial)
    : undefined;
  const plan = planRun(instance, await resolveRun(instance, options), initial?.blocks);

  const trace = flags.trace ? openTrace(flags.trace) : undefined;
  const status = showProgress
    ? (await import("./status.js")).followRun(describeReading(reading), () => plan.clock.read())
    : undefined;
  const onProgress = (progress: Progress): void => {
    trace?.(progress);
    status?.update(progress);
  };
  const outcome = await run(plan, { signal: stop.signal, onProgress }).finally(status?.stop);
  const buildReport = async () => (await import("../run/report.js")).buildReport(plan, outcome);
  return {
    outcome,
    timeLimit: plan.timeLimit,
    output: await present(instance, outcome.best.cost, buildReport),
    shortfall: outcome.interrupted
      ? stop.signal.reason
      : outcome.fault
        ? new Error(outcome.fault)
        : undefined,
  };
}
