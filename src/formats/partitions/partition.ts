// Partitions that other programs have found. Each format's reader only lists blocks, and they are checked here.

import * as v from "#packages/schemas";
import { hasCircles } from "../../problem/genomes/chromosomes.js";
import { joinAcrossCuts } from "../../problem/genomes/join.js";
import { commonLength, type Instance, orient } from "../../problem/instance.js";
import { type Block, listBlocks, toPartition } from "../../problem/partition.js";
import { createPairing } from "../../problem/pieces/complete.js";
import { type Claim, type Coverage, findWrongBlock, noCoverage, verify } from "../../problem/verify.js";
import { sum } from "../../support/arrays.js";
import { attempt, InputError, naming } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { type Cap, readText } from "../../support/files/text.js";
import { type Listing, listingOf } from "./listing.js";
import { isPaf, readPaf } from "./paf.js";
import { blocksOfSolution } from "./solution.js";
import { isSolverFile, parseSolverFile } from "./solver-files.js";
import { readTriples } from "./triples.js";

export const REPORT_VERSION = 1;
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
export class NotValid extends Error {
  constructor(
    source: string,
    readonly reason: string,
  ) {
    super(`${source}: not valid: ${reason}`);
  }
}

/** Reads and checks the partition in a file of any format. Of a report it keeps all fields, and of other files the blocks. */
export async function readPartition(instance: Instance, path: string): Promise<Claim> {
  const text = await readPartitionText(path);
  return naming([path], () => parsePartition(instance, text, path));
}

export function readPartitionText(path: string): Promise<string> {
  return naming([path], () => readText(path, PARTITION_FILE));
}

/** `source` names the text, if it is not valid. */
export function parsePartition(instance: Instance, text: string, source: string): Claim {
  if (/^\s*block +first +second /.test(text))
    throw new InputError(
      "this is the table of --output=blocks, which is for people; save the run with --output=paf or --json",
    );
  if (/^SCIP Status +:/m.test(text))
    throw new InputError('this is the log of SCIP; save its solution with the command "write solution FILE"');
  if (isSolverFile(text)) return checkSolution(instance, text, source);
  if (/^\s*\{/.test(text)) return checkReport(instance, parseJson(text, REPORT.kind), source);
  const list = /^\s*\[/.test(text) ? attempt(() => parseJson(text, "a list")) : undefined;
  if (Array.isArray(list) && (list.length === 0 || list[0]?.start1 !== undefined))
    return completeBlocks(instance, [listingOf(list)], source);
  // JSON may have each number on a line of its own, so it is put on one line.
  if (!isPaf(text)) return checkTriples(instance, Array.isArray(list) ? JSON.stringify(list) : text, source);
  const claim = completeBlocks(instance, [readPaf(instance, text)], source);
  if (!hasCircles(instance)) return claim;
  // PAF has a line for each part of a block that wraps round a circle.
  return claimOf(listBlocks(joinAcrossCuts(instance, toPartition(claim.blocks))));
}

function checkTriples(instance: Instance, text: string, source: string): Claim {
  const letters = commonLength(orient(instance));
  const { listings, stated } = readTriples(text, letters);
  const listing = findRightListing(instance, listings, source);
  const claim = withSingles(instance, listing);
  const figures = [claim.cost, listing.start1.length, letters, sum(Array.from(listing.length))];
  for (const [figure, place] of stated)
    if (!figures.includes(figure))
      throw new InputError(
        `${place} is not three whole numbers, nor the number of the blocks or of their letters; give the whole partition, or remove that line`,
      );
  return claim;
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
  const report = data as Claim & Pick<Instance, "reversals" | "chromosomes">;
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

/** Checks the blocks, and adds the letters that they leave out as blocks of their own. Of several listings, the first right one counts. */
export function completeBlocks(instance: Instance, listings: Iterable<Listing>, source: string): Claim {
  return withSingles(instance, findRightListing(instance, listings, source));
}

function findRightListing(
  instance: Instance,
  listings: Iterable<Listing>,
  source: string,
): Listing & { covered: Coverage } {
  let furthest = { number: -1, reason: "" };
  for (const listing of listings) {
    const covered = noCoverage(instance);
    const wrong = findWrongBlock(instance, listing, covered);
    if (!wrong) return { ...listing, covered };
    // The listing that holds longest is most likely the one that was meant.
    if (wrong.number > furthest.number)
      furthest = { ...wrong, reason: `${listing.nameOf(wrong.number)} ${wrong.reason}` };
  }
  throw new NotValid(source, furthest.reason);
}

function withSingles(instance: Instance, listing: Listing & { covered: Coverage }): Claim {
  const strings = orient(instance);
  const takePartner = createPairing(strings, listing.covered.second);
  const blocks = listBlocks(listing);
  for (const [start1, code] of strings.first.entries()) {
    const start2 = listing.covered.first[start1] ? -1 : takePartner(start1);
    if (start2 >= 0)
      blocks.push({ start1, start2, length: 1, ...(strings.second[start2] !== code && { reversed: true }) });
  }
  return claimOf(blocks.sort((a, b) => a.start1 - b.start1));
}
