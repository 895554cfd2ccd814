import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createInstance } from "../../dist/index.js";
import { Clock } from "../../dist/run/clock.js";
import { Incumbent } from "../../dist/run/incumbent.js";

function partitionOf(...blocks) {
  const [start1, start2, length] = [0, 1, 2].map((field) => Int32Array.from(blocks, (block) => block[field]));
  return { start1, start2, length };
}
const THREE_BLOCKS = partitionOf([0, 2, 2], [2, 0, 1], [3, 1, 1]);

const incumbent = () => new Incumbent(createInstance("ABCD", "CDAB"), new Clock("wall"));

test("the incumbent takes only what the checker passes, and only what is better", () => {
  const best = incumbent();
  assert.throws(() => best.offer(partitionOf([0, 0, 4])), /invalid partition/);
  best.offer(THREE_BLOCKS);
  best.offer(partitionOf([0, 2, 1], [1, 3, 1], [2, 0, 1], [3, 1, 1]));
  assert.equal(best.cost, 3);
});

test("a bound only rises, and one above the cost is an error", () => {
  const best = incumbent();
  best.offer(THREE_BLOCKS);
  for (const bound of [2, 1]) best.raiseBound(bound);
  assert.deepEqual([best.lowerBound, best.optimal], [2, false]);
  assert.throws(() => best.raiseBound(4), /above its cost/);
});

test("the CPU clock stands while the process sleeps, and the wall clock does not", async () => {
  const read = () => ["cpu", "wall"].map((kind) => new Clock(kind).read());
  await sleep(200);
  const before = read();
  await sleep(500);
  const [cpu, wall] = read().map((seconds, i) => seconds - before[i]);
  assert.ok(cpu < wall / 2 && wall > 0.45);
});
