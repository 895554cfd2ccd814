import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PARAMETER_NAMES } from "../../dist/algorithms/parameters/table.js";
import { derivedFiles } from "../../scripts/derived.js";
import { shippedConfigurations } from "../../scripts/tables/recorded.js";
import { assertRefused, EXAMPLE, file, mcsp, ROOT, report, scratch, until } from "../helpers.js";

test("solve prints the cost and nothing else, from a file or standard input", async () => {
  assert.equal((await mcsp(["solve", EXAMPLE], { all: true })).all, "3\n");
  assert.equal((await mcsp(["solve", "-"], { input: "ABAB\nBABA\n", all: true })).all, "2\n");
});

test("an instance named like a number stays a path", async () => {
  const cwd = scratch();
  for (const name of ["007", "1e3"]) {
    file("AB\nBA\n", name, cwd);
    assert.equal((await mcsp(["solve", "--unrelated", name], { cwd })).stdout, "2\n");
  }
});

test("flags may be spelled in three ways", async () => {
  for (const words of [["--d-min=0.9"], ["--d-min", "0.9"], ["--d_min=0.1", "--d_min=0.9"]]) {
    const { parameters, seed } = await report(
      EXAMPLE,
      "--algorithm=rvns",
      ...words,
      "--d-max=0.2",
      "--seed",
      "-1",
      "--no-accept-equal",
      "--n-a=3",
    );
    assert.deepEqual(
      [parameters.d_min, parameters.d_max, parameters.accept_equal, parameters.n_a, seed],
      [0.9, 0.2, false, undefined, -1],
    );
  }
});

test("a switch takes a separate value only if it is a parameter, and -- ends the flags", async () => {
  const cwd = scratch();
  for (const name of ["true", "--json", "-1"]) file("AB\nBA\n", name, cwd);
  for (const words of [["--unrelated", "true"], ["--", "--json"], ["-1"]])
    assert.equal((await mcsp(["solve", ...words], { cwd })).stdout, "2\n");
  for (const [words, expected] of [
    [["--presolve", EXAMPLE], true],
    [["--presolve", "off", EXAMPLE], false],
    [["--presolve=0", "--presolve", "YES", EXAMPLE], true],
    [["--presolve", "--no_presolve", EXAMPLE], false],
  ]) {
    assert.equal((await report("--algorithm=ilp", ...words)).parameters.presolve, expected);
  }
  await assertRefused(["solve", EXAMPLE, "--no-seed"], /unknown flag/);
  await assertRefused(["solve", EXAMPLE, "--json=maybe"], /true or false/);
});

test("bad usage gets one line and exit 2", async () => {
  await assertRefused(["solve", EXAMPLE, "--dmin=0.3"], /did you mean --d-min/);
  await assertRefused(["solve", EXAMPLE, "--constructor=1"], /unknown flag/);
  await assertRefused(["solve", EXAMPLE, "--d-min=1.5"], /--d-min must be a number from 0 to 1/);
  await assertRefused(["solve", EXAMPLE, "--k-max=0x10"], /whole number/);
  await assertRefused(["solve", EXAMPLE, "--time-limit"], /needs a value/);
  await assertRefused(["solve", EXAMPLE, "--time-limit=0"], /--time-limit must be/);
  await assertRefused(["solve"], /no instance/);
  await assertRefused(["solve", scratch()], /folder/);
  await assertRefused(["solve", file("AAB\nABB\n")], /instance.txt: .*"A" \(2 and 1\).*--unrelated/);
  await assertRefused(["slove"], /unknown command/);
  await assertRefused(["generate", "--length=5000001", "--alphabet=2"], /5000000/);
});

test("--config=paper goes by the instance's class, and flags override it", async () => {
  const expected = {
    "a10-n10000": [0.3, 0.5],
    "a31-n10001": [0.1, 0.3],
    "a32-n2000": [0.1, 0.8],
    "a100-n12000": [0.3, 0.8],
  };
  for (const [name, rates] of Object.entries(expected)) {
    const { parameters } = await report(`random:${name}-s1`, "--config=paper", "--iterations=0", "--t-max=2");
    const { d_min, d_max, k_max, accept_equal, t_max } = parameters;
    assert.deepEqual([d_min, d_max, k_max, accept_equal, t_max], [...rates, 10, false, 2]);
  }
});

