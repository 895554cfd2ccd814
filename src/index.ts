import type { Algorithm } from "./algorithms/parameters/algorithms.js";
import { PARAMETERS, type Parameters } from "./algorithms/parameters/table.js";
import { checkParameters } from "./algorithms/parameters/values.js";
import type { ReadOptions } from "./formats/instances/choose.js";
import { readFiles } from "./formats/instances/read.js";
import { listingOf } from "./formats/partitions/listing.js";
import { completeBlocks, NotValid, readPartition } from "./formats/partitions/partition.js";
import { type GenerateOptions, generate as generateInstance } from "./problem/generate.js";
import { type GenomeOptions, withOptions } from "./problem/genomes/chromosomes.js";
import { encode, type Instance } from "./problem/instance.js";
import { type Block, toPartition } from "./problem/partition.js";
import { requireRelated } from "./problem/related.js";
import { type Claim, verify as check, type Verdict } from "./problem/verify.js";
import { Clock, type ClockKind } from "./run/clock.js";
import { resolveRun } from "./run/configurations/resolve.js";
import { SEARCH_FLAGS } from "./run/flags.js";
import { buildReport, type Report } from "./run/report.js";
import { type RunHooks, run } from "./run/run.js";
import { InputError, quote } from "./support/errors.js";
import { toOptions } from "./support/flags.js";
import { suggest } from "./support/spelling.js";

export type { Block } from "./problem/partition.js";
export type { Progress } from "./run/incumbent.js";
export { InputError } from "./support/errors.js";
export type { Algorithm, GenerateOptions, Instance, Parameters, ReadOptions, Report, Verdict };

export interface SolveOptions extends RunHooks, GenomeOptions {
  /** It is "auto", unless `config` or `parameters` select another. */
  readonly algorithm?: Algorithm;
  /** The seconds that the run may take. The default is 10, or no limit where `iterations` is given. */
  readonly timeLimit?: number;
  /** What the time limit counts: "wall" (the default), "cpu", or "work", which gives the same run on any machine. */
  readonly clock?: ClockKind;
  readonly iterations?: number;
  /** The default is 1. */
  readonly seed?: number;
  /**
   * "tuned", "defaults", "paper", or the path of a configuration file or of a tuned set. Without it, `parameters`
   * start from the defaults, and a run without any has the tuned values.
   */
  readonly config?: string;
  /** Values that override the configuration's. */
  readonly parameters?: Partial<Parameters>;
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
  const { algorithm, config, timeLimit, clock: kind, iterations, seed, reversals, parameters = {} } = options;
  const flags = toOptions(
    { algorithm, config, time_limit: timeLimit, clock: kind, iterations, seed },
    SEARCH_FLAGS,
  );
  const clock = new Clock(flags.clock ?? "wall").restart();
  // The instance is copied, so that nothing that is worked out about it outlives the call.
  const own = withOptions({ ...instance }, options);
  const initial = options.initial === undefined ? undefined : await checkInitial(own, options.initial);
  if (!options.unrelated) requireRelated(own);
  const settings = await resolveRun(own, { ...flags, ...checkParameters(parameters), reversals });
  const plan = { instance: own, settings, clock, initial: initial && toPartition(initial.blocks) };
  const result = await run(plan, options);
  if (result.fault) throw new Error(result.fault);
  return buildReport(plan, result);
}

async function checkInitial(instance: Instance, initial: SolveOptions["initial"]): Promise<Claim> {
  if (typeof initial === "string") return readPartition(instance, initial);
  const blocks = Array.isArray(initial) ? initial : (initial as Claim | null)?.blocks;
  if (!Array.isArray(blocks)) throw new InputError("initial must be a report, a list of blocks or a path");
  return completeBlocks(instance, [listingOf(blocks)], "initial");
}

/**
 * Checks a report, or any blocks, which may leave single letters out. Reversals and circles are as `options` say, else as the
 * report says, else as the instance says.
 */
export function verify(
  instance: Instance,
  partition: readonly Block[] | (Partial<Report> & Pick<Report, "blocks">),
  options: GenomeOptions = {},
): Verdict {
  refuseUnknown(options, GENOME_OPTIONS);
  const report: Partial<Report> & Pick<Report, "blocks"> =
    "blocks" in partition ? partition : { blocks: partition };
  const allCircles =
    report.chromosomes &&
    [report.chromosomes.first, report.chromosomes.second].flat().every((one) => one?.circular);
  const reversals = options.reversals ?? report.reversals ?? instance.reversals;
  const problem = withOptions(instance, { reversals, circular: options.circular ?? allCircles });
  if (report.version !== undefined) return check(problem, report as Report);
  try {
    const { cost, blocks } = completeBlocks(problem, [listingOf(report.blocks)], "");
    return check(problem, { cost, ...report, blocks });
  } catch (error) {
    if (error instanceof NotValid) return { valid: false, reason: error.reason };
    throw error;
  }
}
