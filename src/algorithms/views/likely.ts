import type { Blocks } from "../../problem/pieces/blocks.js";
import { invert, type Matches, unmirror } from "../../problem/pieces/matches.js";
import type { PieceIndex } from "../../problem/pieces/pieces.js";
import { grown } from "../../support/arrays.js";
import { charge } from "../../support/work.js";
import type { CutGuess } from "./cuts.js";

/**
 * An index of only the groups that are likely to be of use, for strings with too many to list: those of the pieces between
 * the guessed cuts, level by level, until there are about `wanted` pieces. The pieces of `current` are always in it.
 * There is no index if the first level alone has more than `most`.
 */
export function indexLikelyPieces(
  matches: Matches,
  current: Blocks,
  { levels, mayCut }: CutGuess,
  wanted: number,
  most: number,
): PieceIndex | undefined {
  const { reach } = matches;
  const isCutNow = new Uint8Array(reach.length);
  const ofCurrent: number[] = [];
  current.each((first, second, length) => {
    for (const at of [first, first + length, second, second + length]) isCutNow[at] = mayCut[at] = 1;
    ofCurrent.push(first, length);
  });
  const list = new GroupList(matches);
  let isFirst = true;
  for (const cuts of levels) {
    const limit = isFirst ? most : wanted;
    const stretches: number[] = [];
    for (let i = 0; i < cuts.length && stretches.length <= 2 * limit; i++) {
      for (let k = i + 1; cuts[k] <= cuts[i] + reach[cuts[i]]; k++)
        if (cuts[k] > cuts[i] + 1) stretches.push(cuts[i], cuts[k] - cuts[i]);
    }
    if (!list.add(stretches, mayCut, limit)) break;
    isFirst = false;
  }
  if (isFirst) return undefined;
  list.add(ofCurrent, isCutNow, Infinity);
  return list.toIndex();
}

/** A growing list of groups. Each holds those of its pieces that begin and end at a possible cut. */
class GroupList {
  private count = 0;
  /** Three numbers for each piece: its start, its length and its group. */
  private pieces = new Int32Array(3 * 1024);
  /** The groups so far, each named by its length and its leftmost piece. A text and its reverse get the same name. */
  private readonly names = new Set<number>();
  /** The same groups, named by their length and their first place in the suffix order. That name is quicker to find. */
  private readonly seen = new Set<number>();
  private readonly rank: Int32Array;
  /** For each place in the suffix order, the nearest one before it with a smaller LCP. */
  private readonly shorter: Int32Array;

  constructor(private readonly matches: Matches) {
    const { order, lcp } = matches;
    this.rank = invert(order);
    this.shorter = new Int32Array(order.length);
    for (let i = 1, before = 0; i < order.length; before = i++) {
      while (before > 0 && lcp[before] >= lcp[i]) before = this.shorter[before];
      this.shorter[i] = before;
    }
  }

  /** Adds the groups of these pairs of start and length, longest first. Returns whether all fitted within `limit` pieces. */
  add(stretches: readonly number[], mayCut: Uint8Array, limit: number): boolean {
    const { matches } = this;
    const { order, lcp } = matches;
    const seeds = Float64Array.from(
      { length: stretches.length / 2 },
      (_, i) => stretches[2 * i + 1] * order.length + this.rank[stretches[2 * i]],
    );
    charge("likely", 3 * seeds.length);
    let done = Infinity;
    for (const seed of seeds.sort().reverse()) {
      if (seed >= done) continue;
      const length = Math.floor(seed / order.length);
      let [low, high] = [seed % order.length, (seed % order.length) + 1];
      while (lcp[low] >= length) low = this.shorter[low];
      done = length * order.length + low;
      if (this.seen.has(done)) continue;
      this.seen.add(done);
      while (lcp[high] >= length) high++;
      charge("candidate", high - low);
      let leftmost = order.length;
      for (let i = low; i < high; i++) leftmost = Math.min(leftmost, unmirror(matches, order[i], length));
      if (this.names.has(length * order.length + leftmost)) continue;
      if (this.count + high - low > limit) {
        this.seen.delete(done);
        return false;
      }
      if (3 * (this.count + high - low) > this.pieces.length)
        this.pieces = grown(this.pieces, 3 * (high - low));
      for (let i = low; i < high; i++) {
        const start = unmirror(matches, order[i], length);
        // A text that is its own reverse has each piece twice.
        const isRepeat = start !== order[i] && this.rank[start] >= low && this.rank[start] < high;
        if (isRepeat || !mayCut[start] || !mayCut[start + length]) continue;
        this.pieces[3 * this.count] = start;
        this.pieces[3 * this.count + 1] = length;
        this.pieces[3 * this.count++ + 2] = this.names.size;
      }
      this.names.add(length * order.length + leftmost);
    }
    return true;
  }

  toIndex(): PieceIndex {
    const { reach, secondStart, commonLength } = this.matches;
    const { pieces, count } = this;
    const firstPiece = new Int32Array(reach.length + 1);
    /** Where each group's pieces begin and end. */
    const runs: [number, number][] = [];
    for (let i = 0; i < count; i++) {
      firstPiece[pieces[3 * i] + 1]++;
      if (i + 1 === count || pieces[3 * i + 2] !== pieces[3 * i + 5])
        runs.push([runs.at(-1)?.[1] ?? 0, i + 1]);
    }
    for (let at = 0; at < reach.length; at++) firstPiece[at + 1] += firstPiece[at];
    const next = firstPiece.slice();
    const [start, length, group] = [new Int32Array(count), new Uint16Array(count), new Int32Array(count)];
    // Shortest groups first, so that each position's pieces come in order of length.
    for (const [from, to] of runs.sort(([a], [b]) => pieces[3 * a + 1] - pieces[3 * b + 1])) {
      for (let i = from; i < to; i++) {
        const piece = next[pieces[3 * i]]++;
        start[piece] = pieces[3 * i];
        length[piece] = pieces[3 * i + 1];
        group[piece] = pieces[3 * i + 2];
      }
    }
    charge("likely", count);
    return { secondStart, commonLength, firstPiece, start, length, group, groupCount: this.names.size };
  }
}