test("--config=paper switches off all that is ours, and says what the paper leaves open", async () => {
  const run = (algorithm, ...more) =>
    report("random:a6-n100-s1", `--algorithm=${algorithm}`, "--iterations=1", ...more);
  const [rvns, cmsa, ours] = await Promise.all([
    run("rvns", "--config=paper"),
    run("cmsa", "--config=paper"),
    run("rvns", "--config=defaults"),
  ]);
  const off = { ilp_gap: 0.005, removal_bias: 0, back_off: 0, bound_share: 0 };
  assert.deepEqual(rvns.parameters, { ...rvns.parameters, ...off, ilp_margin: 10, t_max: 1e6 });
  assert.deepEqual(cmsa.parameters, { ...cmsa.parameters, ...off, tie_bias: 0 });
  assert.match(cmsa.warnings[0], /paper gives no values for CMSA's n_a/);
  assert.ok(rvns.lowerBound < ours.lowerBound && cmsa.lowerBound === rvns.lowerBound);
});

test("a configuration file is used and named, and a bad one refused", async () => {
  const path = file('{"version": 1, "algorithm": "cmsa", "parameters": {"n_a": 7, "l_size": 2}}');
  const { algorithm, config, parameters } = await report(EXAMPLE, `--config=${path}`, "--l-size=3");
  assert.deepEqual([algorithm, config, parameters.n_a, parameters.l_size], ["cmsa", `file:${path}`, 7, 3]);
  const bad = {
    '{"version": 2}': /upgrade/,
    '{"version": 1, "parameters": {"x": 1}}': /unknown parameter/,
    "{": /JSON/,
    null: /version/,
  };
  for (const [text, message] of Object.entries(bad))
    await assertRefused(["solve", EXAMPLE, `--config=${file(text)}`], message);
});

test("generate, solve and verify fit together, and a tampered report fails", async () => {
  const instance = file((await mcsp(["generate", "--length=300", "--alphabet=40", "--seed=5"])).stdout);
  const solved = await report(instance, "--iterations=50");
  assert.deepEqual((await report("random:a40-n300-s5", "--iterations=50")).blocks, solved.blocks);
  assert.equal((await mcsp(["verify", instance, file(JSON.stringify(solved))])).stdout, `${solved.cost}\n`);
  const tampered = { ...solved, cost: solved.cost - 1, blocks: solved.blocks.slice(1) };
  await assertRefused(["verify", instance, file(JSON.stringify(tampered))], /uncovered/, 1);
  await assertRefused(["verify", instance, EXAMPLE], /there is no block; give lines of/);
  await assertRefused(["verify", instance, file('{"version": 1, "cost"')], /not valid JSON/);
});

for (const [signal, code] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
  test(`${signal} prints the best cost so far, which ends the trace, and exits with ${code}`, async () => {
    const trace = join(scratch(), "trace.csv");
    const costs = () =>
      readFileSync(trace, "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => Number(row.split(",")[1]));
    const running = mcsp([
      "solve",
      "random:a10-n4000-s1",
      "--algorithm=rvns",
      "--time-limit=1000",
      `--trace=${trace}`,
    ]);
    await until(() => existsSync(trace) && costs().length > 1, "an improvement");
    running.kill(signal);
    const { stdout, stderr, exitCode } = await running;
    assert.deepEqual([stdout, exitCode], [`${costs().at(-1)}\n`, code]);
    assert.match(stderr, /did not have its whole budget\n$/);
    assert.ok(costs().every((cost, i) => i === 0 || cost < costs()[i - 1]));
  });
}

test("--trace does not overwrite another file", async () => {
  await assertRefused(["solve", EXAMPLE, `--trace=${EXAMPLE}`], /not a trace/);
  assert.equal(readFileSync(EXAMPLE, "utf8"), "AGACTG\nACTAGG\n");
});

test("the help lists every command and parameter", async () => {
  assert.match((await mcsp(["--help"])).stdout, /solve.*verify.*generate.*bench.*tune.*space.*features/s);
  for (const command of ["solve", "tune"])
    assert.ok((await mcsp([command, "--help"])).stdout.split("\n").length <= 50, command);
  const { stdout } = await mcsp(["help", "parameters"]);
  for (const name of PARAMETER_NAMES) assert.ok(stdout.includes(`--${name.replaceAll("_", "-")}`));
});

test("no committed copy has drifted from its source; npm run derive rewrites them", async () => {
  process.chdir(ROOT);
  for (const [path, text] of Object.entries(await derivedFiles()))
    assert.ok(readFileSync(path, "utf8") === text, path);
});

test("the configurations that ship are the recorded results, and are the default", async () => {
  process.chdir(ROOT);
  const shipped = readdirSync("tuning", { recursive: true }).filter((path) => /(?<!class)\.json$/.test(path));
  const winners = Object.entries(shippedConfigurations());
  assert.deepEqual(shipped.map((path) => `tuning/${path}`).sort(), winners.map(([path]) => path).sort());
  const sizes = { small: 10_000, large: 10_001 };
  for (const [, text] of winners) {
    const { algorithm, parameters, provenance } = JSON.parse(text);
    const [alphabet, size] = provenance.class.split("-");
    const instance = `random:${alphabet}-n${sizes[size]}-s1`;
    const used = await report(instance, `--algorithm=${algorithm}`, "--time-limit=0.1");
    assert.equal(used.config, `tuned:${provenance.class}`);
    // irace may give the two rates in either order.
    const { d_min, d_max } = parameters;
    const swapped = d_min > d_max && { d_min: d_max, d_max: d_min };
    assert.deepEqual(used.parameters, { ...used.parameters, ...parameters, ...swapped });
  }
});
