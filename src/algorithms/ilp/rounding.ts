import type { Model } from "highs";
import { charge } from "../../support/work.js";

const TOLERANCE = 1e-6;
const NEARLY_ONE = 0.9;
/** Columns above this cannot overlap, so the largest few can be fixed together. */
const CLEAR_MAJORITY = 0.6;
const BATCH_SHARE = 0.06;

/**
 * Rounds the LP solution by fixing its ones and its largest fractions and solving again. These
 * relaxations are nearly integral, so this gets close to the optimum long before HiGHS would have
 * finished its rounds of cuts. `resolve` says whether the LP was solved. Returns the last values seen.
 */
export function roundLp(model: Model, resolve: () => boolean): Float64Array {
  const isFixed = new Set<number>();
  for (;;) {
    const values = model.getSolution().colValue;
    const open = [...values.keys()].filter((c) => values[c] > TOLERANCE && !isFixed.has(c));
    const fractions = open.filter((c) => values[c] < 1 - TOLERANCE).sort((a, b) => values[b] - values[a]);
    charge("transfer", 4 * values.length);
    if (fractions.length === 0) return values;
    const largest = fractions.filter(
      (c, rank) => rank === 0 || (rank < BATCH_SHARE * fractions.length && values[c] > CLEAR_MAJORITY),
    );
    const batch = [...largest, ...open.filter((c) => values[c] > NEARLY_ONE)];
    for (const column of batch) model.changeColBounds(column, 1, 1);
    if (resolve()) {
      for (const column of batch) isFixed.add(column);
      continue;
    }
    for (const column of batch) model.changeColBounds(column, 0, column === batch[0] ? 0 : 1);
    if (!resolve()) return values;
  }
}
