import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { formulate } from "../../dist/algorithms/ilp/formulation.js";
import { solveWholeIlp } from "../../dist/algorithms/ilp/whole.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";
import { createInstance, generate } from "../../dist/index.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { freePieces } from "../../dist/problem/pieces/pieces.js";
import { openHighs, runAlgorithm, searchOn } from "../algorithms/helpers.js";
import {
  copyWith,
  cpuTicksOf,
  exec,
  file,
  MCSP,
  mcsp,
  NEEDS_PROC,
  ROOT,
  RUNNER,
  report,
  until,
} from "../helpers.js";

const READY =
  'const { parentPort } = require("node:worker_threads"); parentPort.postMessage({ ready: true });';
const onJob = (fault) => `${READY} parentPort.on("message", () => { ${fault} });`;

const FAULTS = {
  throws: "throw new Error('Aborted()')",
  exits: "process.exit(1)",
  "is killed": "process.kill(process.pid, 'SIGKILL')",
  hangs: "for (;;);",
  "runs out of memory": "new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)",
};
for (const [name, fault] of Object.entries(FAULTS)) {
  test(`an ILP that ${name} gets a new HiGHS, and costs at most its iteration`, async () => {
    const marker = JSON.stringify(`${file("")}.failed`);
    const script = `const fs = require("node:fs");
      if (fs.existsSync(${marker})) require(${JSON.stringify(join(ROOT, "dist/bin/highs-worker.cjs"))});
      else { fs.writeFileSync(${marker}, ""); ${onJob(`setTimeout(() => { ${fault} }, 50)`)} }`;
    let failures = 0;
    const highs = openHighs(file(script, "faulty.cjs"));
    const search = searchOn(createInstance("AGACTG", "ACTAGG"), {
      highs,
      start: Blocks.NONE,
      onFailure: () => failures++,
    });
    search.raiseBound(3);
    await runAlgorithm(
      "rvns",
      search,
      { ...DEFAULTS, t_max: 0.5 },
      createBudget({ now: () => 0, deadline: 60, iterations: Infinity }),
    );
    assert.deepEqual([failures, search.cost], [name === "hangs" ? 1 : 0, 3]);
  });
}

/** A run of a copy of the build, with `script` in place of HiGHS's thread. */
function withHighs(script, ...args) {
  const mcspCopy = join(copyWith("highs-worker.cjs", script), "dist/bin/mcsp.cjs");
  return exec(process.execPath, [mcspCopy, "solve", "--json", ...args], { timeout: 30000 });
}

const HARD = "random:a10-n500-s1";

test("the time limit ends a run in which HiGHS hangs, on either clock, and the report says that it was idle", async () => {
  for (const clock of ["wall", "cpu"]) {
    const { stdout, stderr } = await withHighs(
      onJob("for (;;);"),
      HARD,
      "--algorithm=ilp",
      "--time-limit=1",
      `--clock=${clock}`,
    );
    const { iterations, warnings } = JSON.parse(stdout);
    assert.deepEqual([iterations, stderr], [0, `mcsp: ${warnings[0]}\n`]);
    assert.match(warnings[0], /no ILP was solved in its time/);
  }
});

test("a run does not wait for a HiGHS that no thread can end", async () => {
  // As V8's compiler does, this keeps a thread where terminating it has to wait.
  const stuck = onJob('require("node:crypto").pbkdf2Sync("", "", 2e9, 64, "sha512")');
  assert.equal((await withHighs(stuck, HARD, "--algorithm=rvns", "--time-limit=1")).exitCode, 0);
});

test("what HiGHS prints is not shown, and if it keeps dying, solve prints its best and fails, and the runner fails on any clock", async () => {
  const noisy = onJob("console.log(1); console.error(2); setTimeout(() => { throw 3 }, 50)");
  const { exitCode, stdout, stderr } = await withHighs(noisy, HARD, "--n-a=1", "--iterations=2");
  assert.deepEqual([exitCode, JSON.parse(stdout).interrupted], [1, true]);
  assert.match(stderr, /^mcsp: HiGHS keeps dying.*\n$/);
  const runner = join(copyWith("highs-worker.cjs", noisy), "target-runner");
  for (const clock of ["wall", "cpu", "work"]) {
    const failed = await exec(runner, ["1", "1", "1", HARD, "20", "--algorithm=rvns", `--clock=${clock}`]);
    assert.deepEqual([failed.exitCode, failed.stdout], [1, ""]);
    assert.match(failed.stderr, /^mcsp: HiGHS keeps dying.*\n$/);
  }
});

test("on the work clock, a loop that does not charge fails the run, and no cost is printed", async () => {
  const runner = join(copyWith("search-worker.cjs", "for (;;);"), "target-runner");
  const { exitCode, stdout, stderr } = await exec(runner, [
    "1",
    "1",
    "1",
    HARD,
    "0.1",
    "--algorithm=maxsum",
    "--clock=work",
  ]);
  assert.deepEqual([exitCode, stdout], [1, ""]);
  assert.match(stderr, /does not charge for its work/);
});

