/**
 * What one item of each kind of work costs on the work clock, in nanoseconds. benchmarks/calibrate.js measures them.
 * A change here changes every run on that clock, so it needs a new version of mcsp.
 */
export const PRICES = {
  suffix: 260,
  greedy: 250,
  /** Greedy around blocks that cover nearly everything. */
  completion: 100,
  index: 31,
  likely: 30,
  scan: 11,
  group: 78,
  sort: 340,
  candidate: 19,
  boundStep: 5.4,
  treeStep: 4,
  layout: 31,
  sweep: 19,
  leanLayout: 85,
  leanSweep: 18.5,
  model: 54,
  partition: 19,
  transfer: 31,
  /** For each entry of a matrix: sending it to HiGHS, whose JavaScript checks each number. */
  request: 280,
  instruction: 0.155,
  pdlpInstruction: 0.15,
};

export type Work = keyof typeof PRICES;

/** Even a call that handles nothing costs as much as these items, so no loop that charges is free. */
const OVERHEAD = 50;

/** This thread's work clock. Calibrating listens to the charges. */
export const workClock: { seconds: number; onCharge?: (kind: Work, items: number) => void } = { seconds: 0 };

/** The more items a pass has, the more of them miss the processor's caches. */
export function slowdownOf(items: number): number {
  return 1 + (2.2 * items) / (items + 3e6);
}

/** The lean sweep fetches its data ahead, so beyond this many items it slows down no further. */
const FETCHED_AHEAD = 2.5e6;

export function priceOf(kind: Work, items: number): number {
  return (
    1e-9 *
    PRICES[kind] *
    (items + OVERHEAD) *
    slowdownOf(kind === "leanSweep" ? Math.min(items, FETCHED_AHEAD) : items)
  );
}

/** Advances the work clock. Call it right after any pass over pieces, positions or blocks. */
export function charge(kind: Work, items: number): void {
  workClock.seconds += priceOf(kind, items);
  workClock.onCharge?.(kind, (1e9 * priceOf(kind, items)) / PRICES[kind]);
}

/**
 * V8 may leave `**` to the system's library, whose last bit differs between systems. Its own exp and log give the same
 * bits on all processors of one architecture. Between x64 and arm64 their last bit differs now and then, so a run can too.
 */
export function power(base: number, exponent: number): number {
  return Math.exp(Math.log(base) * exponent);
}
