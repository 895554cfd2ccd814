import type { Blocks } from "../../problem/pieces/blocks.js";
import { type Matches, mirror, unmirror } from "../../problem/pieces/matches.js";

/** Tracks the room that greedy's blocks leave. The blocks must be taken in order of falling length. */
export class Packing {
  constructor(
    private readonly matches: Matches,
    /** For each suffix, the longest block that could still start there. */
    readonly room: Int32Array,
    private readonly add: (first: number, second: number, length: number) => void,
  ) {}

  /** Takes a block. `onShrink` is called for each earlier position whose room the block shortens. */
  take(first: number, second: number, length: number, onShrink?: (at: number) => void): void {
    const { matches } = this;
    this.add(first, unmirror(matches, second, length), length);
    this.cover(first, length, onShrink);
    this.cover(second, length, onShrink);
    if (this.room.length > matches.reach.length)
      this.cover(mirror(matches, second, length), length, onShrink);
  }

  private cover(start: number, length: number, onShrink?: (at: number) => void): void {
    const { room } = this;
    for (let k = 0; k < length; k++) room[start + k] = 0;
    for (let gap = 1; gap < length && gap <= start; gap++) {
      if (room[start - gap] <= gap) continue;
      room[start - gap] = gap;
      onShrink?.(start - gap);
    }
  }
}

/** For each suffix, the longest block from there that overlaps none of `fixed`. */
export function roomLeftBy(matches: Matches, fixed: Blocks): Int32Array {
  const size = matches.reach.length;
  // Reversing the second string finds every reversed block, so the reversed first one gets no room.
  const room = matches.suffixReach.slice().fill(0, mirror(matches, 0, matches.secondStart));
  if (fixed.count === 0) return room;
  const covered = fixed.covered(size);
  for (let at = room.length - 2; at >= 0; at--) {
    room[at] = covered[at < size ? at : 2 * size - 2 - at] ? 0 : Math.min(room[at], room[at + 1] + 1);
  }
  return room;
}
