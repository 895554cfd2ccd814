import { PARAMETERS } from "./config/table.js";
import { toChoice } from "./config/values.js";
import { completeBlocks, readPartition } from "./exchange/partition.js";
import { type GenomeOptions, withOptions } from "./model/chromosomes.js";
import { InputError, quote } from "./model/errors.js";
import { encode, type Instance } from "./model/instance.js";
import type { Block } from "./model/partition.js";
import { requireRelated } from "./model/related.js";
import { suggest } from "./model/spelling.js";
import { type Claim, verify as check, type Verdict } from "./model/verify.js";
import { CLOCKS, Clock, type ClockKind } from "./run/clock.js";
import { planRun, type RunOptions } from "./run/plan.js";
import { buildReport, type Report } from "./run/report.js";
import { type RunHooks, run } from "./run/run.js";

export type { Algorithm } from "./config/algorithms.js";
export type { Parameters } from "./config/table.js";
export { type ReadOptions, readInstance } from "./input/read.js";
export { InputError } from "./model/errors.js";
export { type GenerateOptions, generate } from "./model/generate.js";
export type { Block } from "./model/partition.js";
export type { Progress } from "./run/incumbent.js";
export type { Instance, Report, Verdict };

export interface SolveOptions extends RunOptions, RunHooks, GenomeOptions {
  /** Accept strings whose letter counts differ, and cover the letters they have in common. */
  readonly unrelated?: boolean;
  /** What the time limit counts: "wall" (the default), "cpu", or "work", which gives the same run on any machine. */
  readonly clock?: ClockKind;
  /** A partition to start from: a report, blocks that may leave single letters out, or the path of a file that `mcsp verify` takes. */
  readonly initial?: string | readonly Block[] | Pick<Report, "blocks">;
}

const OPTIONS: readonly string[] = [
  ...["algorithm", "timeLimit", "iterations", "seed", "config", "parameters", "clock"],
  ...["signal", "onProgress", "reversals", "circular", "unrelated", "initial"],
];

/** Builds an instance from two strings of Unicode characters, or two lists of tokens. */
export function createInstance(
  first: string | readonly (string | number)[],
  second: string | readonly (string | number)[],
): Instance {
  const [one, other] = [first, second].map((letters) =>
    typeof letters === "string" ? letters.normalize() : letters.map((token) => String(token).normalize()),
  );
  return encode(one, other);
}

/** Solves an instance. The time limit counts from this call. An abort resolves with the best partition so far. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Report> {
  const clock = new Clock(toChoice("clock", options.clock ?? "wall", CLOCKS)).restart();
  const unknown = Object.keys(options).filter((name) => !OPTIONS.includes(name));
  const warnings = unknown.map((name) => {
    const meant = suggest(name, OPTIONS);
    const remedy = name in PARAMETERS ? 'put it under "parameters"' : `use ${meant ?? OPTIONS.join(", ")}`;
    return `the option ${quote(name)} is unknown and was ignored; ${remedy}`;
  });
  // A copy, so that nothing that is worked out about it outlives the call.
  const own = withOptions({ ...instance }, options);
  const initial = options.initial === undefined ? undefined : await checkInitial(own, options.initial);
  const plan = await planRun(own, options, clock, warnings, initial?.blocks);
  if (!options.unrelated) requireRelated(plan.instance);
  return buildReport(plan, await run(plan, options));
}

async function checkInitial(instance: Instance, initial: SolveOptions["initial"]): Promise<Claim> {
  if (typeof initial === "string") return readPartition(instance, initial);
  const blocks = Array.isArray(initial) ? initial : (initial as Claim | null)?.blocks;
  if (!Array.isArray(blocks)) throw new InputError("initial must be a report, a list of blocks or a path");
  return completeBlocks(instance, [blocks], "initial");
}

/** Checks a report. Reversals and circles are as `options` say, else as the report says, else as the instance says. */
export function verify(
  instance: Instance,
  report: Claim & Pick<Report, "reversals" | "chromosomes">,
  options: GenomeOptions = {},
): Verdict {
  const allCircles =
    report.chromosomes &&
    [report.chromosomes.first, report.chromosomes.second].flat().every((one) => one?.circular);
  const reversals = options.reversals ?? report.reversals ?? instance.reversals;
  return check(withOptions(instance, { reversals, circular: options.circular ?? allCircles }), report);
}
