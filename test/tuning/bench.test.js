import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseRuns } from "../../dist/tuning/bench/runs-file.js";
import { checkTestSplit, splitOf } from "../../dist/tuning/splits.js";
import { file, mcsp, scratch } from "../helpers.js";

test("bench runs in parallel, resumes after a cut line, and keeps names as text", async () => {
  const cwd = scratch();
  file("AGACTG\nACTAGG\n", '=1+1, "x"', cwd);
  const bench = (...more) =>
    mcsp(["bench", '=1+1, "x"', "--algorithm=greedy,auto", "--parallel=2", ...more], { cwd });
  const csv = () => readFileSync(join(cwd, "bench.csv"), "utf8");
  const first = await bench();
  assert.match(first.stdout, /\| greedy +\| 1 +\| 3.0 +\| 0.00% +\| 0 /);
  assert.equal(first.stderr, "");
  const before = csv();
  assert.match(before, /^"'=1\+1, ""x""",/m);
  writeFileSync(join(cwd, "bench.csv"), before.slice(0, -5));
  await bench("--runs=2");
  assert.deepEqual(csv().split("\n").slice(0, 2), before.split("\n").slice(0, 2));
  assert.deepEqual(
    parseRuns(csv())
      .map((run) => `${run.contender} ${run.seed}`)
      .sort(),
    ["auto 1", "auto 2", "greedy 1", "greedy 2"],
  );

  file("AB\nBA\n", '=1+1, "x"', cwd);
  assert.match((await bench()).stdout, /\| 2.0 /);
});

test("bench leaves a foreign file alone", async () => {
  const out = file("mine\n");
  const { exitCode } = await mcsp(["bench", "random:a4-n10-s1", `--out=${out}`]);
  assert.deepEqual([exitCode, readFileSync(out, "utf8")], [2, "mine\n"]);
});

test("the test split has 200 checked instances, and shares no seed with tuning", async () => {
  const testSplit = splitOf("test");
  const tuningSeeds = new Set([...splitOf("train"), ...splitOf("heldOut")].map(({ seed }) => seed));
  assert.equal(testSplit.filter(({ seed }) => !tuningSeeds.has(seed)).length, 200);
  assert.throws(() => checkTestSplit([{ ...testSplit[0], seed: 5 }]), /checksum/);
  const args = [
    "bench",
    "--test-split",
    "--length=2000",
    "--alphabet=100",
    "--per-cell=2",
    "--algorithm=greedy",
  ];
  assert.match((await mcsp(args, { cwd: scratch() })).stdout, /\| 100 +\| 2000 \| greedy +\| 2 /);
});
