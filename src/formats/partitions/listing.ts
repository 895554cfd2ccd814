// What the readers of partitions have in common.

import type { Block, Columns } from "../../problem/partition.js";
import { columnsOf } from "../../problem/verify.js";

/** Blocks as a file lists them. They are not checked yet. */
export interface Listing extends Columns {
  /** How a message tells the user which block is meant. */
  nameOf(number: number): string;
}

export function listingOf(blocks: readonly (Block & { name?: string })[]): Listing {
  return { ...columnsOf(blocks), nameOf: (number) => blocks[number]?.name ?? `block ${number}` };
}

/** Leaves out blank lines and comments. A spreadsheet's error, such as #REF!, begins no comment. */
export function* numberedLines(text: string): Generator<{ line: string; number: number }> {
  let number = 0;
  for (const [, written] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const line = written.trim();
    number++;
    if (/^([^#]|#N\/A|#[A-Z/0]+[!?])/.test(line) && /[^\s,;"]/.test(line)) yield { line, number };
  }
}
