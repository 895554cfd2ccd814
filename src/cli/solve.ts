import { existsSync, fstatSync, statSync } from "node:fs";
import { pickParameters, toChoice } from "../config/values.js";
import { describeReading } from "../input/understood.js";
import { InputError } from "../model/errors.js";
import { openTrace } from "../output/write.js";
import { CLOCKS, Clock } from "../run/clock.js";
import type { Progress } from "../run/incumbent.js";
import { planRun } from "../run/plan.js";
import { type Outcome, run } from "../run/run.js";
import type { Arguments, Command } from "./arguments.js";
import { runFlags } from "./flags.js";
import { loadReading } from "./input.js";
import { preparePresenter } from "./output.js";

export interface Solved {
  readonly outcome: Outcome;
  readonly timeLimit: number;
  /** What --output or --json ask for. */
  readonly output: string;
}

/** One run as this process's whole job: the clock starts with the process, and a signal ends the run. */
export async function solveFiles({ positional, flags }: Arguments, showProgress: boolean): Promise<Solved> {
  if (positional.length === 0) throw new InputError("no instance; give a file, or - for standard input");
  const clock = new Clock(toChoice("clock", flags.clock ?? "wall", CLOCKS));
  const options = { ...flags, timeLimit: flags.time_limit, parameters: pickParameters(flags) };
  const present = await preparePresenter(flags);
  const stop = new AbortController();
  const listen = (): void => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  };
  // While a pipe may still keep us waiting, a signal has to keep its power to kill.
  const mayBlock = positional.some((path) => path === "-" || (existsSync(path) && !statSync(path).isFile()));
  if (!mayBlock) listen();
  const reading = await loadReading(positional, flags);
  if (mayBlock) listen();
  const initial = flags.initial
    ? await (await import("../exchange/partition.js")).readPartition(reading.instance, flags.initial)
    : undefined;
  const plan = await planRun(reading.instance, options, clock, reading.warnings, initial?.blocks);

  const trace = flags.trace ? openTrace(flags.trace) : undefined;
  const status = showProgress
    ? (await import("./status.js")).followRun(describeReading(reading), () => clock.read())
    : undefined;
  const onProgress = (progress: Progress): void => {
    trace?.(progress);
    status?.update(progress);
  };
  const outcome = await run(plan, { signal: stop.signal, onProgress }).finally(status?.stop);
  status?.conclude(outcome.warnings);
  // A benchmark or a campaign keeps the costs that it gets, so it must not get that of half a run.
  const flaw = outcome.fault ?? (outcome.interrupted && "a signal cut it short");
  if (flaw && process.env.MCSP_WHOLE_RUNS) throw new Error(flaw);
  const buildReport = async () => (await import("../run/report.js")).buildReport(plan, outcome);
  const output = await present(plan.instance, outcome.best.cost, buildReport);
  return { outcome, timeLimit: plan.timeLimit, output };
}

export const command: Command = {
  help: `Examples:
  mcsp solve instance.txt
  mcsp solve a.fa b.fa --unrelated --reversals=signed --output=blocks --plot=blocks.svg
  mcsp solve instance.txt --algorithm=rvns --config=paper --time-limit=60 --json

Usage: mcsp solve INSTANCE [SECOND] [flags]

Partition two strings into few common blocks, and print their number.
Warnings are in the report, and on stderr if that is a terminal.

${runFlags("tuned", "\n  --initial=FILE  start from this partition, in any format that mcsp verify takes")}`,
  run: async (args) => (await solveFiles(args, fstatSync(2).isCharacterDevice())).output,
};
