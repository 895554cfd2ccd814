// The checker shares no code with the solvers, so that a mistake in them cannot hide itself.
import type { Instance } from "./instance.js";
import type { Block, Leftover } from "./partition.js";

/** The part of a report that can be checked. */
export interface Claim {
  readonly cost: number;
  readonly blocks: readonly Block[];
  readonly lowerBound?: number | null;
  readonly optimal?: boolean;
  readonly leftover?: Leftover;
}

export type Verdict = { valid: true; cost: number } | { valid: false; reason: string };

/**
 * Checks that the blocks are a common partition at the claimed cost. Of strings that are not related,
 * they must cover all letters in common. A bound is checked only for being consistent with the cost.
 */
export function verify(instance: Instance, { cost, blocks, lowerBound, optimal, leftover }: Claim): Verdict {
  const reason = findFault(instance, {
    start1: blocks.map((block) => block?.start1),
    start2: blocks.map((block) => block?.start2),
    length: blocks.map((block) => block?.length),
  });
  if (reason) return { valid: false, reason };
  if (cost !== blocks.length) {
    return { valid: false, reason: `the cost is given as ${cost}, but there are ${blocks.length} blocks` };
  }
  if (typeof lowerBound === "number" && lowerBound > cost) {
    return { valid: false, reason: `the lower bound ${lowerBound} is above the cost ${cost}` };
  }
  if (optimal && lowerBound !== cost) {
    return { valid: false, reason: `it is called optimal, but its lower bound is not its cost ${cost}` };
  }
  if (
    leftover &&
    !(
      isTiled(instance.first, blocks, "start1", leftover.first) &&
      isTiled(instance.second, blocks, "start2", leftover.second)
    )
  ) {
    return { valid: false, reason: "the leftover is not what the blocks leave uncovered" };
  }
  return { valid: true, cost };
}

function isTiled(
  string: Int32Array,
  blocks: readonly Block[],
  start: "start1" | "start2",
  gaps: Leftover["first"],
): boolean {
  if (!Array.isArray(gaps)) return false;
  const lengthAt = new Int32Array(string.length);
  for (const block of blocks) lengthAt[block[start]] = block.length;
  let at = 0;
  for (const gap of [...gaps, { start: string.length, length: 1 }]) {
    while (lengthAt[at] > 0) at += lengthAt[at];
    if (gap?.start !== at || !(gap.length >= 1) || lengthAt.subarray(at, at + gap.length).some(Boolean))
      return false;
    at += gap.length;
  }
  return true;
}

/** What is wrong with a partition given by column, if anything. */
export function findFault(
  { first, second, letters }: Instance,
  columns: Readonly<Record<keyof Block, ArrayLike<number>>>,
): string | undefined {
  const usedInFirst = new Uint8Array(first.length);
  const usedInSecond = new Uint8Array(second.length);
  for (let i = 0; i < columns.start1.length; i++) {
    const start1 = columns.start1[i];
    const start2 = columns.start2[i];
    const length = columns.length[i];
    if (!Number.isInteger(start1) || !Number.isInteger(start2) || !Number.isInteger(length) || length < 1) {
      return `block ${i} needs a whole start1, start2 and a length of at least 1`;
    }
    if (start1 < 0 || start2 < 0 || start1 + length > first.length || start2 + length > second.length) {
      return `block ${i} lies outside the strings`;
    }
    for (let k = 0; k < length; k++) {
      if (first[start1 + k] !== second[start2 + k]) return `block ${i} differs between the strings`;
      if (usedInFirst[start1 + k]++ || usedInSecond[start2 + k]++)
        return `block ${i} overlaps an earlier one`;
    }
  }
  if (!usedInFirst.includes(0)) return undefined;
  const isLeftInFirst = new Uint8Array(letters.length);
  for (let at = 0; at < first.length; at++) if (!usedInFirst[at]) isLeftInFirst[first[at]] = 1;
  for (let at = 0; at < second.length; at++) {
    if (!usedInSecond[at] && isLeftInFirst[second[at]]) {
      return `the letter ${JSON.stringify(letters[second[at]])} is left uncovered in both strings`;
    }
  }
  return undefined;
}
