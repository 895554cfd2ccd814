// What earlier releases wrote must keep working. released/ holds their own output.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { analyse } from "../dist/experiments/compare/analyse.js";
import * as library from "../dist/index.js";
import { stageFiles } from "../dist/tuning/campaign/stages.js";
import { file, mcsp, ROOT, report, rowsOf, scratch, until } from "./helpers.js";
import { copyOfBuild, recordedRuns, snapshotOf } from "./tuning/campaign/helpers.js";

const SAMPLES = join(ROOT, "test/released/c2618fc");
const SECOND = join(ROOT, "test/released/06a482a");
const THIRD = join(ROOT, "test/released/17bcfaf");
const FOURTH = join(ROOT, "test/released/b244e77");
const FIFTH = join(ROOT, "test/released/ac91e6d");
const read = (...path) => readFileSync(join(...path), "utf8");
const digestOf = (blocks) => createHash("sha256").update(JSON.stringify(blocks)).digest("hex").slice(0, 12);

function copyOfSamples(samples = SAMPLES) {
  const copy = scratch();
  cpSync(samples, copy, { recursive: true });
  return copy;
}

test("its report verifies, and a report still has its fields", async () => {
  const stored = JSON.parse(read(SAMPLES, "report.json"));
  assert.equal((await mcsp(["verify", "instance.txt", "report.json"], { cwd: SAMPLES })).stdout, "88\n");
  const fresh = await report(join(SAMPLES, "instance.txt"), "--iterations=200");
  assert.deepEqual(Object.keys(fresh), Object.keys(stored));
  assert.deepEqual(Object.keys(fresh.parameters), Object.keys(stored.parameters));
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
  assert.match((await mcsp(args, { cwd })).stderr, /made by an earlier release.*--same-search/);
  assert.match((await mcsp([...args, "--same-search"], { cwd })).stdout, /maxsum +\| 1 +\| 87.0/);
  assert.equal(read(cwd, "runs.csv"), read(SAMPLES, "runs.csv"));
});

const FIRST_CAMPAIGN = "--class=a100-small --budget=45 --time-limit=0.4 --out=campaign";
const SET = "--instances=classes --class=all --budget=40 --out=set";

test("the finished campaigns of all three print their results under a higher version, and stay as they are", async () => {
  const build = copyOfBuild();
  build.raiseVersion();
  for (const [samples, flags, folders] of [
    [SAMPLES, FIRST_CAMPAIGN, ["campaign"]],
    [SECOND, `${SET} --time-limit=0.6`, ["set/dna", "set/wide"]],
    [THIRD, `${SET} --time-limit=0.3 --clock=work --parallel=2`, ["set/dna", "set/wide"]],
  ]) {
    const cwd = copyOfSamples(samples);
    const { stdout, stderr } = await build.mcsp(["tune", "--algorithm=rvns", ...flags.split(" ")], { cwd });
    assert.deepEqual(snapshotOf(cwd), snapshotOf(samples), stderr);
    for (const [i, folder] of folders.entries()) {
      const { parameters, provenance, heldOut } = JSON.parse(read(cwd, folder, "configuration.json"));
      assert.ok(
        stdout.split("\n")[i].includes(`--d-min=${parameters.d_min} --d-max=${parameters.d_max} `),
        stderr,
      );
      assert.ok(stderr.includes(`${folder} was finished by mcsp ${provenance.solverVersion}`));
      assert.match(stderr, new RegExp(`\\| defaults +\\| \\d+ +\\| ${heldOut[0].winnerMean} .*\\d% `));
    }
  }
});

test("an unfinished campaign of 1.0 resumes without repeating a run of its race, in the space that it began with", async () => {
  const cwd = copyOfSamples();
  const out = join(cwd, "campaign");
  rmSync(join(out, "configuration.json"));
  const { stderr } = await mcsp(
    ["tune", "--algorithm=rvns", "--parallel=4", "--same-search", ...FIRST_CAMPAIGN.split(" ")],
    {
      cwd,
    },
  );
  const result = JSON.parse(read(out, "configuration.json"));
  // That release stored the same winner with its rates in falling order.
  const { parameters } = JSON.parse(read(SAMPLES, "campaign/configuration.json"));
  assert.deepEqual(
    result.parameters,
    { ...parameters, d_min: parameters.d_max, d_max: parameters.d_min },
    stderr,
  );
  assert.deepEqual(
    result.heldOut.map(({ rival }) => rival),
    ["defaults", "paper", "mcsp solve"],
  );
  assert.equal(result.provenance.builds[0], "unnamed");
  const runs = readdirSync(join(out, "runs")).flatMap((name) => (name[0] === "." ? [] : `runs/${name}`));
  assert.equal(runs.length, 40);
  for (const name of [...runs, "parameters.txt", "campaign.json"])
    assert.equal(read(out, name), read(SAMPLES, "campaign", name), name);
  assert.ok(read(out, "held-out.csv").startsWith(read(SAMPLES, "campaign/held-out.csv")));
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
    assert.equal(digestOf(blocks), digest, algorithm);
  }
});

test("the second release's report verifies, and its instance gives the same report", async () => {
  const stored = JSON.parse(read(SECOND, "report.json"));
  assert.equal(
    (await mcsp(["verify", "genomes.txt", "report.json"], { cwd: SECOND })).stdout,
    `${stored.cost}\n`,
  );
  const fresh = await report(join(SECOND, "genomes.txt"));
  assert.deepEqual(Object.keys(fresh), Object.keys(stored));
  for (const key of ["cost", "lowerBound", "reversals", "chromosomes"])
    assert.deepEqual(fresh[key], stored[key]);
});

