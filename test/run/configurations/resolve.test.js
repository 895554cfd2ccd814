import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { generate, readInstance, solve, verify } from "../../../dist/index.js";
import { adviseOnRun } from "../../../dist/run/advice.js";
import { resolveRun } from "../../../dist/run/configurations/resolve.js";
import { fromCsv } from "../../../dist/support/files/csv.js";
import { toFlags } from "../../../dist/support/values.js";
import { assertRefused, EXAMPLE, exec, file, MCSP, mcsp, runner, scratch } from "../../helpers.js";

const instance = generate({ alphabetSize: 10, length: 2000, seed: 1 });

/** Takes the library's options, and gives the run's settings with the advice on them. */
async function resolve({ parameters, timeLimit, ...flags }) {
  const settings = await resolveRun(instance, { ...flags, ...parameters, time_limit: timeLimit });
  const advice = adviseOnRun({ instance, settings }, { notices: [] });
  return { ...settings, config: settings.preset.config, advice };
}

const configuration = (algorithm, parameters, more) =>
  file(JSON.stringify({ version: 1, algorithm, parameters, ...more }), "winner.json");

function setOf(algorithm, parameters) {
  const folder = join(scratch(), algorithm);
  mkdirSync(folder);
  file('{"version": 1, "name": "any", "features": {}}', "class.json", folder);
  file(JSON.stringify({ version: 1, algorithm, parameters }), "configuration.json", folder);
  return folder;
}
const [RVNS_SET, CMSA_SET] = [setOf("rvns", { d_min: 0.4 }), setOf("cmsa", { n_a: 2 })];

test("each value comes from its strongest source, and a given rate is never moved", async () => {
  for (const [parameters, preset, d_min, d_max] of [
    [{}, {}, 0.12, 0.8],
    [{ d_max: 0.3 }, { d_min: 0.9978, d_max: 0.9977 }, 0.3, 0.3],
    [{ d_min: 0.3 }, { d_min: 0.9978, d_max: 0.9977 }, 0.3, 0.9977],
    [{ d_min: 0.9 }, {}, 0.9, 0.9],
    [{}, { d_max: 0.1 }, 0.1, 0.1],
    [{ d_min: 0.9, d_max: 0.2 }, { d_min: 0.1 }, 0.9, 0.2],
    [{}, { d_min: 0.9, d_max: 0.2 }, 0.2, 0.9],
  ]) {
    const run = await resolve({ parameters, config: configuration("rvns", preset) });
    assert.deepEqual([run.parameters.d_min, run.parameters.d_max], [d_min, d_max]);
  }
});

test("flags select their algorithm and start from the defaults, unless --config says otherwise", async () => {
  for (const [options, expected] of [
    [{}, "auto defaults"],
    [{ algorithm: "maxsum" }, "maxsum defaults"],
    [{ algorithm: "rvns" }, "rvns tuned:a10-small"],
    [{ algorithm: "rvns", parameters: { n_a: 3, damping: 0.3 } }, "rvns tuned:a10-small"],
    [{ algorithm: "rvns", parameters: { d_min: 0.3, n_a: 3 } }, "rvns defaults"],
    [{ parameters: { d_min: 0.3, t_max: 1 } }, "rvns defaults"],
    [{ parameters: { start: "maxsum", damping: 0.3 } }, "rvns defaults"],
    [{ config: "tuned", parameters: { k_max: 4 } }, "rvns tuned:a10-small"],
    [{ config: "paper", parameters: { n_a: 3 } }, "cmsa paper:a10-small"],
    [{ config: "paper", parameters: { t_max: 3 } }, "rvns paper:a10-small"],
    [{ config: "paper", algorithm: "greedy" }, "greedy defaults"],
    [{ config: CMSA_SET, parameters: { t_max: 3 } }, `cmsa set:${CMSA_SET}:any`],
  ]) {
    const { algorithm, config } = await resolve(options);
    assert.equal(`${algorithm} ${config}`, expected, JSON.stringify(options));
  }
  const tuned = await resolve({ algorithm: "rvns" });
  const changed = await resolve({ config: "tuned", parameters: { k_max: 4 } });
  assert.deepEqual(changed.parameters, { ...tuned.parameters, k_max: 4 });
  assert.equal((await resolve({ config: configuration(undefined, { l_size: 3 }) })).algorithm, "cmsa");
});

