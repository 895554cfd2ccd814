import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseRuns } from "../../dist/tuning/bench/runs-file.js";
import { compare } from "../../dist/tuning/campaign/held-out.js";
import { EXAMPLE, exec, file, iraceLauncher, MCSP, mcsp, ROOT, scratch, until } from "../helpers.js";
import { assertFinished, instanceFolder, processesIn, recordedRuns, smallCampaign } from "./helpers.js";

const irace = (args, cwd) => exec(iraceLauncher(), args, { cwd, all: true });

test("irace --check passes at the top level and in a class's folder", async () => {
  for (const folder of [".", "tuning/a100-small"]) {
    const { all } = await irace(["--check", "--bound-max", "1", "--exec-dir", scratch()], join(ROOT, folder));
    assert.match(all, /Check succes/);
  }
});

test("irace accepts every budget, whatever the number of parameters", async () => {
  const failing = file("#!/bin/sh\nexit 1\n", "failing-runner");
  chmodSync(failing, 0o755);
  for (const [algorithm, ...budgets] of [
    ["maxsum", 96, 300],
    ["rvns", 135, 220, 330],
    ["rvns,cmsa,maxsum", 40, 180, 400, 504],
  ]) {
    for (const budget of budgets) {
      const folder = scratch();
      await mcsp(["tune", `--init=${folder}`, `--algorithm=${algorithm}`, `--budget=${budget}`]);
      const { all } = await irace(["--target-runner", failing], folder);
      assert.match(all, /Iteration 1 of[\s\S]*failing-runner/, `${algorithm} with ${budget} runs`);
    }
  }
});

test("a campaign that is interrupted, then killed, resumes to the winner that it would have had", async () => {
  const instances = instanceFolder();
  const out = join(scratch(), "it's a campaign");
  const campaign = smallCampaign(instances, out, "--noise=0.01");
  for (const [signal, runs] of [
    ["SIGINT", 5],
    ["SIGKILL", 22],
  ]) {
    const running = mcsp(campaign);
    await until(() => recordedRuns(out).length >= runs, "runs");
    running.kill(signal);
    assert.notEqual((await running).exitCode, 0);
    await until(() => processesIn(out).length === 0, "the campaign's processes to end");
    assert.ok(!existsSync(join(out, "configuration.json")));
  }
  const stamps = (names) => names.map((name) => statSync(join(out, "runs", name)).mtimeMs);
  const earlier = recordedRuns(out);
  const earlierStamps = stamps(earlier);
  const resumed = await mcsp(campaign);
  const { version, parameters, heldOut } = assertFinished(resumed, out);
  assert.deepEqual(stamps(earlier), earlierStamps);
  assert.deepEqual([version, parameters.noise, heldOut[0].verdict], [1, 0.01, "no significant difference"]);
  assert.equal((await mcsp(smallCampaign(instances, scratch(), "--noise=0.01"))).stdout, resumed.stdout);

  const page = readFileSync(join(out, "report.html"), "utf8");
  assert.ok(page.split("<svg").length > 5);
  assert.doesNotMatch(page, /<script|src=|href=|NaN/);
  assert.ok(!existsSync(join(out, "hacked")));
  assert.equal((await mcsp(["solve", EXAMPLE, `--config=${join(out, "configuration.json")}`])).stdout, "3\n");

  const other = await mcsp([...campaign, "--budget=50"]);
  assert.equal(other.exitCode, 2);
  assert.match(other.stderr, /another campaign \(it differs in budget\)/);
});