test("its bench file resumes without repeating a run, and its set still serves", async () => {
  const cwd = copyOfSamples(SECOND);
  const { exitCode } = await mcsp(
    [
      "bench",
      "classes/dna",
      "--algorithm=greedy,rvns",
      "--config=defaults",
      "--iterations=2",
      "--out=runs.csv",
      "--same-search",
    ],
    { cwd },
  );
  assert.deepEqual([exitCode, read(cwd, "runs.csv")], [0, read(SECOND, "runs.csv")]);
  for (const name of ["dna", "wide"]) {
    const { parameters } = JSON.parse(read(SECOND, "set", name, "configuration.json"));
    const used = await report(
      join(SECOND, "classes", name, "1.txt"),
      `--config=${join(SECOND, "set")}`,
      "--iterations=0",
    );
    assert.deepEqual([used.config.split(":").at(-1), used.parameters.t_max], [name, parameters.t_max]);
  }
});

test("a raised budget tells the scenarios of 06a482a how many configurations it starts from, and no others", () => {
  const space = ["d_min", "d_max"].map((name) => ({ name, type: "real", low: 0, high: 1 }));
  const elites = [{ d_min: "0.1" }, { d_min: "0.2" }];
  const added = (scenario) =>
    stageFiles({ fixed: {}, space }, scenario, { suffix: "-80", runs: 40, seed: 2 }, elites)[
      "scenario-80.txt"
    ].slice(scenario.length);
  assert.match(added(read(SECOND, "set/dna/scenario.txt")), /^\.starts = 2$/m);
  assert.doesNotMatch(added(read(ROOT, "scenario.txt")), /\.starts/);
});

test("the third release's report verifies, and its bench file on the work clock needs no new row", async () => {
  const cwd = copyOfSamples(THIRD);
  assert.equal((await mcsp(["verify", "genomes.txt", "report.json"], { cwd })).exitCode, 0);
  const bench = [
    "bench",
    "classes/dna",
    "--algorithm=greedy",
    "--clock=work",
    "--time-limit=0.3",
    "--out=runs.csv",
    "--same-search",
  ];
  assert.match((await mcsp(bench, { cwd })).stdout, /greedy +\| 1 +\| 83.0/);
  assert.equal(read(cwd, "runs.csv"), read(THIRD, "runs.csv"));
});

test("on the work clock, rows whose tuned values have changed since are not joined to new ones", async () => {
  const cwd = copyOfSamples(THIRD);
  const words =
    "bench classes/dna --algorithm=rvns --time-limit=0.3 --clock=work --runs=2 --out=runs.csv --same-search";
  assert.match((await mcsp(words.split(" "), { cwd })).stderr, /this build does not repeat them/);
  assert.equal(read(cwd, "runs.csv"), read(THIRD, "runs.csv"));
});

/** A stopped campaign is refused without the flag. With it, it makes new runs and keeps the old ones. */
async function assertGoesOn(cwd, folder) {
  const before = snapshotOf(join(cwd, folder));
  assert.equal((await mcsp(["tune", `--out=${folder}`], { cwd })).exitCode, 2, folder);
  const count = () => recordedRuns(join(cwd, folder)).length;
  const [earlier, running] = [count(), mcsp(["tune", `--out=${folder}`, "--same-search"], { cwd })];
  await until(() => count() > earlier + 1 || running.exitCode !== null, "new runs");
  running.kill("SIGINT");
  const { stderr } = await running;
  assert.ok(count() > earlier + 1, stderr);
  const after = snapshotOf(join(cwd, folder));
  for (const name of Object.keys(before)) assert.equal(after[name], before[name], name);
}

for (const [release, samples, limit, stopped] of [
  ["1.3", FOURTH, ["--time-limit=0.5"], ["stopped", "stopped-work"]],
  ["2.0", FIFTH, ["--time-limit=0.3", "--clock=work"], ["stopped", "stopped-solver"]],
])
  test(`what ${release} has finished opens, and what it has stopped goes on with --same-search`, async () => {
    const cwd = copyOfSamples(samples);
    file("console.log('[]')", "mine.cjs", cwd);
    assert.equal((await mcsp(["verify", "genomes.txt", "report.json"], { cwd })).exitCode, 0);
    assert.match(
      (await mcsp(["tune", "--out=finished"], { cwd })).stderr,
      new RegExp(`finished by mcsp ${release}.*\\| defaults`, "s"),
    );

    const unfinished = join(cwd, "runs-unfinished.csv");
    const { stderr } = await mcsp(
      ["bench", "classes/dna", "--algorithm=greedy,rvns", ...limit, `--out=${unfinished}`, "--same-search"],
      { cwd },
    );
    assert.ok(read(unfinished).startsWith(read(samples, "runs-unfinished.csv")));
    assert.equal(rowsOf(read(unfinished)).length, 8, stderr);
    const { contenders, entries } = await analyse([unfinished]);
    assert.deepEqual([contenders, entries.length], [["greedy", "rvns"], 4]);
    for (const folder of stopped) await assertGoesOn(cwd, folder);
  });

test("compare pairs the rows of all releases by their instance, and keeps their builds apart", async () => {
  const { contenders, entries, families } = await analyse(
    [THIRD, FOURTH, FIFTH].map((folder) => join(folder, "runs.csv")),
  );
  assert.deepEqual([contenders.length, entries.length], [6, 4]);
  assert.ok(families[0].pairs.length === 15 && families[0].pairs.every(({ instances }) => instances === 4));
});
