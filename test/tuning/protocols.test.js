import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { measure, OBJECTIVES } from "../../dist/run/objective.js";
import { EXAMPLE, exec, file, ROOT, RUNNER, runner, scratch, until } from "../helpers.js";

const HARD = "random:a10-n2000-s1";
const merged = async (args, options) => (await runner(args, { all: true, ...options })).all;
const jsonOf = async (args) => JSON.parse((await runner([...args, "--json"])).stdout);

test("irace gets the cost alone, or with the time when asked", async () => {
  assert.equal(
    await merged(["6t", "testConfig1", "2147483647", EXAMPLE, "--algorithm=rvns", "--d-min=0.3"]),
    "3\n",
  );
  assert.match(await merged(["1", "1", "1", EXAMPLE, "--print-time", "5"]), /^3 \d+(\.\d+)?\n$/);
});

test("no warning of Node's or of a library's reaches irace", async () => {
  const warning = file('process.emitWarning("old")', "warn.cjs");
  const env = { NODE_OPTIONS: `--require ${warning}`, NODE_EXTRA_CA_CERTS: "/none.pem" };
  assert.match(
    await merged(["1", "1", "1", "random:a4-n100-s1", "--algorithm=cmsa", "--iterations=1"], { env }),
    /^\d+\n$/,
  );
});

test("it runs from any folder, through relative symlinks, on a path that the shell split", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "a b"));
  symlinkSync(RUNNER, join(cwd, "a b/first"));
  symlinkSync("a b/first", join(cwd, "second"));
  file("AB\nBA\n", "a b/run 7", cwd);
  for (const bound of [[], ["5"]]) {
    assert.equal(
      (await exec("./second", ["1", "1", "1", "a", "b/run", "7", ...bound], { cwd })).stdout,
      "2\n",
    );
  }
});

test("the bound ends the run, also where crace sends the largest bound after it", async () => {
  for (const bounds of [["0.3"], ["0.3", "600", "--protocol=crace"]]) {
    const args = ["1", "1", "1", HARD, "--time-limit=1000", ...bounds, "--algorithm=maxsum", "--clock=work"];
    const { seconds } = await jsonOf(args);
    assert.ok(seconds > 0.2 && seconds < 0.6, String(seconds));
  }
});

test("the time reported is above 0 and within the bound, though starting takes longer", async () => {
  assert.equal((await merged(["1", "1", "1", HARD, "0.001", "--print-time"])).split(" ")[1], "0.001\n");
});

test("the seed decides the partition", async () => {
  const [one, same, other] = await Promise.all(
    ["5", "5", "6"].map((seed) => jsonOf(["1", "1", seed, HARD, "--algorithm=maxsum", "--iterations=30"])),
  );
  assert.deepEqual(one.blocks, same.blocks);
  assert.notDeepEqual(one.blocks, other.blocks);
});

test("a missing Node or build is named", async () => {
  const withoutNode = await exec("/bin/sh", [RUNNER, "1", "1", "1", EXAMPLE], { env: { PATH: scratch() } });
  assert.deepEqual([withoutNode.exitCode, withoutNode.stdout], [1, ""]);
  assert.match(withoutNode.stderr, /install Node.js 20/);
  const lonely = join(scratch(), "target-runner");
  copyFileSync(RUNNER, lonely);
  assert.match((await exec(lonely, ["1", "1", "1", EXAMPLE])).stderr, /is a copy.*ln -s/);
  copyFileSync(join(ROOT, "package.json"), join(lonely, "../package.json"));
  assert.match((await exec(lonely, ["1", "1", "1", EXAMPLE])).stderr, /build is missing; run 'npm install'/);
});

test("a broken irace call fails with no cost", async () => {
  const calls = [
    [],
    ["1", "1", "1"],
    ["1", "1", "x", EXAMPLE],
    ["1", "1", "1", "007", "5"],
    ["1", "1", "1", EXAMPLE, "--dmin=1"],
    ["1", "1", "1", EXAMPLE, "-5"],
  ];
  for (const args of calls) {
    const { exitCode, stdout, stderr } = await runner(args);
    assert.deepEqual([exitCode, stdout], [2, ""]);
    assert.match(stderr, /^mcsp: .*\n$/);
  }
});

const paramilsLine = (status, cost, seed) => `Result for ParamILS: ${status}, [\\d.]+, 0, ${cost}, ${seed}\n`;
const aclibLines = (status, cost, seed) =>
  `Result of this algorithm run: {"status":"${status}","cost":${cost},"runtime":[\\d.]+,"misc":""}\n` +
  paramilsLine(status === "SUCCESS" ? "SAT" : status, cost, seed);
const smac3Line = (status, cost) => `cost=${cost}; runtime=[\\d.]+; status=${status}\n`;

