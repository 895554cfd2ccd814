// Partitions that other programs have found. Each format's reader only lists blocks, and they are checked here.

import * as v from "valibot";
import { hasCircles } from "../../problem/genomes/chromosomes.js";
import { joinAcrossCuts } from "../../problem/genomes/join.js";
import { orient } from "../../problem/genomes/strands.js";
import { familyOf, type Instance } from "../../problem/instance.js";
import { type Block, listBlocks, toPartition } from "../../problem/partition.js";
import { type Claim, type Coverage, findWrongBlock, noCoverage, verify } from "../../problem/verify.js";
import { REPORT_VERSION, type Report } from "../../run/report.js";
import { InputError, naming } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { type Cap, readText } from "../../support/files/text.js";
import { isPaf, type Listing, listingOf, readPaf, readTriples } from "./lines.js";
import { blocksOfSolution } from "./solution.js";
import { isSolverFile, parseSolverFile } from "./solver-files.js";

const REPORT = {
  kind: "a report from mcsp solve --json",
  version: REPORT_VERSION,
  schema: v.object({ blocks: v.instance(Array) }),
};
/** A report lists up to five million blocks. */
const PARTITION_FILE: Cap = { bytes: 500_000_000, remedy: "check the path" };
/** Solvers print their objective with their tolerances in it. */
const OBJECTIVE_TOLERANCE = 0.01;

/** The file could be read, but what it holds is no partition of this instance. */
class NotValid extends Error {
  constructor(source: string, reason: string) {
    super(`${source}: not valid: ${reason}`);
  }
}

/** The checked partition in a file of any format. Only of a report does it keep more than the blocks. */
export function readPartition(instance: Instance, path: string): Promise<Claim> {
  return naming([path], async () => parsePartition(instance, await readText(path, PARTITION_FILE), path));
}

/** `source` names the text, if it is not valid. */
export function parsePartition(instance: Instance, text: string, source: string): Claim {
  if (isSolverFile(text)) return checkSolution(instance, text, source);
  if (/^\s*\{/.test(text)) return checkReport(instance, parseJson(text, REPORT.kind), source);
  if (!isPaf(text)) return completeBlocks(instance, readTriples(text), source);
  const claim = completeBlocks(instance, [readPaf(instance, text)], source);
  if (!hasCircles(instance)) return claim;
  // PAF has a line for each part of a block that wraps round a circle.
  return claimOf(listBlocks(joinAcrossCuts(instance, toPartition(claim.blocks))));
}

function checkSolution(instance: Instance, text: string, source: string): Claim {
  const { values, objective } = parseSolverFile(text);
  const claim = completeBlocks(instance, [listingOf(blocksOfSolution(instance, values))], source);
  if (objective === undefined || Math.abs(objective - claim.cost) < OBJECTIVE_TOLERANCE) return claim;
  throw new InputError(
    `it states an objective of ${objective}, but its blocks cost ${claim.cost}; give the whole solution, of this instance's model`,
  );
}

function checkReport(instance: Instance, data: unknown, path: string): Claim {
  checkJson(data, REPORT);
  const report = data as Report;
  const verdict = verify(instance, report);
  const [ours, its] = [instance, report].map(describeProblem);
  if (!verdict.valid)
    throw new NotValid(path, verdict.reason + (ours === its ? "" : `; it was made with ${its}`));
  // Its bound need not hold for a problem that allows more.
  if (ours !== its && typeof report.lowerBound === "number")
    throw new InputError(`its bound is for ${its}, not for ${ours}; pass the flags that it was made with`);
  return report;
}

function describeProblem(problem: Pick<Instance, "reversals" | "chromosomes">): string {
  return `--reversals=${problem.reversals ?? "none"}${hasCircles(problem) ? " and circles" : ""}`;
}

const claimOf = (blocks: readonly Block[]) => ({ version: REPORT_VERSION, cost: blocks.length, blocks });

/** The first of the readings whose blocks are all right, with the letters that it leaves out as blocks of their own. */
export function completeBlocks(instance: Instance, listings: readonly Listing[], source: string): Claim {
  let furthest = { number: -1, reason: "" };
  for (const listing of listings) {
    const covered = noCoverage(instance);
    const wrong = findWrongBlock(instance, listing, covered);
    if (!wrong)
      return claimOf(
        [...listBlocks(listing), ...pairSingles(instance, covered)].sort((a, b) => a.start1 - b.start1),
      );
    // The reading that holds longest is most likely the one that was meant.
    if (wrong.number > furthest.number)
      furthest = { ...wrong, reason: `${listing.nameOf(wrong.number)} ${wrong.reason}` };
  }
  throw new NotValid(source, furthest.reason);
}

function pairSingles(instance: Instance, covered: Coverage): Block[] {
  const strings = orient(instance);
  const { first, second, letters } = strings;
  const free = letters.map((): number[] => []);
  for (let at = second.length - 1; at >= 0; at--)
    if (!covered.second[at]) free[familyOf(strings, second[at])].push(at);
  const singles: Block[] = [];
  for (const [start1, code] of first.entries()) {
    const start2 = covered.first[start1] ? undefined : free[familyOf(strings, code)].pop();
    if (start2 !== undefined)
      singles.push({ start1, start2, length: 1, ...(second[start2] !== code && { reversed: true }) });
  }
  return singles;
}
