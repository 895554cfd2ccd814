import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULTS, PARAMETERS } from "../../../dist/algorithms/parameters/table.js";
import { generate } from "../../../dist/index.js";
import { counted, openHighs, runAlgorithm, searchOn, triplesOf } from "../../algorithms/helpers.js";

const instance = generate({ length: 200, alphabetSize: 6, seed: 1 });

/** Instance, iterations and parameters. A parameter must change one of its algorithm's runs. */
const RUNS = {
  rvns: [
    [instance, 12, { d_min: 0.2, d_max: 0.4, k_max: 3, t_max: 0.2 }],
    [
      generate({ length: 250, alphabetSize: 6, seed: 2 }),
      3,
      { d_min: 0.8, d_max: 0.8, t_max: 0.1, ilp_gap: 0 },
    ],
  ],
  cmsa: [
    [instance, 4, { n_a: 2, tie_bias: 0.3, t_max: 0.2 }],
    [instance, 2, { n_a: 20, tie_bias: 0, d_rate: 0.2, t_max: 0.1, ilp_gap: 0 }],
  ],
  maxsum: [[generate({ length: 2000, alphabetSize: 4, seed: 1 }), 300, {}]],
};

function valuesToTry(parameter) {
  if (parameter === PARAMETERS.t_max) return [0.001, 0.2];
  if (parameter.type === "switch") return [true, false];
  if (parameter.type === "choice") return parameter.valid;
  const [low, high] = parameter.domain;
  return [low, Math.min(high, 4)];
}

const highs = openHighs();

/** Every solution that the search comes across, and its bound. */
async function courseOf(algorithm, instance, iterations, given) {
  const parameters = { ...DEFAULTS, ...given };
  const search = searchOn(instance, { highs, parameters, exactBelow: 0 });
  const offered = [];
  const offer = search.offer.bind(search);
  search.offer = (blocks) => offered.push(triplesOf(blocks).sort().join()) && offer(blocks);
  await runAlgorithm(algorithm, search, parameters, counted(iterations));
  return JSON.stringify([offered, search.bound]);
}

async function changesRun(algorithm, name, [instance, iterations, given]) {
  // Each parent gets a value under which the parameter is active. PDLP's dive needs more time than an exact ILP.
  const parents = Object.fromEntries(
    Object.entries(PARAMETERS[name].when ?? {}).map(([parent, [value]]) => [parent, value]),
  );
  const others = { ...given, ...parents, ...(parents.lp_solver && { t_max: 15 }) };
  const courses = new Set();
  for (const value of valuesToTry(PARAMETERS[name])) {
    if (courses.add(await courseOf(algorithm, instance, iterations, { ...others, [name]: value })).size > 1)
      return true;
  }
  return false;
}

for (const [name, { algorithms }] of Object.entries(PARAMETERS)) {
  for (const algorithm of algorithms.filter((one) => one in RUNS)) {
    test(`${name} changes a run of ${algorithm}`, async () => {
      for (const run of RUNS[algorithm]) if (await changesRun(algorithm, name, run)) return;
      assert.fail("no value changes the run");
    });
  }
}

test("each parameter belongs to an algorithm that is run above", () => {
  for (const { algorithms } of Object.values(PARAMETERS)) assert.ok(algorithms.some((one) => one in RUNS));
});
