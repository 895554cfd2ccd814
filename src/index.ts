import { encode, type Instance, requireRelated } from "./model/instance.js";
import { planRun, type RunOptions } from "./run/plan.js";
import { buildReport, type Report } from "./run/report.js";
import { type RunHooks, run } from "./run/run.js";

export type { Algorithm, Parameters } from "./config/table.js";
export { type ReadOptions, readInstance } from "./input/read.js";
export { InputError } from "./model/errors.js";
export { type GenerateOptions, generate } from "./model/generate.js";
export type { Block } from "./model/partition.js";
export { type Verdict, verify } from "./model/verify.js";
export type { Progress } from "./run/incumbent.js";
export type { Instance, Report };

export interface SolveOptions extends RunOptions, RunHooks {
  /** Accept strings whose letter counts differ, and cover the letters they have in common. */
  readonly unrelated?: boolean;
}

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
  const plan = await planRun(instance, options, { kind: "wall", origin: process.uptime() });
  if (!options.unrelated) requireRelated(instance);
  return buildReport(instance, plan, await run(plan, options));
}
