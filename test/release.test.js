// What earlier releases wrote must keep working. released/ holds their own output.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as library from "../dist/index.js";
import { stageFiles } from "../dist/tuning/campaign/stages.js";
import { mcsp, ROOT, report, rowsOf, scratch, until } from "./helpers.js";
import { copyOfBuild, recordedRuns, snapshotOf } from "./tuning/campaign/helpers.js";

const SAMPLES = join(ROOT, "test/released/c2618fc");
const SECOND = join(ROOT, "test/released/06a482a");
const THIRD = join(ROOT, "test/released/17bcfaf");
const FOURTH = join(ROOT, "test/released/b244e77");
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
  assert.match((await mcsp(args, { cwd })).stdout, /maxsum +\| 1 +\| 87.0/);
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
  const { stderr } = await mcsp(["tune", "--algorithm=rvns", "--parallel=4", ...FIRST_CAMPAIGN.split(" ")], {
    cwd,
  });
  const result = JSON.parse(read(out, "configuration.json"));
  assert.deepEqual(
    (result.raceWinner ?? result).parameters,
    JSON.parse(read(SAMPLES, "campaign/configuration.json")).parameters,
    stderr,
  );
  assert.deepEqual(
    result.heldOut.map(({ rival }) => rival),
    ["defaults", "paper", "mcsp solve"],
  );
  assert.equal(result.provenance.builds[0], "an earlier release");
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
  await mcsp(
    [
      "bench",
      "classes/dna",
      "--algorithm=greedy,rvns",
      "--config=defaults",
      "--iterations=2",
      "--out=runs.csv",
    ],
    { cwd },
  );
  assert.equal(read(cwd, "runs.csv"), read(SECOND, "runs.csv"));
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
  const space = [{ name: "d_min", type: "real", low: 0, high: 1 }];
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
  ];
  assert.match((await mcsp(bench, { cwd })).stdout, /greedy +\| 1 +\| 83.0/);
  assert.equal(read(cwd, "runs.csv"), read(THIRD, "runs.csv"));
});

test("a finished bench file stands though the tuned values are new, but not if an instance is", async () => {
  for (const [samples, name, flags] of [
    [SECOND, "runs-tuned.csv", ["--time-limit=0.3"]],
    [THIRD, "runs.csv", ["--time-limit=0.3", "--clock=work"]],
    [FOURTH, "runs.csv", ["--time-limit=0.5"]],
  ]) {
    const cwd = copyOfSamples(samples);
    const bench = () =>
      mcsp(["bench", "classes/dna", "--algorithm=rvns", ...flags, `--out=${name}`], { cwd });
    assert.match((await bench()).stderr, /"rvns" had the values of an earlier release/);
    assert.equal(read(cwd, name), read(samples, name));
    cpSync(join(cwd, "classes/dna/2.txt"), join(cwd, "classes/dna/1.txt"));
    assert.match((await bench()).stderr, /made anew/);
    assert.equal(rowsOf(read(cwd, name)).length, rowsOf(read(samples, name)).length * 1.5);
  }
});

test("a finished Table 1 stands though the paper's ILPs now end at a gap", async () => {
  const flags = "--algorithm=greedy,rvns,cmsa --config=paper --time-limit=600 --clock=work --dry-run";
  const args = ["bench", "random:a100-n2000-s1001", ...flags.split(" "), "--out=runs-paper.csv"];
  assert.match((await mcsp(args, { cwd: copyOfSamples(FOURTH) })).stdout, /: 0 runs are to be made/);
});

test("the fourth release's work on the wall clock opens and goes on, under a build that differs in a comment", async (context) => {
  const [build, cwd] = [copyOfBuild(), copyOfSamples(FOURTH)];
  build.changeHarmlessly();
  const before = snapshotOf(cwd);
  const run = (words) => build.mcsp(words.split(" "), { cwd });
  assert.equal((await run("verify genomes.txt report.json")).exitCode, 0);
  // The tuned RVNS has other values now, so its two rows in the unfinished file are made again.
  for (const [name, rows] of Object.entries({ "runs.csv": 8, "runs-unfinished.csv": 10 })) {
    const { stderr } = await run(`bench classes/dna --algorithm=greedy,rvns --time-limit=0.5 --out=${name}`);
    assert.deepEqual(
      [read(cwd, name).startsWith(before[name]), rowsOf(read(cwd, name)).length],
      [true, rows],
      stderr,
    );
  }
  assert.match((await run("tune --out=finished")).stderr, /^\| defaults +\| 2 +\| 78.75 /m);
  await context.test("its stopped campaigns go on, with every earlier run kept", async () => {
    for (const folder of ["stopped", "stopped-work"]) {
      const count = () => recordedRuns(join(cwd, folder)).length;
      const [earlier, running] = [count(), run(`tune --out=${folder}`)];
      await until(() => count() > earlier + 1 || running.exitCode !== null, "new runs");
      running.kill("SIGINT");
      assert.match((await running).stderr, /the same command goes on/);
      assert.ok(count() > earlier + 1);
    }
  });
  const after = snapshotOf(cwd);
  for (const name of Object.keys(before).filter((one) => one !== "runs-unfinished.csv"))
    assert.equal(after[name], before[name], name);
});

test("its stopped campaign is refused where the search has changed, and loses nothing", async () => {
  const [build, cwd] = [copyOfBuild(), copyOfSamples(FOURTH)];
  build.changeRuns();
  const { stderr } = await build.mcsp(["tune", "--out=stopped"], { cwd });
  assert.match(
    stderr,
    /the search of cmsa has changed since; give --out another folder, or go on with the build/,
  );
  assert.deepEqual(snapshotOf(cwd), snapshotOf(FOURTH));
});
