import { invert, type Matches } from "../../problem/pieces/matches.js";
import { findRoot, range, sortByKey } from "../../support/arrays.js";
import type { Packing } from "./packing.js";

const NONE = 0;

/** The greedy's steps for blocks of `shortest` letters or more, in O(n log n) however many lengths there are. */
export function takeLongBlocks(matches: Matches, packing: Packing, shortest: number): void {
  const buckets = new Buckets(matches, packing, shortest);
  for (let length = matches.longest; length >= shortest; length--) {
    buckets.merge(length);
    buckets.admitPositions(length);
    buckets.takeBlocks(length);
  }
}

/**
 * At each length, suffixes that agree on that many letters form a bucket. A bucket holds, for each
 * string, a skew heap of the positions with room for a block. Outdated nodes are skipped when met.
 */
class Buckets {
  private readonly secondStart: number;
  private readonly rank: Int32Array;
  private readonly room: Int32Array;
  private readonly byOverlap: { sorted: Int32Array; starts: Int32Array };
  private readonly parent: Int32Array;
  /** Bucket c has its heaps at 2c and 2c + 1. */
  private readonly heaps: Int32Array;
  /** For each length, the nodes that join their bucket at that length, chained through `right`. */
  private readonly waiting: Int32Array;
  private readonly position: Int32Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private nodeCount = 1;
  private changed: number[] = [];

  constructor(
    { secondStart, order, lcp, longest }: Matches,
    private readonly packing: Packing,
    private readonly shortest: number,
  ) {
    const size = order.length;
    this.secondStart = secondStart;
    this.rank = invert(order, packing.room.length);
    this.room = packing.room;
    this.parent = range(size);
    const keys = lcp.map((length) => Math.min(length, longest));
    this.byOverlap = sortByKey(this.parent, keys, longest + 1);
    this.heaps = new Int32Array(2 * size);
    this.waiting = new Int32Array(longest + 1);
    // A block shortens the room of fewer positions than it covers, so there are at most as many later nodes as letters.
    const nodes = size + this.room.length + 1;
    this.position = new Int32Array(nodes);
    this.left = new Int32Array(nodes);
    this.right = new Int32Array(nodes);
    for (let at = 0; at < this.room.length; at++) this.enlist(at);
  }

  merge(length: number): void {
    const { heaps, byOverlap } = this;
    for (let i = byOverlap.starts[length]; i < byOverlap.starts[length + 1]; i++) {
      const merged = byOverlap.sorted[i];
      const kept = this.bucketOf(merged - 1);
      this.parent[merged] = kept;
      heaps[2 * kept] = this.meld(heaps[2 * kept], heaps[2 * merged]);
      heaps[2 * kept + 1] = this.meld(heaps[2 * kept + 1], heaps[2 * merged + 1]);
      this.noteChange(kept);
    }
  }

  admitPositions(length: number): void {
    for (let node = this.waiting[length], next = NONE; node !== NONE; node = next) {
      next = this.right[node];
      this.right[node] = NONE;
      const at = this.position[node];
      if (this.room[at] !== length) continue;
      const owner = this.bucketOf(this.rank[at]);
      const heap = 2 * owner + (at < this.secondStart ? 0 : 1);
      this.heaps[heap] = this.meld(this.heaps[heap], node);
      this.noteChange(owner);
    }
  }

  takeBlocks(length: number): void {
    if (this.changed.length === 0) return;
    const { heaps, position } = this;
    // Each bucket that can form a block has its leftmost position in the queue.
    let queue = NONE;
    const owners = new Int32Array(this.changed).map((place) => this.bucketOf(place)).sort();
    for (let i = 0; i < owners.length; i++) {
      if (i === 0 || owners[i] !== owners[i - 1]) queue = this.meld(queue, this.pop(2 * owners[i], length));
    }
    this.changed = [];
    while (queue !== NONE) {
      const node = queue;
      queue = this.detach(node);
      const owner = this.bucketOf(this.rank[position[node]]);
      if (this.room[position[node]] >= length) {
        const partner = this.pop(2 * owner + 1, length);
        if (partner === NONE) {
          heaps[2 * owner] = this.meld(heaps[2 * owner], node);
          continue;
        }
        this.packing.take(position[node], position[partner], length, (at) => this.enlist(at));
      }
      queue = this.meld(queue, this.pop(2 * owner, length));
    }
  }

  private noteChange(owner: number): void {
    if (this.heaps[2 * owner] !== NONE && this.heaps[2 * owner + 1] !== NONE) this.changed.push(owner);
  }

  private enlist(at: number): void {
    const room = this.room[at];
    if (room < this.shortest) return;
    const node = this.nodeCount++;
    this.position[node] = at;
    this.right[node] = this.waiting[room];
    this.waiting[room] = node;
  }

  private bucketOf(place: number): number {
    return findRoot(this.parent, place);
  }

  /** Removes and returns the leftmost node that still has room for `length`. */
  private pop(heap: number, length: number): number {
    for (;;) {
      const node = this.heaps[heap];
      if (node === NONE) return NONE;
      this.heaps[heap] = this.detach(node);
      if (this.room[this.position[node]] >= length) return node;
    }
  }

  private detach(root: number): number {
    const rest = this.meld(this.left[root], this.right[root]);
    this.left[root] = this.right[root] = NONE;
    return rest;
  }

  private meld(one: number, other: number): number {
    if (one === NONE || other === NONE) return one + other;
    const { position, left, right } = this;
    const root = position[one] < position[other] ? one : other;
    for (let top = root, loose = one + other - root; ; ) {
      const child = right[top];
      right[top] = left[top];
      const next = child !== NONE && position[child] < position[loose] ? child : loose;
      left[top] = next;
      if (child === NONE) return root;
      loose += child - next;
      top = next;
    }
  }
}