test("what would be another run than the one asked for is refused, with the remedy", async () => {
  for (const [options, message] of [
    [{ parameters: { t_max: 1 } }, /--t-max may be meant for rvns or cmsa; pass --algorithm/],
    [{ parameters: { damping: 0.3 } }, /auto or maxsum; pass --algorithm/],
    [{ parameters: { d_min: 0.3, n_a: 2 } }, /no one algorithm reads --d-min, --n-a; pass --algorithm/],
    [{ config: "tuned", parameters: { t_max: 1 } }, /pass --algorithm/],
    [{ config: configuration(undefined, { t_max: 1 }) }, /pass --algorithm/],
    [{ config: RVNS_SET, parameters: { damping: 0.3 } }, /is for rvns, which does not read/],
    [{ config: RVNS_SET, algorithm: "cmsa" }, /is for rvns, not for cmsa; give one for cmsa/],
    [{ config: RVNS_SET, parameters: { n_a: 2 } }, /is for rvns, not for cmsa/],
    [{ config: configuration(undefined, { d_min: 0.3 }), algorithm: "auto" }, /is for rvns, not for auto/],
    [{ config: configuration(undefined, { d_min: 0.3, n_a: 2 }), algorithm: "ilp" }, /not for ilp/],
    ...["auto", "maxsum", "ilp"].map((algorithm) => [
      { config: "paper", algorithm },
      /the paper runs greedy/,
    ]),
    [{ config: configuration("rvns", {}, { d_min: 0.3 }) }, /put "d_min" under "parameters"/],
    [{ config: configuration(undefined, {}, { algoritm: "rvns" }) }, /did you mean "algorithm"/],
    [{ config: configuration("rvns", {}, { seed: 3 }) }, /remove it, and pass --seed/],
    [{ timelimit: 1 }, /the option "timelimit" is unknown; use timeLimit$/],
    [{ d_min: 1 }, /put it under "parameters"/],
  ]) {
    await assert.rejects(solve(instance, options), { name: "InputError", message });
  }
  for (const key of ["date", "name", "notes", "class"])
    assert.deepEqual((await resolve({ config: configuration("rvns", {}, { [key]: 1 }) })).advice, []);
  await assert.rejects(readInstance(EXAMPLE, { fromat: "letters" }), /use format/);
  assert.throws(() => generate({ length: 9, alphabet: 4, seed: 1 }), /use alphabetSize/);
  assert.throws(() => verify(instance, {}, { reversal: "signed" }), /use reversals/);
});

test("solve, the runner, bench and the library give the same run, or all refuse", async () => {
  const name = "random:a4-n70-s1";
  const drawn = fc.record(
    {
      algorithm: fc.constantFrom("rvns", "cmsa", "auto", "greedy"),
      config: fc.constantFrom("tuned", "defaults", "paper", RVNS_SET, configuration(undefined, { n_a: 2 })),
      parameters: fc.subarray(Object.entries({ d_min: 0.3, l_size: 3, ilp_gap: 0.1, damping: 0.4 }), {
        maxLength: 2,
      }),
    },
    { requiredKeys: ["parameters"] },
  );
  const seen = new Set();
  for (const { parameters: entries, ...chosen } of fc.sample(drawn, 10)) {
    const parameters = Object.fromEntries(entries);
    const settings = { ...chosen, iterations: 2, clock: "work" };
    const flags = toFlags({ ...settings, ...parameters });
    const [library, ...results] = await Promise.all([
      solve(await readInstance(name), { ...settings, parameters }).catch((error) => error),
      mcsp(["solve", name, "--json", ...flags]),
      runner(["1", "1", "1", name, "--json", ...flags]),
      mcsp(["bench", name, "--out=-", ...flags]),
    ]);
    const isRefused = library.name === "InputError";
    seen.add(isRefused);
    for (const { exitCode } of results) assert.equal(exitCode, isRefused ? 2 : 0, flags.join(" "));
    if (isRefused) continue;
    const [row] = fromCsv(results.pop().stdout);
    for (const { stdout } of results) assert.deepEqual(JSON.parse(stdout), library, flags.join(" "));
    assert.deepEqual([row.config, +row.cost, +row.seconds], [library.config, library.cost, library.seconds]);
  }
  assert.equal(seen.size, 2);
});

test("bench pairs each configuration with its own algorithm, and refuses what has no partner", async () => {
  const bench = ["bench", "random:a4-n30-s1", "--iterations=1", "--out=-"];
  const { stdout } = await mcsp([
    ...bench,
    "--algorithm=greedy,rvns,cmsa",
    `--config=${CMSA_SET},${RVNS_SET}`,
  ]);
  assert.deepEqual(
    fromCsv(stdout).map((row) => row.contender),
    ["greedy", `rvns ${RVNS_SET}`, `cmsa ${CMSA_SET}`],
  );
  await assertRefused([...bench, "--algorithm=rvns,cmsa", `--config=${RVNS_SET}`], /not for cmsa/);
  await assertRefused([...bench, "--algorithm=rvns", `--config=paper,${CMSA_SET}`], /not for rvns/);
  assert.equal(fromCsv((await mcsp([...bench, "--n-a=2"])).stdout)[0].contender, "cmsa");
});

test("only iterations that the algorithm counts lift the default time limit", async () => {
  for (const [options, limit, isCounted] of [
    [{}, 10, false],
    [{ iterations: 5 }, Infinity, true],
    [{ iterations: 5, algorithm: "ilp" }, 10, false],
  ]) {
    const run = await resolve(options);
    assert.deepEqual([run.timeLimit, run.isCounted], [limit, isCounted]);
  }
});

test("a winner whose rates are in falling order runs as it was tuned", async () => {
  const blocksWith = async (d_min, d_max) =>
    (await solve(instance, { iterations: 2, parameters: { d_min, d_max } })).blocks;
  assert.deepEqual(await blocksWith(0.3, 0.1), await blocksWith(0.1, 0.3));
});

