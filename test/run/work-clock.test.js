import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { formulate } from "../../dist/algorithms/ilp/formulation.js";
import { createInstance, generate, solve } from "../../dist/index.js";
import { freePieces } from "../../dist/problem/pieces/pieces.js";
import { openHighs, searchOn } from "../algorithms/helpers.js";
import { copyWith, exec, file, mcsp, ROOT, report } from "../helpers.js";
import { planted, REPEATS } from "../planted.js";

const RUNS = [
  ["--algorithm=auto"],
  ["--algorithm=ilp", "--lp-solver=pdlp"],
  ["--algorithm=rvns", "--t-max=0.05", "--back-off=0.3", "--removal-bias=2"],
  ["--algorithm=cmsa", "--t-max=0.05"],
];

test("on the work clock a run is the same alone and beside others, to the last digit of its seconds", async () => {
  const run = async (flags) =>
    (
      await mcsp([
        "solve",
        "random:a10-n1500-s1",
        "--clock=work",
        "--time-limit=0.5",
        "--config=defaults",
        "--json",
        ...flags,
      ])
    ).stdout;
  const together = await Promise.all(RUNS.map(run));
  const { cost: greedyCost } = JSON.parse(await run(["--algorithm=greedy"]));
  for (const [i, flags] of RUNS.entries()) {
    assert.equal(await run(flags), together[i]);
    const { cost, seconds } = JSON.parse(together[i]);
    assert.ok(cost < greedyCost && seconds > 0.1 && seconds <= 0.5, `${flags[0]}: ${cost} in ${seconds} s`);
  }
});

test("in the library too, and an earlier solve leaves no trace in a later one", async () => {
  const instance = generate({ length: 3000, alphabetSize: 4, seed: 1 });
  const options = { clock: "work", timeLimit: 0.3 };
  assert.deepEqual(await solve(instance, options), await solve(instance, options));
});

test("PDLP's dive gets 9% below greedy in one work second, where exact LPs get under 5%", async () => {
  const instance = generate({ length: 8000, alphabetSize: 10, seed: 1 });
  const { cost: greedyCost } = await solve(instance, { algorithm: "greedy" });
  const gain = async (parameters) =>
    1 -
    (
      await solve(instance, {
        algorithm: "rvns",
        config: "defaults",
        clock: "work",
        timeLimit: 1,
        parameters,
      })
    ).cost /
      greedyCost;
  assert.ok((await gain({ lp_solver: "pdlp", d_min: 0.9, d_max: 0.9 })) > 0.09);
  assert.ok((await gain({})) < 0.05);
});

test("a run on the work clock ends within its limit, on repeats too, and keeps time to hand in its gain", async () => {
  const instances = [
    ...REPEATS.map((family) => createInstance(...planted(family, 4000, 250, 3))),
    generate({ length: 30_000, alphabetSize: 4, seed: 1 }),
  ];
  for (const instance of instances) {
    const { cost, seconds } = await solve(instance, { clock: "work", timeLimit: 0.3, seed: 106 });
    const greedy = await solve(instance, { algorithm: "greedy" });
    assert.ok(seconds <= 0.3 && cost < greedy.cost, `${cost} against ${greedy.cost} in ${seconds} s`);
  }
  const paper = { algorithm: "rvns", config: "paper", parameters: { ilp_gap: 0 } };
  const hard = generate({ length: 1500, alphabetSize: 10, seed: 1 });
  assert.equal((await solve(hard, { ...paper, clock: "work", timeLimit: 0.7 })).seconds, 0.7);
});

const RVNS = [
  "random:a10-n1000-s1",
  "--algorithm=rvns",
  "--config=defaults",
  "--clock=work",
  "--time-limit=0.6",
];

function solveWith(name, script) {
  const copy = join(copyWith(name, script), "dist/bin/mcsp.cjs");
  return exec(process.execPath, [copy, "solve", "--json", ...RVNS]).then(({ stdout }) => JSON.parse(stdout));
}

/** HiGHS's thread, whose process is killed once, just before the end of its second job. */
function dyingHighs() {
  const marker = JSON.stringify(`${file("")}.killed`);
  const script = `const [fs, { parentPort }] = [require("node:fs"), require("node:worker_threads")];
    const send = parentPort.postMessage.bind(parentPort);
    let ended = 0;
    parentPort.postMessage = (message) => {
      if ("timeUsed" in message && ++ended === 2 && !fs.existsSync(${marker})) {
        fs.writeFileSync(${marker}, "");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        process.kill(process.pid, "SIGKILL");
      }
      send(message);
    };
    require(${JSON.stringify(join(ROOT, "dist/bin/highs-worker.cjs"))});`;
  return { script, hasDied: () => existsSync(JSON.parse(marker)) };
}

test("a HiGHS that is killed amid an ILP changes nothing in the report", async () => {
  const { script, hasDied } = dyingHighs();
  assert.deepEqual(await solveWith("highs-worker.cjs", script), await report(...RVNS));
  assert.ok(hasDied());
});

test("a bound or a partition that the search finds after the limit does not count", async () => {
  const { blocks } = await report(RVNS[0], "--clock=work", "--time-limit=0.1");
  const columns = ["start1", "start2", "length"].map((name) => [name, blocks.map((block) => block[name])]);
  const greedy = await report(RVNS[0], "--algorithm=greedy");
  const heard = (message, work) =>
    solveWith(
      "search-worker.cjs",
      `const { parentPort } = require("node:worker_threads");
      parentPort.postMessage({ ...${JSON.stringify(message)}, work: ${work}, counts: {} });
      parentPort.postMessage({ isDone: true, work: ${work}, counts: {} });`,
    );
  const partition = Object.fromEntries(columns);
  assert.ok(blocks.length < greedy.cost);
  assert.equal((await heard({ partition }, 0.5)).cost, blocks.length);
  assert.equal((await heard({ partition }, 0.9)).cost, greedy.cost);
  assert.equal((await heard({ bound: 450 }, 0.5)).lowerBound, 450);
  assert.ok((await heard({ bound: 450 }, 0.9)).lowerBound < 450);
});

const dying = dyingHighs();
const highs = openHighs(file(dying.script, "dying.cjs"), "work");

test("a job of HiGHS has the same replies and work after a death, and whatever the process did before", async () => {
  const courseOf = async (length) => {
    const { index } = searchOn(generate({ length, alphabetSize: 10, seed: 1 }));
    const { matrix } = formulate(index, freePieces(index));
    const job = { matrix, start: new Float64Array(matrix.saving.length), seconds: 9, cutOffAfter: 9, gap: 1 };
    const course = [];
    const hear = ({ work }) => course.push(work);
    hear(await highs.run({ ...job, lpSolver: "simplex", presolve: false, seed: 1 }, hear));
    return course;
  };
  const first = await courseOf(100);
  assert.deepEqual(await courseOf(100), first);
  assert.ok(dying.hasDied() && (await courseOf(200)).at(-1) > first.at(-1));
  assert.deepEqual(await courseOf(100), first);
});
