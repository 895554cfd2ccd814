// The passes copy these into local constants, which V8 inlines; an import is looked up at every use.

/**
 * Messages are 32-bit integers, since only for those does V8 compute a minimum without a branch,
 * and mispredicted branches would take most of a sweep. This is one block.
 */
export const UNIT = 1 << 14;

/** A value that is larger than any weight or slack, and small enough that two of it can be added. */
export const HUGE = 1 << 29;

/** Beliefs are cut off here before they are averaged. */
export const MAX_BELIEF = 5 * UNIT;

/** This limit keeps sums within 32 bits, however long the messages feed each other. */
export const MAX_MESSAGE = 1000 * UNIT;

/** A minimum without a branch. It is right even for sums that have wrapped around, if they are less than 2³¹ apart. */
export const min = (a: number, b: number): number => (b + ((a - b) & ((a - b) >> 31))) | 0;

export const max = (a: number, b: number): number => (a - ((a - b) & ((a - b) >> 31))) | 0;

export const clamp = (value: number, limit: number): number => {
  const over = (value - limit) | 0;
  const under = (value + limit) | 0;
  return (value - (over & ~(over >> 31)) - (under & (under >> 31))) | 0;
};
