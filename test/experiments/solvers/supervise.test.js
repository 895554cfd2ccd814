import assert from "node:assert/strict";
import { test } from "node:test";
import { Family } from "../../../dist/experiments/solvers/family.js";
import { SolverOutput } from "../../../dist/experiments/solvers/output.js";
import { superviseSolver } from "../../../dist/experiments/solvers/supervise.js";
import { createInstance } from "../../../dist/index.js";
import { scratch } from "../../helpers.js";

test("a solver that logs all the time is not looked up in /proc for every line", async (t) => {
  const look = t.mock.method(Family.prototype, "look");
  const program = `import time
for step in range(2000):
    print("step", step, flush=True)
    time.sleep(0.0005)
print("0 1 2")`;
  const output = new SolverOutput(createInstance("ABC", "CAB"), 1e6);
  const call = { command: ["python3", "-c", program], cwd: scratch(), limit: 600, knowsLimit: false };
  const started = performance.now();
  const { failure } = await superviseSolver(call, output);
  const milliseconds = performance.now() - started;
  assert.deepEqual([failure, output.trace.at(-1)[1]], [undefined, 2]);
  // Output may cause a look every 5 ms, and the watch one every 20 ms, so this holds on a machine of any speed.
  assert.ok(look.mock.callCount() <= milliseconds / 3 + 10, `${look.mock.callCount()} in ${milliseconds} ms`);
});
