// Partitions that other programs have found. Each format's reader only lists blocks, and they are checked here.

import { checkVersion, parseJson } from "../input/json.js";
import { readText } from "../input/text.js";
import { hasCircles } from "../model/chromosomes.js";
import { blame, InputError } from "../model/errors.js";
import { familyOf, type Instance } from "../model/instance.js";
import { type Block, listBlocks, toPartition } from "../model/partition.js";
import { orient } from "../model/strands.js";
import { type Claim, type Coverage, columnsOf, findWrongBlock, noCoverage, verify } from "../model/verify.js";
import { joinAcrossCuts } from "../pieces/join.js";
import { REPORT_VERSION, type Report } from "../run/report.js";
import { isPaf, type ListedBlock, readPaf, readTriples } from "./lines.js";
import { isSolution, readSolution } from "./solution.js";

const REPORT = "a report from mcsp solve --json";
/** A report lists up to five million blocks. */
const MAX_BYTES = 500_000_000;

/** The file could be read, but what it holds is no partition of this instance. */
class NotValid extends Error {
  constructor(source: string, reason: string) {
    super(`${source}: not valid: ${reason}`);
  }
}

/** The checked partition in a file of any format. Only of a report does it keep more than the blocks. */
export function readPartition(instance: Instance, path: string): Promise<Claim> {
  return blame([path], async () => {
    const text = await readText(path, undefined, MAX_BYTES);
    if (/^\s*\{/.test(text)) return checkReport(instance, await parseJson(text, REPORT), path);
    if (isSolution(text)) return completeBlocks(instance, [readSolution(instance, text)], path);
    if (!isPaf(text)) return completeBlocks(instance, readTriples(text), path);
    const claim = completeBlocks(instance, [readPaf(instance, text)], path);
    if (!hasCircles(instance)) return claim;
    // PAF has a line for each part of a block that wraps round a circle.
    return claimOf(listBlocks(joinAcrossCuts(instance, toPartition(claim.blocks))));
  });
}

function checkReport(instance: Instance, data: unknown, path: string): Claim {
  const report = checkVersion(data, REPORT, REPORT_VERSION) as unknown as Report;
  if (!Array.isArray(report.blocks)) throw new InputError(`there is no list of "blocks"; give ${REPORT}`);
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
export function completeBlocks(
  instance: Instance,
  readings: readonly (readonly ListedBlock[])[],
  source: string,
): Claim {
  let furthest = { number: -1, reason: "" };
  for (const blocks of readings) {
    const covered = noCoverage(instance);
    const wrong = findWrongBlock(instance, columnsOf(blocks), covered);
    if (!wrong) return claimOf(listBlocks(toPartition([...blocks, ...pairSingles(instance, covered)])));
    const name = blocks[wrong.number]?.name ?? `block ${wrong.number}`;
    // The reading that holds longest is most likely the one that was meant.
    if (wrong.number > furthest.number) furthest = { ...wrong, reason: `${name} ${wrong.reason}` };
  }
  throw new NotValid(source, furthest.reason);
}

function pairSingles(instance: Instance, covered: Coverage): Block[] {
  const strings = orient(instance);
  const { first, second, letters } = strings;
  const free = letters.map((): number[] => []);
  for (let at = second.length - 1; at >= 0; at--)
    if (!covered.second[at]) free[familyOf(strings, second[at])].push(at);
  return [...first].flatMap((code, start1): Block[] => {
    const start2 = covered.first[start1] ? undefined : free[familyOf(strings, code)].pop();
    return start2 === undefined
      ? []
      : [{ start1, start2, length: 1, ...(second[start2] !== code && { reversed: true }) }];
  });
}
