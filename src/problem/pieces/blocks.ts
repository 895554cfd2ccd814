import { concat, range } from "../../support/arrays.js";
import { type Random, shuffle } from "../../support/random.js";
import { charge } from "../../support/work.js";

/** `first` and `second` are positions in the joined text. */
export type BlockVisitor = (first: number, second: number, length: number, number: number) => void;

export interface Split {
  readonly kept: Blocks;
  readonly removed: Blocks;
}

/** A solution as the algorithms see it: its blocks of two or more letters. The other letters pair up singly. */
export class Blocks {
  static readonly NONE = new Blocks(new Int32Array(0));

  /** `storage` is public only so that it can cross between threads. */
  constructor(readonly storage: Int32Array) {}

  /** The blocks that `list` passes to `add`. */
  static collect(list: (add: (first: number, second: number, length: number) => void) => void): Blocks {
    const numbers: number[] = [];
    list((first, second, length) => numbers.push(first, second, length));
    return new Blocks(new Int32Array(numbers));
  }

  get count(): number {
    return this.storage.length / 3;
  }

  /** How many blocks this solution saves, against the partition into single letters. */
  get saving(): number {
    const { storage } = this;
    let saving = 0;
    for (let i = 2; i < storage.length; i += 3) saving += storage[i] - 1;
    return saving;
  }

  each(visit: BlockVisitor): void {
    const { storage } = this;
    for (let i = 0; i < storage.length; i += 3) visit(storage[i], storage[i + 1], storage[i + 2], i / 3);
  }

  plus(other: Blocks): Blocks {
    return new Blocks(concat(this.storage, other.storage));
  }

  /** The blocks with these numbers, in this order. */
  select(numbers: Int32Array): Blocks {
    const chosen = new Int32Array(3 * numbers.length);
    for (let i = 0; i < chosen.length; i++)
      chosen[i] = this.storage[3 * numbers[Math.floor(i / 3)] + (i % 3)];
    return new Blocks(chosen);
  }

  /** Removes the share `rate` of the blocks: those whose numbers come first in `order`. */
  removeFirst(order: Int32Array, rate: number): Split {
    // The epsilon makes 100 × 0.29 come out as 29.
    const cut = Math.floor(order.length * rate + 1e-9);
    charge("scan", 8 * order.length);
    return { removed: this.select(order.subarray(0, cut)), kept: this.select(order.subarray(cut)) };
  }

  removeAtRandom(rate: number, random: Random): Split {
    return this.removeFirst(shuffle(range(this.count), random), rate);
  }

  /** Marks with 1 each of the text's `size` positions that a block covers. */
  covered(size: number): Uint8Array {
    const covered = new Uint8Array(size);
    this.each((first, second, length) => {
      for (let k = 0; k < length; k++) covered[first + k] = covered[second + k] = 1;
    });
    return covered;
  }
}
