import assert from "node:assert/strict";
import { test } from "node:test";
import { LEAN_PACE, Schedule } from "../../dist/algorithms/maxsum/schedule.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";

// A solution that comes late is lost, which leaves a long string at greedy's cost.
test("a lean run makes every sweep that fits into its time, and none that would end late", () => {
  for (const sweep of [0.05, 0.29, 0.44, 0.9])
    for (const fitting of [3.1, 8.1, 8.9, 14.5]) {
      let sweeps = 0;
      const deadline = fitting * sweep;
      const budget = createBudget({ now: () => sweeps * sweep, deadline, iterations: Infinity });
      const schedule = new Schedule(DEFAULTS, budget, 20, true, LEAN_PACE);
      do {
        sweeps++;
        schedule.countSweep(1);
      } while (!schedule.isOver);
      assert.equal(sweeps, Math.floor(fitting), `${fitting} sweeps of ${sweep} s`);
    }
});
