import { grown } from "../model/arrays.js";
import { charge } from "../model/work.js";
import type { Blocks } from "./blocks.js";
import { invert, type Matches, unmirror } from "./matches.js";
import type { PieceIndex } from "./pieces.js";

/** How far from a cut of a shortest spelling a piece may begin or end, from most to least likely. */
const SLACKS = [0, 1, 2, 3, 5, 8];

/**
 * An index of only the groups that are likely to be of use, for strings with too many to list.
 *
 * Spell a string with as few substrings of the other as possible. With long repeats, a good partition has hardly more
 * blocks than that in the string that needs more, so it cuts where such a spelling does, or close by. The groups of
 * pieces between those cuts are listed, until there are about `most` pieces. Those of `current` always are.
 */
export function indexLikelyPieces(matches: Matches, current: Blocks, most: number): PieceIndex {
  const { reach, secondStart } = matches;
  const [tight] = [spell(reach, 0, secondStart - 1), spell(reach, secondStart, reach.length - 1)].sort(
    (a, b) => b.count - a.count,
  );
  const mayCut = new Uint8Array(reach.length).fill(1).fill(0, tight.cuts[0], tight.cuts.at(-1));
  for (const at of widen(tight.cuts, SLACKS[SLACKS.length - 1], reach.length)) mayCut[at] = 1;
  const ofCurrent: number[] = [];
  current.each((first, second, length) => {
    mayCut[first] = mayCut[first + length] = mayCut[second] = mayCut[second + length] = 1;
    ofCurrent.push(first, length);
  });
  const list = new GroupList(matches, mayCut);
  list.add(ofCurrent, Infinity);
  for (const slack of SLACKS) {
    const cuts = widen(tight.cuts, slack, reach.length);
    const stretches: number[] = [];
    for (let i = 0; i < cuts.length && stretches.length < 2 * most; i++) {
      for (let k = i + 1; cuts[k] <= cuts[i] + reach[cuts[i]]; k++)
        if (cuts[k] > cuts[i] + 1) stretches.push(cuts[i], cuts[k] - cuts[i]);
    }
    if (!list.add(stretches, most)) break;
  }
  charge("likely", reach.length);
  return list.toIndex();
}

/** Groups, each with those of its pieces that begin and end where a cut may be. */
class GroupList {
  private count = 0;
  /** Three numbers for each piece: its start, its length and its group. */
  private pieces = new Int32Array(3 * 1024);
  /** Each group by its length and its leftmost piece, which are the same for a text and its reverse. */
  private readonly names = new Set<number>();
  private readonly rank: Int32Array;

  constructor(
    private readonly matches: Matches,
    private readonly mayCut: Uint8Array,
  ) {
    this.rank = invert(matches.order);
  }

  /** Adds the groups of these pairs of start and length, longest first. Returns whether all fitted within `limit` pieces. */
  add(stretches: readonly number[], limit: number): boolean {
    const { matches, mayCut } = this;
    const { order, overlap } = matches;
    const seeds = Float64Array.from(
      { length: stretches.length / 2 },
      (_, i) => stretches[2 * i + 1] * order.length + this.rank[stretches[2 * i]],
    );
    charge("sort", seeds.length);
    let done = Infinity;
    for (const seed of seeds.sort().reverse()) {
      if (seed >= done) continue;
      const length = Math.floor(seed / order.length);
      let [low, high] = [seed % order.length, (seed % order.length) + 1];
      while (overlap[low] >= length) low--;
      while (overlap[high] >= length) high++;
      done = length * order.length + low;
      charge("candidate", high - low);
      let leftmost = order.length;
      for (let i = low; i < high; i++) leftmost = Math.min(leftmost, unmirror(matches, order[i], length));
      if (this.names.has(length * order.length + leftmost)) continue;
      if (this.count + high - low > limit) return false;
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

/** The fewest substrings of the other string that spell this stretch, and every position where such a spelling cuts. */
function spell(reach: Int32Array, begin: number, end: number): { count: number; cuts: number[] } {
  const stepFrom = (at: number): number => at + (reach[at] || 1);
  const after = new Int32Array(end + 1);
  for (let at = end - 1; at >= begin; at--) after[at] = 1 + after[stepFrom(at)];
  const cuts = [begin];
  // The longest steps from the start reach each position in the fewest.
  for (let at = begin + 1, before = 0, frontier = begin; at <= end; at++) {
    if (at > frontier) [before, frontier] = [before + 1, stepFrom(frontier)];
    if (before + after[at] === after[begin]) cuts.push(at);
  }
  return { count: after[begin], cuts };
}

function widen(cuts: readonly number[], slack: number, size: number): number[] {
  const wider: number[] = [];
  for (const cut of cuts) {
    for (let at = Math.max(cut - slack, (wider.at(-1) ?? -1) + 1); at <= cut + slack && at < size; at++)
      wider.push(at);
  }
  return wider;
}
