// What the release c2618fc offered and wrote must keep working. released/c2618fc holds its own output.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as library from "../dist/index.js";
import { mcsp, ROOT, report, runner, scratch } from "./helpers.js";

const SAMPLES = join(ROOT, "test/released/c2618fc");
const read = (...path) => readFileSync(join(...path), "utf8");

function copyOfSamples() {
  const copy = scratch();
  cpSync(SAMPLES, copy, { recursive: true });
  return copy;
}

test("its report verifies, and a report still has its fields", async () => {
  const stored = JSON.parse(read(SAMPLES, "report.json"));
  assert.equal((await mcsp(["verify", "instance.txt", "report.json"], { cwd: SAMPLES })).stdout, "88\n");
  const fresh = await report(join(SAMPLES, "instance.txt"), "--iterations=200");
  assert.deepEqual(Object.keys(fresh), Object.keys(stored));
  assert.deepEqual([fresh.config, fresh.parameters], [stored.config, stored.parameters]);
});

test("its configuration loads", async () => {
  const path = join(SAMPLES, "campaign/configuration.json");
  const { algorithm, parameters } = await report(
    join(SAMPLES, "instance.txt"),
    `--config=${path}`,
    "--iterations=0",
  );
  assert.deepEqual([algorithm, parameters.d_min, parameters.k_max], ["rvns", 0.2862, 28]);
});

test("its bench file resumes without repeating a run", async () => {
  const cwd = copyOfSamples();
  const args = ["bench", "instance.txt", "--algorithm=greedy,maxsum", "--time-limit=0.5", "--out=runs.csv"];
  assert.match((await mcsp(args, { cwd })).stdout, /maxsum +\| 1 +\| 87.0/);
  assert.equal(read(cwd, "runs.csv"), read(SAMPLES, "runs.csv"));
});

test("its campaign resumes without repeating a run, in the space that it began with", async () => {
  const out = join(copyOfSamples(), "campaign");
  const settings = [
    "--algorithm=rvns",
    "--class=a100-small",
    "--budget=45",
    "--time-limit=0.4",
    `--out=${out}`,
  ];
  const { exitCode, stderr } = await mcsp(["tune", ...settings]);
  assert.equal(exitCode, 0, stderr);
  assert.match(stderr, /so the result is "defaults"/);
  assert.deepEqual(
    JSON.parse(read(out, "configuration.json")).raceWinner.parameters,
    JSON.parse(read(SAMPLES, "campaign/configuration.json")).parameters,
  );
  const runs = readdirSync(join(out, "runs")).map((name) => `runs/${name}`);
  assert.equal(runs.length, 40);
  for (const name of [...runs, "held-out.csv", "parameters.txt", "campaign.json"])
    assert.equal(read(out, name), read(SAMPLES, "campaign", name), name);
});

test("its flags and exports exist", async () => {
  for (const line of read(SAMPLES, "flags.txt").trim().split("\n")) {
    const [command, ...flags] = line.split(" ");
    const { stdout } = await (command === "runner" ? runner(["--help"]) : mcsp([command, "--help"]));
    for (const flag of flags) assert.match(stdout, new RegExp(`^  ${flag}(=|$)`, "m"), command);
  }
  for (const name of ["InputError", "createInstance", "generate", "readInstance", "solve", "verify"])
    assert.ok(name in library, name);
});

test("with the defaults and counted iterations, the algorithms give its partitions", async () => {
  const instance = library.generate({ length: 600, alphabetSize: 6, seed: 3 });
  for (const [algorithm, iterations, digest] of [
    ["greedy", 1, "0d647e89ef39"],
    ["rvns", 4, "14376b6a84e0"],
    ["cmsa", 3, "39c7a9aa1080"],
    ["maxsum", 200, "806a86848716"],
    ["auto", 200, "806a86848716"],
  ]) {
    const { blocks } = await library.solve(instance, { algorithm, iterations, config: "defaults" });
    assert.equal(
      createHash("sha256").update(JSON.stringify(blocks)).digest("hex").slice(0, 12),
      digest,
      algorithm,
    );
  }
});

test("its winners' flags mean what they did, though the shipped configurations set newer parameters", async () => {
  const rvns = JSON.parse(read(SAMPLES, "campaign/configuration.json")).parameters;
  const ilp = { t_max: 9, ilp_gap: 0.01, presolve: true, lp_solver: "ipm" };
  const cmsa = { n_a: 2, age_max: 3, d_rate: 0.9, l_size: 35, tie_bias: 0.7, ...ilp };
  const instance = library.generate({ length: 2000, alphabetSize: 10, seed: 1 });
  for (const [algorithm, parameters] of Object.entries({ rvns, cmsa })) {
    const used = async (options) =>
      (await library.solve(instance, { algorithm, parameters, iterations: 0, ...options })).parameters;
    assert.deepEqual(await used(), await used({ config: "defaults" }));
    assert.ok((await used({ parameters: ilp })).removal_bias > 0, "a few flags only override");
  }
});
