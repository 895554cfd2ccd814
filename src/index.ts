import { PARAMETERS } from "./algorithms/parameters/table.js";
import { toChoice } from "./algorithms/parameters/values.js";
import type { ReadOptions } from "./formats/instances/choose.js";
import { readFiles } from "./formats/instances/read.js";
import { listingOf } from "./formats/partitions/lines.js";
import { completeBlocks, readPartition } from "./formats/partitions/partition.js";
import { type GenerateOptions, generate as generateInstance } from "./problem/generate.js";
import { type GenomeOptions, withOptions } from "./problem/genomes/chromosomes.js";
import { encode, type Instance } from "./problem/instance.js";
import type { Block } from "./problem/partition.js";
import { requireRelated } from "./problem/related.js";
import { type Claim, verify as check, type Verdict } from "./problem/verify.js";
import { CLOCKS, Clock } from "./run/clock.js";
import { resolveRun } from "./run/configurations/resolve.js";
import type { RunOptions } from "./run/configurations/settings.js";
import { planRun } from "./run/plan.js";
import { buildReport, type Report } from "./run/report.js";
import { type RunHooks, run } from "./run/run.js";
import { InputError, quote } from "./support/errors.js";
import { suggest } from "./support/spelling.js";

export type { Algorithm } from "./algorithms/parameters/algorithms.js";
export type { Parameters } from "./algorithms/parameters/table.js";
export type { Block } from "./problem/partition.js";
export type { Progress } from "./run/incumbent.js";
export { InputError } from "./support/errors.js";
export type { GenerateOptions, Instance, ReadOptions, Report, Verdict };

export interface SolveOptions extends RunOptions, RunHooks, GenomeOptions {
  /** Accept strings whose letter counts differ, and cover the letters they have in common. */
  readonly unrelated?: boolean;
  /** A partition to start from: a report, blocks that may leave single letters out, or the path of a file that `mcsp verify` takes. */
  readonly initial?: string | readonly Block[] | Pick<Report, "blocks">;
}

const GENOME_OPTIONS = ["reversals", "circular", "unrelated"];
const READ_OPTIONS = [...GENOME_OPTIONS, "format", "encoding", "records", "chromosomes"];
const SOLVE_OPTIONS = [
  "algorithm",
  "timeLimit",
  "iterations",
  "seed",
  "config",
  "parameters",
  "clock",
  "signal",
  "onProgress",
  "initial",
  ...GENOME_OPTIONS,
];

function refuseUnknown(options: object, known: readonly string[]): void {
  const name = Object.keys(options).find((one) => !known.includes(one));
  if (name === undefined) return;
  const isParameter = Object.hasOwn(PARAMETERS, name) && known.includes("parameters");
  const remedy = isParameter
    ? 'put it under "parameters"'
    : `use ${suggest(name, known) ?? known.join(", ")}`;
  throw new InputError(`the option ${quote(name)} is unknown; ${remedy}`);
}

/** Reads one file that holds both strings, or two files that hold one each. */
export async function readInstance(
  paths: string | readonly string[],
  options: ReadOptions = {},
): Promise<Instance> {
  refuseUnknown(options, READ_OPTIONS);
  return (await readFiles([paths].flat(), options)).instance;
}

/** A random instance by the paper's recipe. The same options always give the same instance. */
export function generate(options: GenerateOptions): Instance {
  refuseUnknown(options, ["length", "alphabetSize", "seed"]);
  return generateInstance(options);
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
  refuseUnknown(options, SOLVE_OPTIONS);
  const clock = new Clock(toChoice("clock", options.clock ?? "wall", CLOCKS)).restart();
  // A copy, so that nothing that is worked out about it outlives the call.
  const own = withOptions({ ...instance }, options);
  const initial = options.initial === undefined ? undefined : await checkInitial(own, options.initial);
  if (!options.unrelated) requireRelated(own);
  const plan = planRun(own, await resolveRun(own, options), initial?.blocks, clock);
  const outcome = await run(plan, options);
  if (outcome.fault) throw new Error(outcome.fault);
  return buildReport(plan, outcome);
}

async function checkInitial(instance: Instance, initial: SolveOptions["initial"]): Promise<Claim> {
  if (typeof initial === "string") return readPartition(instance, initial);
  const blocks = Array.isArray(initial) ? initial : (initial as Claim | null)?.blocks;
  if (!Array.isArray(blocks)) throw new InputError("initial must be a report, a list of blocks or a path");
  return completeBlocks(instance, [listingOf(blocks)], "initial");
}

/** Checks a report. Reversals and circles are as `options` say, else as the report says, else as the instance says. */
export function verify(
  instance: Instance,
  report: Claim & Pick<Report, "reversals" | "chromosomes">,
  options: GenomeOptions = {},
): Verdict {
  refuseUnknown(options, GENOME_OPTIONS);
  const allCircles =
    report.chromosomes &&
    [report.chromosomes.first, report.chromosomes.second].flat().every((one) => one?.circular);
  const reversals = options.reversals ?? report.reversals ?? instance.reversals;
  return check(withOptions(instance, { reversals, circular: options.circular ?? allCircles }), report);
}
