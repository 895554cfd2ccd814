import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createInstance, generate, solve } from "../../dist/index.js";
import { planted } from "../planted.js";
import { counted, runAlgorithm, searchOn } from "./helpers.js";

const DIVES = { lp_solver: "pdlp", d_min: 0.5, d_max: 0.9, k_max: 2 };

async function tasksOf(given) {
  const tasks = [];
  const solveIlp = async (task) => {
    tasks.push(task);
    return { solution: task.start, timeUsed: 0, duals: `duals ${tasks.length}` };
  };
  const search = searchOn(generate({ length: 500, alphabetSize: 10, seed: 1 }), { solveIlp });
  await runAlgorithm("rvns", search, { ...DEFAULTS, ...given }, counted(3));
  return tasks.map(({ kept, start, near }) => [(start.count / (start.count + kept.count)).toFixed(1), near]);
}

test("with noise, the first dive keeps nothing, and k widens the later ones, which start from its duals", async () => {
  assert.deepEqual(await tasksOf({ ...DIVES, dive_noise: 0.5 }), [
    ["1.0", undefined],
    ["0.9", { duals: "duals 1", noise: 0.75 }],
    ["0.5", { duals: "duals 1", noise: 0.5 }],
  ]);
});

test("without noise, with exact LPs or with the heuristic, no dive is near", async () => {
  for (const given of [
    DIVES,
    { ...DIVES, lp_solver: "choose", dive_noise: 0.5 },
    { ...DIVES, dive_noise: 0.5, ilp_heuristic: "maxsum" },
  ])
    assert.deepEqual(
      await tasksOf(given),
      ["0.5", "0.9", "0.5"].map((share) => [share, undefined]),
    );
});

test("dives near the solution gain more than dives from scratch", async () => {
  const instance = generate({ length: 2500, alphabetSize: 10, seed: 1 });
  const [afresh, near] = await Promise.all(
    [0, 0.04].map((dive_noise) =>
      solve(instance, {
        algorithm: "rvns",
        config: "defaults",
        parameters: { lp_solver: "pdlp", d_min: 1, d_max: 1, pdlp_iterations: 80, dive_noise },
        clock: "work",
        timeLimit: 4,
      }),
    ),
  );
  assert.ok(near.cost < afresh.cost, `${near.cost} against ${afresh.cost}`);
});

test("CMSA leaves PDLP's dive its time, however many constructions are asked for", async () => {
  for (const instance of [
    generate({ length: 5000, alphabetSize: 10, seed: 1 }),
    createInstance(...planted("microsatellite", 3000, 200, 1)),
  ]) {
    const parameters = { lp_solver: "pdlp", n_a: 1000, tie_bias: 0 };
    const options = { algorithm: "cmsa", config: "defaults", parameters, clock: "work", timeLimit: 1.5 };
    const [plain, searched] = await Promise.all([
      solve(instance, { algorithm: "greedy" }),
      solve(instance, options),
    ]);
    assert.ok(searched.cost < 0.98 * plain.cost, `${searched.cost} against ${plain.cost}`);
  }
});