const pairs = ["-algorithm", "rvns", "-d_min", "0.25"];
const PROTOCOLS = {
  ParamILS: [(path, cutoff, seed) => [path, "", cutoff, "2147483647", seed, ...pairs], paramilsLine, "SAT"],
  "ParamILS without INFO": [
    (path, cutoff, seed) => [path, cutoff, "-1", seed, ...pairs],
    paramilsLine,
    "SAT",
  ],
  "SMAC 2": [
    (path, cutoff, seed) => [
      path,
      "0",
      cutoff,
      "2147483647",
      seed,
      "-algorithm",
      "'rvns'",
      "-d_min",
      "'0.25'",
    ],
    paramilsLine,
    "SAT",
  ],
  AClib: [
    (path, cutoff, seed) => ["--cutoff", cutoff, "--instance", path, "--seed", seed, "--config", ...pairs],
    aclibLines,
    "SUCCESS",
  ],
  SMAC3: [
    (path, cutoff, seed) => [
      `--seed=${seed}`,
      `--instance=${path}`,
      "--instance_features=[]",
      `--cutoff=${cutoff}`,
      "--algorithm=rvns",
      "--d_min=0.25",
    ],
    smac3Line,
    "SUCCESS",
  ],
};
for (const [name, [call, reply, success]] of Object.entries(PROTOCOLS)) {
  const exactly = (...fields) => new RegExp(`^${reply(...fields)}$`);

  test(`${name}: seeds 0 and -1, an endless cutoff, a used-up cutoff, and a failure`, async () => {
    assert.match(await merged(call(EXAMPLE, "1.7976931348623157E308", "0")), exactly(success, 3, 0));
    assert.match(await merged(call(EXAMPLE, "Infinity", "-1")), exactly(success, 3, -1));
    assert.match(await merged(call(HARD, "0.4", "7")), exactly(success, "\\d+", 7));
    const { seed, parameters } = await jsonOf(call(EXAMPLE, "5.0", "-1"));
    assert.deepEqual([seed, parameters.d_min], [-1, 0.25]);
    const failed = await runner(call("missing.txt", "5", "7"));
    assert.match(failed.stdout, exactly("CRASHED", 2147483647, 7));
    assert.match(failed.stderr, /missing.txt: no such file/);
  });
}

test("a call without parameters is recognised, and a setting forces the protocol", async () => {
  assert.match(await merged([EXAMPLE, "0", "5", "-1", "1"]), /^Result for ParamILS: SAT/);
  assert.match(await merged(["--instance", EXAMPLE, "--seed", "1", "--config"]), /"cost":3/);
  assert.match(await merged([`--instance=${EXAMPLE}`, "--budget=0.0"]), /^cost=3;/);
  assert.match(
    (await runner(["1", "1", "1", EXAMPLE], { env: { MCSP_PROTOCOL: "smac3" } })).stdout,
    /CRASHED/,
  );
  assert.equal(
    await merged(["--protocol=irace", "1", "1", "1", EXAMPLE], { env: { MCSP_PROTOCOL: "smac3" } }),
    "3\n",
  );
});

test("a bound that is not set, a 64-bit seed and a wrapper's flags are understood, and an unknown one is named", async () => {
  for (const bound of ["NA", "Inf", "NULL"])
    assert.equal(await merged(["1", "1", "1", EXAMPLE, bound]), "3\n");
  const seeds = ["18446744073709551615", "18446744073709551614", "-9223372036854775808"];
  const reports = await Promise.all(seeds.map((seed) => jsonOf(["1", "1", seed, EXAMPLE])));
  assert.equal(new Set(reports.map(({ seed }) => seed)).size, 3);
  for (const call of [
    [EXAMPLE, "0", "5", "-1", "1", ...pairs],
    ["1", "1", "1", EXAMPLE],
  ]) {
    assert.match(await merged(["--clock=cpu", ...call]), /^(Result for ParamILS: SAT|3\n)/);
    assert.match((await runner(["--mem-limit=2000", ...call])).stderr, /unknown flag "--mem-limit"/);
    assert.match((await runner(["--mem-limit", "2000", ...call])).stderr, /unknown flag "--mem-limit"/);
  }
});

test("the objectives are the cost, its excess over greedy's, and that averaged over the limit", async () => {
  const trace = [
    [0.1, 200],
    [1, 180],
    [3, 150],
  ];
  assert.deepEqual(
    OBJECTIVES.map((objective) => measure(objective, trace, 4)),
    [150, -25, -11.25],
  );
  const call = ["1", "1", "1", HARD, "--iterations=30"];
  const [greedy, cost, gap, anytime] = await Promise.all(
    ["--algorithm=greedy", "--objective=cost", "--objective=gap", "--objective=anytime"].map(async (flag) =>
      Number(await merged([...call, flag])),
    ),
  );
  assert.equal(gap.toFixed(3), (100 * (cost / greedy - 1)).toFixed(3));
  assert.ok(gap < anytime && anytime < 0);
});

test("after a signal the runner gives no cost, and fails in its protocol's way", async () => {
  for (const [call, reply] of [
    [["1", "1", "1", HARD, "600"], /^$/],
    [[HARD, "", "600", "-1", "1", ...pairs], /^Result for ParamILS: CRASHED/],
    [[`--instance=${HARD}`, "--cutoff=600"], /status=CRASHED\n$/],
  ]) {
    const trace = join(scratch(), "trace.csv");
    const running = runner([...call, "--clock=work", `--trace=${trace}`]);
    await until(() => existsSync(trace), "the run");
    running.kill("SIGTERM");
    const { exitCode, stdout } = await running;
    assert.equal(exitCode, 143);
    assert.match(stdout, reply);
  }
});

test("of two numbers after the instance, the bound is taken where that is certain, and else neither", async () => {
  const call = ["1", "1", "7", HARD, "--clock=work", "--print-time"];
  for (const words of [
    ["3", "0.2"],
    ["NA", "0.2"],
    ["0.2", "0.2"],
    ["0.01", "0.2", "--protocol=irace"],
    ["0.2", "3", "--protocol=crace"],
    ["1", "3", "--time-limit=0.2"],
  ]) {
    const seconds = Number((await runner([...call, ...words])).stdout.split(" ")[1]);
    assert.ok(seconds > 0.15 && seconds <= 0.2, String(words));
  }
  const { exitCode, stdout, stderr } = await runner([...call, "0.01", "10"]);
  assert.deepEqual([exitCode, stdout], [2, ""]);
  assert.match(stderr, /could be 0.01 or 10.*--protocol=irace or --protocol=crace/);
});
