import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as library from "../dist/index.js";
import { createRandom, shuffle } from "../dist/support/random.js";
import { bruteForce, exec, GREEDY_TRAP, NEEDS_PUBLIC, PUBLIC, ROOT } from "./helpers.js";

const { createInstance, generate, InputError, readInstance, solve, verify } = library;
const ALGORITHMS = ["greedy", "ilp", "rvns", "cmsa", "maxsum", "auto"];

async function solveChecked(instance, options) {
  const report = await solve(instance, options);
  assert.deepEqual(verify(instance, report), { valid: true, cost: report.cost });
  return report;
}

test("the library exports just what is documented", () => {
  assert.deepEqual(Object.keys(library), [
    "InputError",
    "createInstance",
    "generate",
    "readInstance",
    "solve",
    "verify",
  ]);
});

for (const algorithm of ALGORITHMS) {
  test(`${algorithm} solves the paper's example and the degenerate cases`, async () => {
    const cases = [
      ["AGACTG", "ACTAGG", 3],
      ["A", "A", 1],
      ["ABCAB", "ABCAB", 1],
      ["AAAAAA", "AAAAAA", 1],
      ["ABCD", "DCBA", 4],
    ];
    for (const [first, second, cost] of cases) {
      const report = await solveChecked(createInstance(first, second), { algorithm, iterations: 5 });
      assert.deepEqual([report.cost, report.optimal], [cost, algorithm !== "greedy"]);
    }
  });

  if (algorithm !== "greedy") {
    test(`${algorithm} finds the optimum that greedy misses`, async () => {
      const instance = createInstance(...GREEDY_TRAP);
      assert.ok((await solve(instance, { algorithm: "greedy" })).cost > bruteForce(...GREEDY_TRAP));
      // The shipped values are tuned for long strings, so they get more iterations.
      for (const [config, iterations] of Object.entries({ defaults: 40, tuned: 200 }))
        assert.equal(
          (await solveChecked(instance, { algorithm, config, iterations })).cost,
          bruteForce(...GREEDY_TRAP),
        );
    });
  }

  test(`${algorithm} covers the letters that unrelated strings have in common`, async () => {
    const options = { algorithm, unrelated: true, iterations: 5 };
    const report = await solveChecked(createInstance("xxABCDy", "CDzAB"), options);
    assert.deepEqual([report.cost, report.length], [2, 4]);
    const first = [
      { start: 0, length: 2 },
      { start: 6, length: 1 },
    ];
    assert.deepEqual(report.leftover, { first, second: [{ start: 2, length: 1 }] });
    assert.equal((await solveChecked(createInstance("AB", "CD"), options)).cost, 0);
  });
}

test("bad options and unrelated strings are refused", async () => {
  const instance = createInstance("AB", "BA");
  for (const options of [
    { algorithm: "x" },
    { timeLimit: -1 },
    { seed: 0.5 },
    { parameters: { dmin: 1 } },
    { parameters: { d_min: 2 } },
  ]) {
    await assert.rejects(solve(instance, options), InputError);
  }
  await assert.rejects(solve(createInstance("AAB", "ABB")), /"A" \(2 and 1\), "B" \(1 and 2\).*--unrelated/);
});

test("solves at the same time give the partitions that they give alone", async () => {
  const instance = generate({ length: 400, alphabetSize: 6, seed: 3 });
  const plans = [
    { algorithm: "rvns", iterations: 4, parameters: { t_max: 0.01, d_min: 0.5 } },
    { algorithm: "cmsa", iterations: 3, parameters: { t_max: 0.01 } },
    { algorithm: "auto", iterations: 150, timeLimit: 600, seed: 7 },
    { algorithm: "auto", iterations: 150, timeLimit: 600, seed: 8 },
  ];
  const together = await Promise.all(plans.map((plan) => solveChecked(instance, plan)));
  for (const [i, plan] of plans.entries()) {
    assert.deepEqual((await solve(instance, plan)).blocks, together[i].blocks);
    assert.equal(together[i].iterations, plan.iterations);
  }
  assert.notDeepEqual(together[2].blocks, together[3].blocks);
});

test("max-sum can serve RVNS and CMSA", async () => {
  const instance = generate({ length: 1000, alphabetSize: 10, seed: 1 });
  for (const [algorithm, parameters] of [
    ["rvns", { start: "maxsum" }],
    ["cmsa", { construction: "maxsum" }],
  ]) {
    const [plain, helped] = await Promise.all(
      [{}, parameters].map((given) =>
        solveChecked(instance, { algorithm, config: "defaults", iterations: 1, parameters: given }),
      ),
    );
    assert.ok(helped.cost < 0.95 * plain.cost);
    assert.deepEqual(["damping" in plain.parameters, "damping" in helped.parameters], [false, true]);
  }
});

