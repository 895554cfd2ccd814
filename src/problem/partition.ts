/** A block of a partition. Positions count from 0 in each string, through its chromosomes in order. */
export interface Block {
  readonly start1: number;
  readonly start2: number;
  readonly length: number;
  /** This is present if the second string has the block reversed. `start2` is still its leftmost position. */
  readonly reversed?: true;
}

/** All blocks, single letters included, sorted by `start1`. A column for each field, since there may be millions. */
export interface Partition {
  readonly start1: Int32Array;
  readonly start2: Int32Array;
  readonly length: Int32Array;
  readonly reversed?: Uint8Array;
}

/** Any blocks, by column. */
export interface Columns {
  readonly start1: ArrayLike<number>;
  readonly start2: ArrayLike<number>;
  readonly length: ArrayLike<number>;
  readonly reversed?: ArrayLike<unknown>;
}

/** The stretches of each string that no block covers, in order. */
export type Leftover = Readonly<Record<"first" | "second", readonly { start: number; length: number }[]>>;

export function blockCount(partition: Partition): number {
  return partition.start1.length;
}

export function listBlocks({ start1, start2, length, reversed }: Columns): Block[] {
  return Array.from(start1, (start, i) => ({
    start1: start,
    start2: start2[i],
    length: length[i],
    ...(Boolean(reversed?.[i]) && { reversed: true }),
  }));
}

export function toPartition(blocks: readonly Block[]): Partition {
  const sorted = blocks.toSorted((a, b) => a.start1 - b.start1);
  const column = (name: keyof Block): Int32Array =>
    Int32Array.from(sorted, (block) => Number(block[name] ?? 0));
  return {
    start1: column("start1"),
    start2: column("start2"),
    length: column("length"),
    reversed: Uint8Array.from(column("reversed")),
  };
}