test("where HiGHS cannot start, the algorithms that need it fail with the cause, and auto goes on before it fails", async () => {
  const broken = 'throw new Error("no room")';
  for (const algorithm of ["rvns", "cmsa", "ilp"]) {
    const { exitCode, stdout, stderr } = await withHighs(broken, HARD, `--algorithm=${algorithm}`);
    assert.deepEqual([exitCode, stdout], [1, ""]);
    assert.match(stderr, /^mcsp: HiGHS cannot start \(no room\).*\n$/);
  }
  const { exitCode, stdout, stderr } = await withHighs(broken, "random:a100-n9000-s1", "--iterations=600");
  assert.deepEqual([exitCode, JSON.parse(stdout).iterations], [1, 600]);
  assert.match(stderr, /HiGHS cannot start/);
});

test("under a 4 GB cap on addresses, the command, the runner and the library find the optimum", async () => {
  const program = `import("${ROOT}dist/index.js").then(async ({ solve, generate }) =>
    console.log((await solve(generate({ alphabetSize: 100, length: 2000, seed: 1 }), { algorithm: "ilp" })).cost))`;
  for (const command of [
    [RUNNER, "1", "1", "1", "random:a100-n2000-s1", "--algorithm=rvns", "--iterations=40"],
    [process.execPath, MCSP, "solve", "random:a100-n2000-s1", "--algorithm=ilp"],
    [process.execPath, "-e", program],
  ]) {
    assert.equal(
      (await exec("sh", ["-c", 'ulimit -v 4000000 && exec "$@"', "sh", ...command])).stdout,
      "1721\n",
    );
  }
});

test("when the search runs out of heap, the answer in hand is printed, and the exit code is 1", async () => {
  const hoarding = "for (const kept = []; ; ) kept.push(new Array(1e5).fill(0.5));";
  const copy = join(copyWith("search-worker.cjs", hoarding), "dist/bin/mcsp.cjs");
  const { exitCode, stdout } = await exec(process.execPath, [
    "--max-old-space-size=64",
    copy,
    "solve",
    HARD,
    "--json",
  ]);
  const { cost, warnings } = JSON.parse(stdout);
  assert.deepEqual([exitCode, cost], [1, (await report(HARD, "--algorithm=greedy")).cost]);
  assert.match(warnings[0], /ran out of memory/);
});

function childrenOf(pid) {
  const tasks = `/proc/${pid}/task`;
  return readdirSync(tasks).flatMap((task) =>
    readFileSync(`${tasks}/${task}/children`, "utf8").split(" ").filter(Boolean).map(Number),
  );
}

test("on the CPU clock, HiGHS keeps its time while it is kept from running", NEEDS_PROC, async () => {
  const running = mcsp([
    "solve",
    "random:a10-n2000-s1",
    "--algorithm=ilp",
    "--clock=cpu",
    "--time-limit=3",
    "--json",
  ]);
  await until(() => childrenOf(running.pid).length > 0, "HiGHS");
  const [highs] = childrenOf(running.pid);
  await until(() => cpuTicksOf(highs) > 60, "HiGHS to work");
  process.kill(highs, "SIGSTOP");
  await new Promise((resolve) => setTimeout(resolve, 3000));
  process.kill(highs, "SIGCONT");
  assert.ok(JSON.parse((await running).stdout).seconds > 2.8);
});

test("HiGHS's process ends when the run is killed", NEEDS_PROC, async () => {
  const running = mcsp(["solve", "random:a10-n2000-s1", "--algorithm=ilp", "--time-limit=600"]);
  await until(() => childrenOf(running.pid).length > 0, "HiGHS");
  const [highs] = childrenOf(running.pid);
  running.kill("SIGKILL");
  const isAlive = async () => /\) [^Z]/.test((await exec("cat", [`/proc/${highs}/stat`])).stdout);
  await until(async () => !(await isAlive()), "HiGHS to end");
});

test("an ILP that is cut off at the run's end is a time-out, and a real failure keeps its cause", async () => {
  const failuresOf = async (ending, deadline) => {
    const causes = [];
    const search = searchOn(createInstance("AGACTG", "ACTAGG"), {
      highs: { run: async () => ending },
      start: Blocks.NONE,
      onFailure: (cause) => causes.push(cause),
    });
    const budget = createBudget({ now: () => 0, deadline, iterations: 1 });
    await solveWholeIlp(search, { budget, seconds: 5 });
    return causes;
  };
  assert.deepEqual(await failuresOf({ cutOff: true }, 5), []);
  assert.deepEqual(await failuresOf({ cutOff: true }, 60), ["HiGHS hung"]);
  assert.deepEqual(await failuresOf({ failed: "no memory" }, 5), ["no memory"]);

  const failing = onJob('parentPort.postMessage({ failed: "status 4" })');
  const { stdout } = await withHighs(failing, HARD, "--algorithm=cmsa", "--iterations=2");
  assert.equal(JSON.parse(stdout).ilpFailures, 2);
  assert.match(JSON.parse(stdout).warnings.join(), /an ILP failed.*: status 4/);
});

test("the metered HiGHS reports running out of fuel as being cut off", async () => {
  const { index } = searchOn(generate({ length: 500, alphabetSize: 4, seed: 1 }));
  const { matrix } = formulate(index, freePieces(index));
  const job = { matrix, start: new Float64Array(matrix.saving.length), gap: 0, lpSolver: "simplex", seed: 1 };
  const ending = await openHighs().run({ ...job, seconds: 9, cutOffAfter: 0.01 }, () => {});
  assert.deepEqual(Object.keys(ending), ["cutOff", "work"]);
});
