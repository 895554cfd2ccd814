import assert from "node:assert/strict";
import { test } from "node:test";
import { resolve } from "../../dist/config/resolve.js";
import { generate, solve } from "../../dist/index.js";
import { Clock } from "../../dist/run/clock.js";
import { planRun } from "../../dist/run/plan.js";
import { mcsp, runner } from "../helpers.js";

test("each value comes from its strongest source, and a given rate is never moved", () => {
  for (const [flags, preset, d_min, d_max, sources] of [
    [{}, {}, 0.12, 0.8, "default default"],
    [{ d_max: 0.3 }, { d_min: 0.9978, d_max: 0.9977 }, 0.3, 0.3, "configuration flag"],
    [{ d_min: 0.3 }, { d_min: 0.9978, d_max: 0.9977 }, 0.3, 0.9977, "flag configuration"],
    [{ d_min: 0.9 }, {}, 0.9, 0.9, "flag default"],
    [{}, { d_max: 0.1 }, 0.1, 0.1, "default configuration"],
    [{ d_min: 0.9, d_max: 0.2 }, { d_min: 0.1 }, 0.9, 0.2, "flag flag"],
    [{}, { d_min: 0.9, d_max: 0.2 }, 0.2, 0.9, "configuration configuration"],
  ]) {
    const { values, sources: from } = resolve(flags, preset);
    assert.deepEqual([values.d_min, values.d_max, `${from.d_min} ${from.d_max}`], [d_min, d_max, sources]);
  }
});

const instance = generate({ alphabetSize: 10, length: 2000, seed: 1 });

test("only iterations that the algorithm counts lift the default time limit", async () => {
  for (const [options, limit, pace] of [
    [{}, 10, "wall"],
    [{ iterations: 5 }, Infinity, "work"],
    [{ iterations: 5, algorithm: "ilp" }, 10, "wall"],
  ]) {
    const { timeLimit, clock } = await planRun(instance, options, new Clock("wall"), []);
    assert.deepEqual([timeLimit, clock.pace], [limit, pace]);
  }
});
const warningsOf = async (options) => (await solve(instance, { iterations: 0, ...options })).warnings ?? [];

test("a winner whose rates are in falling order runs as it was tuned", async () => {
  const blocksWith = async (d_min, d_max) =>
    (
      await solve(instance, {
        algorithm: "rvns",
        config: "defaults",
        iterations: 2,
        parameters: { d_min, d_max },
      })
    ).blocks;
  assert.deepEqual(await blocksWith(0.3, 0.1), await blocksWith(0.1, 0.3));
});

test("flags that meet shipped values get a warning, unless a configuration was asked for", async () => {
  const options = { algorithm: "rvns", parameters: { d_min: 0.3, d_max: 0.5, k_max: 10 } };
  const [warning, ...others] = await warningsOf(options);
  assert.match(warning, /mixed with the shipped values .*--lp-solver=pdlp.*; pass --config=defaults/);
  assert.deepEqual([/--d-min|--k-max|--t-max/.test(warning), others], [false, []]);
  for (const config of ["tuned", "defaults", "paper"])
    assert.deepEqual(await warningsOf({ ...options, config }), []);
  assert.deepEqual(await warningsOf({ algorithm: "rvns" }), []);
});

test("a flag that has no effect in the run gets a warning, and one that has gets none", async () => {
  for (const [algorithm, parameters, expected] of [
    ["rvns", { n_a: 3 }, "--n-a has no effect on rvns"],
    ["rvns", { damping: 0.3 }, "--damping has no effect on rvns"],
    ["rvns", { damping: 0.3, start: "maxsum" }],
    ["rvns", { dive_pull: 0.3 }, "--dive-pull has no effect without --lp-solver=pdlp"],
    ["rvns", { ilp_gap: 0, lp_solver: "pdlp" }, "--ilp-gap has no effect on PDLP's dive"],
    ["rvns", { ilp_gap: 0, t_max: 1 }],
    ["rvns", { k_max: 1, d_max: 0.5 }, "--d-max has no effect with --k-max=1"],
    ["rvns", { d_min: 0.6, d_max: 0.5 }, "--d-min is above --d-max"],
    ["cmsa", { d_rate: 1, l_size: 5 }, "--l-size has no effect with --d-rate=1"],
    ["cmsa", { construction: "maxsum", tie_bias: 0 }, "--tie-bias has no effect with --construction=maxsum"],
    ["auto", { lp_solver: "pdlp" }, "--lp-solver has no effect as pdlp on auto"],
    ["auto", { lp_solver: "ipm" }],
  ]) {
    const warnings = await warningsOf({ algorithm, parameters, config: "defaults" });
    assert.deepEqual(
      warnings.map((warning) => warning.slice(0, expected?.length)),
      expected ? [expected] : [],
    );
  }
  assert.match(
    String(await warningsOf({ algorithm: "greedy", iterations: 5 })),
    /^--iterations has no effect on greedy$/,
  );
  assert.match(
    String(await warningsOf({ algorithm: "maxsum", config: "paper" })),
    /--config=paper has no effect/,
  );
});

test("the runner stays silent, and auto's space has no LP solver", async () => {
  const { stdout, stderr } = await runner(["1", "1", "1", "random:a4-n9-s1", "--n-a=3", "--d-min=0.9"]);
  assert.deepEqual([/^\d+\n$/.test(stdout), stderr], [true, ""]);
  assert.doesNotMatch((await mcsp(["space", "--algorithm=auto"])).stdout, /lp_solver/);
  assert.match((await mcsp(["space", "--algorithm=auto,rvns"])).stdout, /^lp_solver.*c\("rvns"\)$/m);
});

test("an unknown option of the library gets a warning", async () => {
  assert.match(
    String(await warningsOf({ timelimit: 1 })),
    /^the option "timelimit" is unknown.*use timeLimit$/,
  );
  assert.match(String(await warningsOf({ d_min: 1 })), /put it under "parameters"/);
});

test("a run that had no time to search says so, with advice that fits it", async () => {
  const within = (timeLimit, options) =>
    warningsOf({ clock: "work", config: "defaults", iterations: undefined, timeLimit, ...options });
  for (const algorithm of ["auto", "rvns"])
    assert.match(String(await within(0.06, { algorithm })), /no time to search/);
  assert.deepEqual(await within(0.2), []);
  const large = generate({ alphabetSize: 10, length: 20_000, seed: 1 });
  const adviceUnder = async (lp_solver) => {
    const parameters = { lp_solver, d_min: 1, d_max: 1 };
    return String(
      (
        await solve(large, {
          algorithm: "rvns",
          config: "defaults",
          clock: "work",
          timeLimit: 0.11,
          parameters,
        })
      ).warnings,
    );
  };
  assert.match(await adviceUnder("choose"), /no ILP gave a solution.*lower --d-min.*--lp-solver=pdlp/);
  assert.match(await adviceUnder("pdlp"), /no ILP gave a solution; allow more time, or use --algorithm=auto/);
});