test("a flag that has no effect in the run gets advice, and one that has gets none", async () => {
  for (const [algorithm, parameters, expected] of [
    ["rvns", { n_a: 3 }, "--n-a has no effect on rvns"],
    ["rvns", { damping: 0.3 }, "--damping has no effect on rvns"],
    ["rvns", { damping: 0.3, start: "maxsum" }],
    ["rvns", { dive_pull: 0.3 }, "--dive-pull has no effect without --lp-solver=pdlp"],
    ["rvns", { ilp_gap: 0, lp_solver: "pdlp" }, "--ilp-gap has no effect on PDLP's dive"],
    ["rvns", { ilp_gap: 0, t_max: 1 }],
    ["rvns", { k_max: 1, d_max: 0.5 }, "--d-max has no effect with --k-max=1"],
    ["cmsa", { d_rate: 1, l_size: 5 }, "--l-size has no effect with --d-rate=1"],
    ["cmsa", { construction: "maxsum", tie_bias: 0 }, "--tie-bias has no effect with --construction=maxsum"],
    ["auto", { lp_solver: "pdlp" }, "--lp-solver has no effect as pdlp on auto"],
    ["auto", { lp_solver: "ipm" }],
  ]) {
    const { advice } = await resolve({ algorithm, parameters });
    assert.deepEqual(
      advice.map((line) => line.slice(0, expected?.length)),
      expected ? [expected] : [],
    );
  }
  assert.deepEqual((await resolve({ algorithm: "ilp", iterations: 5 })).advice, [
    "--iterations has no effect on ilp",
  ]);
});

test("advice goes to a stderr that is no terminal, in every command but the runner", async () => {
  const words = ["random:a4-n9-s1", "--algorithm=rvns", "--config=defaults", "--n-a=3", "--iterations=1"];
  for (const command of [["solve"], ["bench", "--out=-"]])
    assert.match((await mcsp([...command, ...words])).stderr, /^mcsp: .*--n-a has no effect on rvns$/m);
  assert.match((await runner(["1", "1", "1", ...words], { all: true })).all, /^\d+\n$/);
  const signed = file("1 2 3\n3 2 1\n");
  for (const command of [
    ["export", signed],
    ["features", signed],
    ["verify", signed, file("0 2 1")],
  ])
    assert.match(
      (await mcsp([...command, "--reversals=signed"])).stderr,
      /^mcsp: .*no gene has a sign/,
      command[0],
    );
});

test("auto's space has no LP solver", async () => {
  assert.doesNotMatch((await mcsp(["space", "--algorithm=auto"])).stdout, /lp_solver/);
  assert.match((await mcsp(["space", "--algorithm=auto,rvns"])).stdout, /^lp_solver.*c\("rvns"\)$/m);
});

test("a run that gained nothing on greedy says why, with advice that fits it", async () => {
  const adviceOf = async (timeLimit, options, on = instance) =>
    String((await solve(on, { clock: "work", config: "defaults", timeLimit, ...options })).warnings);
  assert.match(
    await adviceOf(0.06),
    /no time to search, so the result is greedy's partition; allow more time$/,
  );
  assert.equal(await adviceOf(0.2), "undefined");
  assert.match(
    await adviceOf(0.2, { parameters: { d_min: 0, d_max: 0 } }),
    /found nothing better than greedy's/,
  );
  const large = generate({ alphabetSize: 10, length: 20_000, seed: 1 });
  const under = (lp_solver) => adviceOf(0.11, { parameters: { lp_solver, d_min: 1, d_max: 1 } }, large);
  assert.match(await under("choose"), /no ILP was solved in its time.*lower --d-min.*--lp-solver=pdlp/);
  assert.doesNotMatch(await under("pdlp"), /--lp-solver/);
});

test("a winner of the work clock is refused where another clock leaves it with greedy's cost", async () => {
  const parameters = { d_min: 1, d_max: 1, t_max: 0.001 };
  const words = ["solve", "random:a10-n2000-s1", "--time-limit=0.5"];
  for (const winner of [
    configuration("rvns", parameters, { provenance: { clock: "work" } }),
    file(toFlags({ ...parameters, clock: "work" }).join(" ")),
  ])
    await assertRefused([...words, `--config=${winner}`], /tuned on the work clock.*pass --clock=work/);
  const pasted = await mcsp([...words, ...toFlags(parameters)]);
  assert.match(pasted.stderr, /so the result is greedy's partition/);
});

test("two outputs cannot go to one file, under whatever names", async () => {
  const cwd = scratch();
  const path = join(cwd, "both.svg");
  await assertRefused(
    ["solve", EXAMPLE, `--trace=${path}`, `--plot=${cwd}/./both.svg`],
    /goes to this file too/,
  );
  const { exitCode } = await exec(
    "sh",
    ["-c", 'node "$@" > both.svg', "sh", MCSP, "solve", EXAMPLE, "--plot=both.svg"],
    { cwd },
  );
  assert.deepEqual([exitCode, readFileSync(path, "utf8")], [2, ""]);
});
