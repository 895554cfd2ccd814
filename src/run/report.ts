import type { Algorithm } from "../algorithms/parameters/algorithms.js";
import { type Parameters, parametersReadBy, unmetCondition } from "../algorithms/parameters/table.js";
import { REPORT_VERSION } from "../formats/partitions/partition.js";
import { isOnePiece, unwrap } from "../problem/genomes/chromosomes.js";
import { commonLength, hasReversals, type Instance, orient, type Reversals } from "../problem/instance.js";
import { type Block, blockCount, type Leftover, listBlocks } from "../problem/partition.js";
import { adviseOnRun } from "./advice.js";
import type { RunPlan, RunResult } from "./run.js";

export interface Report {
  /** The version of this format. */
  readonly version: number;
  readonly cost: number;
  /** No partition costs less than this. It is null for greedy. */
  readonly lowerBound: number | null;
  readonly optimal: boolean;
  /** The letters covered in each string. */
  readonly length: number;
  readonly alphabetSize: number;
  readonly algorithm: Algorithm;
  /** Where the parameters that were not given came from. */
  readonly config: string;
  /** The parameters that the algorithm read. */
  readonly parameters: Partial<Parameters>;
  readonly seed: number;
  readonly iterations: number;
  /** ILPs that crashed, hung or were too large. */
  readonly ilpFailures: number;
  readonly seconds: number;
  readonly secondsToBest: number;
  /** Present only if the run was given a partition to start from. */
  readonly initialCost?: number;
  /** Present only if blocks may be reversed. */
  readonly reversals?: Reversals;
  /** Present only if a string has several, or a circle. Positions count through them in order. */
  readonly chromosomes?: Instance["chromosomes"];
  /** Present only if the run did not have its whole budget: a signal ended it, HiGHS kept dying, or memory ran out. */
  readonly interrupted?: true;
  /** Present only if there are any: the advice that mcsp solve prints on stderr. */
  readonly warnings?: readonly string[];
  /** What no block covers: nothing, if the strings are related. */
  readonly leftover: Leftover;
  /** The whole partition, sorted by `start1`. */
  readonly blocks: readonly Block[];
}

function toMilliseconds(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}

export function buildReport(plan: RunPlan, result: RunResult): Report {
  const { instance, settings } = plan;
  const { algorithm, parameters } = settings;
  const { best } = result;
  const blocks = listBlocks(best.partition);
  const parts = unwrap(instance, blocks);
  const used = parametersReadBy(algorithm, parameters).filter((name) => !unmetCondition(name, parameters));
  const warnings = adviseOnRun(plan, result).concat(result.fault ?? []);
  return {
    version: REPORT_VERSION,
    cost: best.cost,
    lowerBound: best.lowerBound,
    optimal: best.optimal,
    length: commonLength(orient(instance)),
    alphabetSize: instance.letters.length,
    algorithm,
    config: settings.preset.config,
    parameters: Object.fromEntries(used.map((name) => [name, parameters[name]])),
    seed: settings.seed,
    iterations: result.iterations,
    ilpFailures: result.ilpFailures,
    seconds: toMilliseconds(result.seconds),
    secondsToBest: toMilliseconds(best.secondsToBest),
    ...(plan.initial && { initialCost: blockCount(plan.initial) }),
    ...(hasReversals(instance) && { reversals: instance.reversals }),
    ...(!isOnePiece(instance) && { chromosomes: instance.chromosomes }),
    ...((result.interrupted || result.fault) && { interrupted: true }),
    ...(warnings.length > 0 && { warnings }),
    leftover: {
      first: findGaps(instance.first.length, parts, "start1"),
      second: findGaps(instance.second.length, parts, "start2"),
    },
    blocks,
  };
}

function findGaps(size: number, blocks: readonly Block[], side: "start1" | "start2"): Leftover["first"] {
  const lengthAt = new Int32Array(size);
  for (const block of blocks) lengthAt[block[side]] = block.length;
  const gaps: { start: number; length: number }[] = [];
  for (let at = 0; at < size; at += lengthAt[at]) {
    const start = at;
    while (at < size && lengthAt[at] === 0) at++;
    if (at > start) gaps.push({ start, length: at - start });
    if (at === size) break;
  }
  return gaps;
}
