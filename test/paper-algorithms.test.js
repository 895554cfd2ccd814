import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { createBudget } from "../dist/algorithms/budget.js";
import { cmsa } from "../dist/algorithms/cmsa.js";
import { construct } from "../dist/algorithms/construct.js";
import { ilp } from "../dist/algorithms/ilp.js";
import { rvns } from "../dist/algorithms/rvns.js";
import { HighsThread } from "../dist/ilp/highs.js";
import { createInstance, generate } from "../dist/index.js";
import { DEFAULTS } from "../dist/parameters/table.js";
import { anyPairs, bruteForce, file } from "./helpers.js";
import { checkedCost, counted, searchOn } from "./search-helpers.js";

const highs = new HighsThread();
after(() => highs.close());
const NO_BLOCKS = new Int32Array(0);

test("the ILP finds and proves the brute-force optimum", async () => {
  const settings = fc.record({ presolve: fc.boolean(), lp_solver: fc.constantFrom("ipm", "simplex") });
  await fc.assert(
    fc.asyncProperty(anyPairs(14), settings, async ([first, second], given) => {
      const parameters = { ...DEFAULTS, ...given };
      const search = searchOn(createInstance(first, second), {
        highs,
        parameters,
        start: NO_BLOCKS,
        onFailure: assert.fail,
      });
      await ilp(search, counted(1));
      const optimum = bruteForce(first, second);
      assert.deepEqual([search.cost, search.bound], [optimum, optimum]);
    }),
    { numRuns: 500 },
  );
});

test("RVNS and CMSA improve on greedy with real HiGHS", async () => {
  const instance = generate({ length: 300, alphabetSize: 10, seed: 1 });
  const [one, other] = [searchOn(instance, { highs }), searchOn(instance, { highs })];
  const greedyCost = one.cost;
  await rvns(one, DEFAULTS, counted(15));
  await cmsa(other, DEFAULTS, counted(15), () => construct(other.index, NO_BLOCKS, other.random));
  assert.ok(one.cost < greedyCost && other.cost < greedyCost);
});

/** 100 blocks of three letters, each of its own text. */
function hundredBlocks() {
  const triples = Array.from({ length: 100 }, (_, i) => [3 * i, 3 * i + 1, 3 * i + 2]);
  return createInstance(triples.flat(), triples.toReversed().flat());
}

/** How many blocks each iteration removes, where the ILP improves in just the given iterations. */
async function removals(parameters, iterations, improving = []) {
  const removed = [];
  const whole = searchOn(hundredBlocks()).best;
  const search = searchOn(hundredBlocks(), {
    start: whole.map((value, i) => (i % 3 === 2 ? 2 : value)),
    solveIlp: async ({ start }) => {
      removed.push(start.length / 3);
      return improving.includes(removed.length)
        ? start.with(
            start.findIndex((v, i) => i % 3 === 2 && v === 2),
            3,
          )
        : start;
    },
  });
  await rvns(search, { ...DEFAULTS, ...parameters }, counted(iterations));
  return removed;
}

test("RVNS walks from d_min to d_max, wraps, and starts over after an improvement", async () => {
  const rates = { d_min: 0.1, d_max: 0.4, k_max: 4 };
  assert.deepEqual(await removals(rates, 6), [10, 20, 30, 40, 10, 20]);
  assert.deepEqual(await removals(rates, 6, [3, 4]), [10, 20, 30, 10, 10, 20]);
  assert.deepEqual(await removals({ ...rates, d_min: 0.29, k_max: 1 }, 3), [29, 29, 29]);
});

test("RVNS moves to a neighbour of equal cost only when allowed to", async () => {
  for (const accept_equal of [true, false]) {
    const starts = [];
    const search = searchOn(createInstance("ABC", "ABC"), {
      start: Int32Array.of(0, 4, 2),
      solveIlp: async ({ start }) => starts.push(start[0]) && Int32Array.of(1, 5, 2),
    });
    await rvns(search, { ...DEFAULTS, d_min: 1, d_max: 1, accept_equal }, counted(2));
    assert.deepEqual(starts, accept_equal ? [0, 1] : [0, 0]);
  }
});

/** The blocks in each iteration's sub-instance. The ILP always picks block 0, unless it fails. */
async function subInstances(age_max, constructed, failing = []) {
  const all = searchOn(hundredBlocks()).best;
  const block = (number) => all.slice(3 * number, 3 * number + 3);
  const pools = [];
  const search = searchOn(hundredBlocks(), {
    start: block(0),
    solveIlp: async ({ pieces }) => {
      pools.push(
        [...pieces]
          .map((piece) => search.index.start[piece] / 3)
          .filter((number) => number < 100)
          .join(""),
      );
      return failing.includes(pools.length) ? undefined : block(0);
    },
  });
  await cmsa(search, { ...DEFAULTS, n_a: 1, age_max }, counted(constructed.length), () =>
    block(constructed[pools.length]),
  );
  return pools;
}

test("CMSA drops unused pieces at age_max, keeps ages on a merge, and leaves them when the ILP fails", async () => {
  assert.deepEqual(await subInstances(1, [1, 2, 3]), ["01", "02", "03"]);
  assert.deepEqual(await subInstances(2, [1, 2, 3, 4]), ["01", "012", "023", "034"]);
  assert.deepEqual(await subInstances(2, [1, 1, 2]), ["01", "01", "02"]);
  assert.deepEqual(await subInstances(1, [1, 2, 3], [1]), ["01", "012", "03"]);
});

test("a construction starts with a longest block, or with any of the l_size longest", () => {
  const instance = createInstance("ABCDxEFGyHI", "HIxyEFGABCD");
  const { index, random } = searchOn(instance);
  const firstLengths = (determinism, listSize) => {
    const runs = Array.from({ length: 100 }, () =>
      construct(index, NO_BLOCKS, random, { determinism, listSize, favoured: NO_BLOCKS }),
    );
    for (const blocks of runs) checkedCost(instance, blocks);
    return [...new Set(runs.map((blocks) => blocks[2]))].sort();
  };
  assert.deepEqual(firstLengths(1, 50), [4]);
  assert.deepEqual(firstLengths(0, 1), [4]);
  assert.deepEqual(firstLengths(0, 4), [3, 4]);
  assert.deepEqual(firstLengths(0, 5), [2, 3, 4]);
});

const FAULTS = {
  throws: "throw new Error('Aborted()')",
  exits: "process.exit(1)",
  hangs: "for (;;);",
  "runs out of memory": "new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)",
};
for (const [name, fault] of Object.entries(FAULTS)) {
  test(`an ILP that ${name} costs one iteration, and the next gets a new HiGHS`, async () => {
    const marker = JSON.stringify(`${file("")}.failed`);
    const script = file(
      `const fs = require("node:fs");
      if (fs.existsSync(${marker})) require(${JSON.stringify(new URL("../dist/bin/highs-worker.cjs", import.meta.url).pathname)});
      else { fs.writeFileSync(${marker}, ""); ${fault} }`,
      "faulty.cjs",
    );
    const faulty = new HighsThread(pathToFileURL(script));
    let failures = 0;
    const search = searchOn(createInstance("AGACTG", "ACTAGG"), {
      highs: faulty,
      start: NO_BLOCKS,
      onFailure: () => failures++,
    });
    search.raiseBound(3);
    await rvns(
      search,
      { ...DEFAULTS, t_max: 0.5 },
      createBudget({ now: () => 0, deadline: 60, iterations: Infinity }),
    );
    await faulty.close();
    assert.deepEqual([failures, search.cost], [1, 3]);
  });
}