test("RVNS and CMSA race from the defaults and the paper's values, and irace takes the elites back", async () => {
  const out = scratch();
  const args = [
    "tune",
    "--class=a100-small",
    "--budget=40",
    "--iterations=1",
    "--time-limit=0.2",
    "--parallel=2",
    `--out=${out}`,
  ];
  const { heldOut } = assertFinished(await mcsp(args), out);
  assert.deepEqual(
    heldOut.map(({ rival, pairs }) => [rival, pairs]),
    [
      ["defaults", 10],
      ["paper", 10],
    ],
  );
  const log = readFileSync(join(out, "irace.log"), "utf8");
  const [best, second] = [...log.split("Best configurations as commandlines")[1].matchAll(/^\d+ +(--.*)/gm)];
  const winner = parseRuns(readFileSync(join(out, "held-out.csv"), "utf8")).find(
    (run) => run.contender === "winner",
  );
  assert.ok(
    second && winner.flags.startsWith(best[1].trim()),
    "the winner is the elite that irace lists first",
  );
  const calls = recordedRuns(out)
    .map((name) => readFileSync(join(out, "runs", name), "utf8"))
    .join("");
  assert.match(calls, /rvns --d-min=0.1 --d-max=0.8 --k-max=10 --accept-equal=false/);
  assert.match((await irace(["--check", "--configurations-file", "elites.txt"], out)).all, /Check succes/);
});

test("--init lays out a scenario that irace runs, in AClib's protocol too, and overwrites nothing", async () => {
  const folder = join(scratch(), "new");
  const init = [
    "tune",
    "--init",
    folder,
    `--instances=${instanceFolder()}`,
    "--algorithm=maxsum",
    "--budget=40",
    "--iterations=10",
  ];
  assert.equal((await mcsp(init)).exitCode, 0);
  const { all, exitCode } = await irace(["--aclib", "1", "--parallel", "2"], folder);
  assert.equal(exitCode, 0, all);
  assert.match(all, /Best configurations as commandlines/);
  assert.match((await mcsp(init)).stderr, /exists already/);
});

test("--dry-run prices the paper's protocol and writes nothing", async () => {
  const cwd = scratch();
  const { stdout } = await mcsp(["tune", "--paper-protocol", "--budget=570", "--parallel=8", "--dry-run"], {
    cwd,
  });
  assert.match(stdout, /400.00 CPU hours; about 50.0 h/);
  assert.deepEqual(readdirSync(cwd), []);
  await mcsp(["tune", "--paper-protocol", "--init=."], { cwd });
  const tuned = readFileSync(join(cwd, "a10-large/parameters.txt"), "utf8").match(/^\w+(?=.*\d, )/gm);
  assert.deepEqual(tuned, ["d_min", "d_max"]);
  const fixed = readFileSync(join(cwd, "a10-large/parameters.txt"), "utf8");
  for (const row of [/^clock .*\(cpu\)/m, /^k_max .*\(10\)/m, /^accept_equal .*\(false\)/m])
    assert.match(fixed, row);
});

test("tune refuses a folder with other things in it, and says what to install", async () => {
  const out = scratch();
  file("mine", "notes.txt", out);
  assert.match((await mcsp(["tune", `--out=${out}`])).stderr, /not empty/);
  const withoutR = await exec(process.execPath, [MCSP, "tune"], { cwd: out, env: { PATH: out } });
  assert.match(withoutR.stderr, /irace is missing; install/);
  assert.deepEqual(readdirSync(out), ["notes.txt"]);
});

test("the paired test calls only consistent differences significant", async () => {
  const verdictOf = async (gains) => {
    const runs = gains.flatMap((gain) => [
      { contender: "winner", cost: 100 - gain },
      { contender: "defaults", cost: 100 },
    ]);
    const [{ verdict, pValue }] = await compare(runs);
    return [verdict, pValue];
  };
  // Seven differences of one sign have the exact two-sided p of 2 / 2⁷.
  assert.deepEqual(await verdictOf([1, 2, 3, 4, 5, 6, 7]), ["better", 0.0156]);
  assert.deepEqual(await verdictOf([-1, -2, -3, -4, -5, -6, -7, 0]), ["worse", 0.0156]);
  assert.deepEqual(await verdictOf([1, 2, 3, 4]), ["no significant difference", 0.125]);
  assert.deepEqual(await verdictOf([0, 0]), ["no significant difference", 1]);
});