test("an abort gives the best so far, prints nothing, and leaves no handler or thread", async () => {
  const program = `
    import { generate, solve } from "./dist/index.js";
    const stop = new AbortController();
    const costs = new Set();
    const onProgress = ({ cost }) => costs.add(cost).size > 1 && stop.abort();
    const instance = generate({ length: 2000, alphabetSize: 10, seed: 1 });
    const { cost } = await solve(instance, { algorithm: "rvns", timeLimit: 1e6, signal: stop.signal, onProgress });
    console.log(cost === Math.min(...costs), process.listenerCount("SIGINT") + process.listenerCount("SIGTERM"));`;
  const { all, exitCode } = await exec(process.execPath, ["--input-type=module", "-e", program], {
    cwd: ROOT,
    all: true,
    timeout: 60000,
  });
  assert.deepEqual([all, exitCode], ["true 0\n", 0]);
});

test("an aborted run on the work clock reports the work that it did since its last gain", async () => {
  const instance = generate({ length: 2000, alphabetSize: 10, seed: 1 });
  const idle = { clock: "work", timeLimit: 1e6, parameters: { d_min: 0, d_max: 0, bound_share: 0 } };
  const hasSearched = (one) => one?.iterations > 1 && one.seconds >= one.secondsToBest + 0.05;
  let report;
  // On a busy machine, the search may hardly have begun when the first abort comes.
  for (let wait = 500; wait <= 64_000 && !hasSearched(report); wait *= 2)
    report = await solveChecked(instance, { ...idle, signal: AbortSignal.timeout(wait) });
  assert.ok(report.interrupted && hasSearched(report));
});

test("a search on a real clock is not ended before its time is up", async () => {
  const instance = generate({ length: 2000, alphabetSize: 10, seed: 1 });
  const { seconds } = await solveChecked(instance, { timeLimit: 0.6, parameters: { d_min: 0, d_max: 0 } });
  // The margin for stopping is 0.03 s, and no search begins within two of them. Load can only add to it.
  assert.ok(seconds >= 0.53, String(seconds));
});

test("long repeats are solved and proven", async () => {
  const random = createRandom(1);
  const genome = Array.from({ length: 60000 }, () => "ACGT"[Math.floor(4 * random())]).join("");
  const cut = shuffle(genome.match(/.{1200}/g), random).join("");
  const cases = [
    ["A".repeat(200000), "A".repeat(200000), 1],
    ["AB".repeat(100000), "BA".repeat(100000), 2],
    [genome, cut, 50],
  ];
  for (const [first, second, most] of cases) {
    const report = await solveChecked(createInstance(first, second), { iterations: 2000 });
    assert.ok(report.cost <= most && report.optimal);
  }
});

test("what is proven about a contraction is not claimed for the whole problem", async () => {
  const random = createRandom(2);
  const runs = Array.from({ length: 12 }, (_, i) =>
    ["AB", "A", "ABC"][i % 3].repeat(100 + Math.floor(200 * random())),
  );
  const chunks = runs.join("").match(/.{1,333}/g);
  const report = await solveChecked(createInstance(runs.join(""), shuffle(chunks, random).join("")), {
    algorithm: "ilp",
    timeLimit: 4,
    clock: "work",
  });
  assert.ok(report.iterations > 0, "no contraction was solved");
  assert.ok(report.lowerBound <= chunks.length);
  assert.ok(!report.optimal || report.cost <= chunks.length);
});

test("the small DNA benchmark is read, and its stated optima are proven", NEEDS_PUBLIC, async () => {
  for (const name of readdirSync(join(PUBLIC, "small-dna"))) {
    const path = join(PUBLIC, "small-dna", name);
    const hasOptimum = name.includes("S1");
    const report = await solveChecked(
      await readInstance(path),
      hasOptimum ? { clock: "work" } : { algorithm: "greedy" },
    );
    assert.equal(report.length, Number(/-n(\d+)/.exec(name)[1]));
    if (!hasOptimum) continue;
    const optimum = Number(readFileSync(path, "utf8").split("\n")[5]);
    assert.deepEqual([report.cost, report.optimal], [optimum, true]);
  }
});
