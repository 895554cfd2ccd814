import { Blocks } from "../../problem/pieces/blocks.js";
import { freePieces, groupPieces, isInFirst, type PieceIndex } from "../../problem/pieces/pieces.js";
import { filter, sortBy } from "../../support/arrays.js";
import { type Random, shuffle } from "../../support/random.js";
import { charge } from "../../support/work.js";

/** What a caller may know of the solution that is to be built. */
export interface Hints {
  /** The solution has these blocks, and greedy adds the others. */
  readonly fixed?: Blocks;
  /** These pieces win their ties. Other ties fall in a random order. */
  readonly favoured?: Int32Array;
}

interface GreedyOptions extends Hints {
  /** The chance that a step takes a longest free block, and not one of the `listSize` longest. */
  readonly determinism?: number;
  readonly listSize?: number;
}

/** The construction of CMSA. By default every step takes a longest free block, and only the ties are random. */
export function randomisedGreedy(index: PieceIndex, random: Random, options: GreedyOptions = {}): Blocks {
  const { fixed = Blocks.NONE, favoured = [], determinism = 1, listSize = 1 } = options;
  const losesTies = new Uint8Array(index.start.length).fill(1);
  for (const piece of favoured) losesTies[piece] = 0;
  const shuffled = shuffle(freePieces(index, fixed), random);
  const free = new FreeBlocks(
    index,
    sortBy(shuffled, (piece) => losesTies[piece]),
  );
  const added = Blocks.collect((add) => {
    for (;;) {
      const size = random() < determinism ? 1 : listSize;
      const candidates = free.longest(size);
      if (candidates.length === 0) return;
      const choice = 2 * Math.floor(random() * (candidates.length / 2));
      const [piece, partner] = [candidates[choice], candidates[choice + 1]];
      free.take(piece);
      free.take(partner);
      add(index.start[piece], index.start[partner], index.length[piece]);
    }
  });
  charge("candidate", free.looks + 4 * shuffled.length + losesTies.length / 8);
  return fixed.plus(added);
}

/** The free blocks, longest first, without listing them. Pieces are dropped when found covered. */
class FreeBlocks {
  /** How often a piece was checked, which is what a long list costs. */
  looks = 0;
  private readonly taken: Uint8Array;
  /** The first string's pieces, longest first, from `head` on. */
  private readonly queue: Int32Array;
  private head = 0;
  /** Group g has the partners members[partnersFrom[g] .. partnersTo[g]). */
  private readonly members: Int32Array;
  private readonly partnersFrom: Int32Array;
  private readonly partnersTo: Int32Array;

  /** Ties fall in the order of `pieces`. */
  constructor(
    private readonly index: PieceIndex,
    pieces: Int32Array,
  ) {
    const { count, members, bounds } = groupPieces(index, pieces);
    this.taken = new Uint8Array(index.firstPiece.length);
    this.members = members;
    this.partnersFrom = new Int32Array(index.groupCount);
    this.partnersTo = new Int32Array(index.groupCount);
    for (let g = 0; g < count; g++) {
      const piece = members[bounds[2 * g]];
      this.partnersFrom[index.group[piece]] = bounds[2 * g + 1];
      this.partnersTo[index.group[piece]] = bounds[2 * g + 2];
    }
    const inFirst = filter(
      pieces,
      (piece) => isInFirst(index, piece) && this.partnersTo[index.group[piece]] > 0,
    );
    this.queue = sortBy(inFirst, (piece) => -index.length[piece]);
  }

  /** Up to `count` blocks, as pairs of pieces. */
  longest(count: number): number[] {
    const { queue, members, partnersFrom, partnersTo } = this;
    const pairs: number[] = [];
    for (let i = this.head; i < queue.length && pairs.length < 2 * count; i++) {
      const piece = queue[i];
      const group = this.index.group[piece];
      const before = pairs.length;
      if (this.isFree(piece)) {
        for (let k = partnersFrom[group]; k < partnersTo[group] && pairs.length < 2 * count; k++) {
          if (this.isFree(members[k])) pairs.push(piece, members[k]);
          else partnersFrom[group] = drop(members, partnersFrom[group], k);
        }
      }
      if (pairs.length === before) this.head = drop(queue, this.head, i);
    }
    return pairs;
  }

  take(piece: number): void {
    const start = this.index.start[piece];
    this.taken.fill(1, start, start + this.index.length[piece]);
  }

  private isFree(piece: number): boolean {
    this.looks++;
    const start = this.index.start[piece];
    for (let at = start + this.index.length[piece] - 1; at >= start; at--) if (this.taken[at]) return false;
    return true;
  }
}

/** Removes list[place] from a list that begins at `head`, keeping the order. Returns the new head. */
function drop(list: Int32Array, head: number, place: number): number {
  for (let k = place; k > head; k--) list[k] = list[k - 1];
  return head + 1;
}
