import type { Blocks } from "../../problem/pieces/blocks.js";
import type { Messages } from "./messages.js";
import type { Schedule } from "./schedule.js";

/** A sweep over very few pieces still costs this share of a full one. */
const LEAST_SWEEP_COST = 0.02;
/**
 * With this many edges, a run without a time limit is planned in whole sweeps. Its many cheap sweeps would otherwise use up
 * the count in a first, short run, and more iterations would give a worse result than fewer.
 */
const LARGE = 1_000_000;
/** With this few unpaired pieces, a decoded solution may be the run's best. */
const NEARLY_SETTLED = 8;

interface Settling {
  /** Pieces whose belief is this many blocks below 0 are dropped. If it is absent, no piece is dropped. */
  readonly pruneMargin?: number;
  /** Makes a solution from the pieces that the messages have chosen. */
  readonly decode: () => Blocks;
  readonly isSolved?: () => boolean;
}

/** One run of max-sum: it sweeps until the schedule is over or every chosen piece has a partner. Returns the last solution. */
export function settle(
  messages: Messages,
  schedule: Schedule,
  { pruneMargin, decode, isSolved }: Settling,
): Blocks {
  const fullSize = Math.max(1, messages.size);
  const leastCost = schedule.isUntimed && fullSize > LARGE ? 1 : LEAST_SWEEP_COST;
  let decodeBelow = NEARLY_SETTLED;
  for (;;) {
    messages.sweep(schedule.rates);
    schedule.countSweep(Math.max(leastCost, messages.size / fullSize));
    if (schedule.isOver) return decode();
    if (!schedule.isDue) continue;
    const unpaired = messages.countUnpaired();
    if (unpaired < decodeBelow) {
      decodeBelow = unpaired;
      const blocks = decode();
      if (unpaired === 0 || isSolved?.()) return blocks;
    }
    schedule.steer(unpaired);
    if (pruneMargin !== undefined) messages.prune(pruneMargin);
  }
}
