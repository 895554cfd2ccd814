import type { Instance } from "./instance.js";
import { findMatches, type Matches } from "./matches.js";
import type { Blocks } from "./partition.js";
import { countPieces, MAX_PIECES } from "./pieces.js";

/** An instance whose pieces can all be listed, and the way back to the one it stands for. */
export interface Contraction {
  readonly matches: Matches;
  /** The given solution, in the positions of `matches`. */
  readonly blocks: Blocks;
  /** The same solution of the original instance, at the same cost. */
  readonly expand: (blocks: Blocks) => Blocks;
}

const LONG_MATCH = 64;
const MAX_LETTERS_IN_LONG_PIECES = 4_000_000;

/** From gentle to drastic: blocks from `minLength` up are contracted but for `margin` letters at each end. */
const STEPS = [
  { minLength: 32, margin: 10 },
  { minLength: 16, margin: 3 },
  { minLength: 12, margin: 0 },
  { minLength: 8, margin: 0 },
  { minLength: 4, margin: 0 },
  { minLength: 2, margin: 0 },
];

/** A shared run of L letters has about L² pieces with L³ letters, and the ILP lists those letters. */
export function isListable(matches: Matches): boolean {
  let letters = 0;
  for (const reach of matches.reach) if (reach > LONG_MATCH) letters += (reach * reach) / 2;
  return letters <= MAX_LETTERS_IN_LONG_PIECES && countPieces(matches) <= MAX_PIECES;
}

/**
 * Replaces the middle of each long greedy block by a new letter, the same in both strings. The middle
 * then stays whole while its ends can still be trimmed. This may lose the optimum, so nothing that is
 * proven about the result holds for the original.
 */
export function contract(instance: Instance, greedyBlocks: Blocks): Contraction {
  const longest = greedyBlocks[2];
  for (let step = STEPS.findIndex(({ minLength }) => minLength <= longest || minLength === 2); ; step++) {
    const contraction = contractWith(instance, greedyBlocks, STEPS[step]);
    if (step === STEPS.length - 1 || isListable(contraction.matches)) return contraction;
  }
}

function contractWith(
  instance: Instance,
  blocks: Blocks,
  { minLength, margin }: (typeof STEPS)[0],
): Contraction {
  const split = instance.first.length + 1;
  const text = new Int32Array(split + instance.second.length + 1);
  text.set(instance.first);
  text.set(instance.second, split);
  let letterCount = instance.letters.length;
  for (let i = 0; i < blocks.length; i += 3) {
    if (blocks[i + 2] < minLength) continue;
    for (const start of [blocks[i], blocks[i + 1]]) {
      text.fill(-1, start + margin, start + blocks[i + 2] - margin);
      text[start + margin] = letterCount;
    }
    letterCount++;
  }
  const newPosition = new Int32Array(text.length);
  const oldPosition = new Int32Array(text.length);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] < 0) continue;
    newPosition[at] = size;
    oldPosition[size] = at;
    text[size++] = text[at];
  }
  const newSplit = newPosition[split];
  const middles = listMiddles(text.subarray(0, size), instance.letters.length, newSplit);
  return {
    matches: findMatches({
      first: text.subarray(0, newSplit - 1),
      second: text.subarray(newSplit, size - 1),
      letters: new Array(letterCount),
    }),
    blocks: move(blocks, newPosition),
    expand: (found) => move(withMiddles(found, middles, newSplit), oldPosition),
  };
}

/** Each new letter as a block of one. */
function listMiddles(text: Int32Array, firstNewLetter: number, split: number): Blocks {
  const middles: number[] = [];
  const inFirst = new Map<number, number>();
  for (let at = 0; at < text.length; at++) {
    if (text[at] < firstNewLetter) continue;
    if (at < split) inFirst.set(text[at], at);
    else middles.push(inFirst.get(text[at]) as number, at, 1);
  }
  return new Int32Array(middles);
}

/** A middle that stands alone is a single letter here, but a long block of the original. */
function withMiddles(blocks: Blocks, middles: Blocks, split: number): number[] {
  const taken = new Uint8Array(split);
  for (let i = 0; i < blocks.length; i += 3) taken.fill(1, blocks[i], blocks[i] + blocks[i + 2]);
  const all = Array.from(blocks);
  for (let i = 0; i < middles.length; i += 3) if (!taken[middles[i]]) all.push(middles[i], middles[i + 1], 1);
  return all;
}

function move(blocks: ArrayLike<number>, position: Int32Array): Blocks {
  const moved: number[] = [];
  for (let i = 0; i < blocks.length; i += 3) {
    const length = position[blocks[i] + blocks[i + 2]] - position[blocks[i]];
    if (length > 1) moved.push(position[blocks[i]], position[blocks[i + 1]], length);
  }
  return new Int32Array(moved);
}
