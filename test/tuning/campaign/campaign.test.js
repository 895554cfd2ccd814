import assert from "node:assert/strict";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { writeFiles } from "../../../dist/support/files/write.js";
import { findIrace } from "../../../dist/tuning/campaign/irace.js";
import {
  assertRefused,
  EXAMPLE,
  exec,
  file,
  MCSP,
  mcsp,
  NEEDS_PROC,
  ROOT,
  rowsOf,
  scratch,
  until,
} from "../../helpers.js";
import { assertFinished, instanceFolder, processesIn, recordedRuns, smallCampaign } from "./helpers.js";

const { launcher } = await findIrace();
const irace = (args, cwd) => exec(launcher, args, { cwd, all: true });

test("irace --check passes at the top level and in a class's folder", async () => {
  for (const folder of [".", "tuning/a100-small/paper-cmsa"]) {
    const { all } = await irace(["--check", "--bound-max", "1", "--exec-dir", scratch()], join(ROOT, folder));
    assert.match(all, /Check succes/);
  }
});

test("irace accepts every budget, whatever the number of parameters", async () => {
  const failing = file("#!/bin/sh\nexit 1\n", "failing-runner");
  chmodSync(failing, 0o755);
  for (const [algorithm, ...budgets] of [
    ["maxsum", 96],
    ["rvns", 135, 330],
    ["rvns,cmsa,maxsum", 40, 180, 504],
  ]) {
    for (const budget of budgets) {
      const folder = scratch();
      await mcsp(["tune", `--init=${folder}`, `--algorithm=${algorithm}`, `--budget=${budget}`]);
      const { all } = await irace(["--target-runner", failing], folder);
      assert.match(all, /Iteration 1 of[\s\S]*failing-runner/, `${algorithm} with ${budget} runs`);
    }
  }
});

test("a campaign that is interrupted, then killed, resumes without repeating a run", NEEDS_PROC, async () => {
  const instances = instanceFolder(3);
  const settings = ["--noise=0.01", "--iterations=10", "--clock=cpu"];
  const out = join(scratch(), "it's a campaign");
  const campaign = smallCampaign(instances, out, ...settings);
  for (const [signal, runs] of [
    ["SIGINT", 5],
    ["SIGKILL", 22],
  ]) {
    const TMPDIR = scratch();
    const running = mcsp(campaign, { env: { TMPDIR } });
    await until(() => recordedRuns(out).length >= runs, "runs");
    running.kill(signal);
    assert.notEqual((await running).exitCode, 0);
    await until(() => processesIn(out).length === 0, "the campaign's processes to end");
    assert.ok(!existsSync(join(out, "configuration.json")));
    await until(() => readdirSync(TMPDIR).length === 0, "the temporary folders of mcsp and R to go");
  }
  const stamps = (names) => names.map((name) => statSync(join(out, "runs", name)).mtimeMs);
  const earlier = recordedRuns(out);
  const earlierStamps = stamps(earlier);
  const resumed = await mcsp(["tune", `--out=${out}`, "--parallel=2"]);
  const { version, parameters, heldOut } = assertFinished(resumed, out);
  assert.deepEqual(stamps(earlier), earlierStamps);
  assert.deepEqual([version, parameters.noise, heldOut[0].verdict], [1, 0.01, "no significant difference"]);

  const page = readFileSync(join(out, "report.html"), "utf8");
  assert.ok(page.split("<svg").length > 5);
  assert.match(
    page,
    /<\/h1>\s*<p>irace made \d+ runs, of a budget of 40.* CPU seconds.*<b>mcsp solve<\/b> is what/s,
  );
  assert.doesNotMatch(page, / --[a-z]/, "a flag outside a span may be broken at a hyphen");
  assert.doesNotMatch(page, /<script|src=|href=|NaN/);
  assert.ok(!existsSync(join(out, "hacked")));
  assert.equal((await mcsp(["solve", EXAMPLE, `--config=${join(out, "configuration.json")}`])).stdout, "3\n");

  const other = await mcsp([...campaign, "--seed=2"]);
  assert.equal(other.exitCode, 2);
  assert.match(other.stderr, /another campaign \(it differs in --seed\)/);
  const elsewhere = await mcsp([...campaign, "--seed=2", `--instances=${instanceFolder()}`]);
  assert.match(elsewhere.stderr, /another campaign \(it differs in --seed, --instances\)/);

  const [header, best] = readFileSync(join(out, "elites.txt"), "utf8").split("\n");
  const raised = await mcsp([...campaign, "--budget=56"]);
  assert.ok(assertFinished(raised, out).provenance.experiments > 44);
  assert.deepEqual(stamps(earlier), earlierStamps);
  assert.ok(readFileSync(join(out, "configurations-56.txt"), "utf8").startsWith(`${header}\n${best}\n`));
  assert.match(raised.stderr, /\| winner at 40 runs /);
  const rivalRuns = rowsOf(readFileSync(join(out, "held-out.csv"), "utf8")).filter(
    (run) => run.contender === "defaults",
  );
  assert.equal(rivalRuns.length, 6, "the rivals' runs are reused");
  assert.match((await mcsp(campaign)).stderr, /pass --budget=56 or more/);
});

test("RVNS and CMSA race from the defaults and the paper's values, at two limits, and a longer campaign takes the elites", async () => {
  const out = scratch();
  const train = file(
    "random:a10-n300-s1\nrandom:a10-n600-s1\nrandom:a10-n300-s2\nrandom:a10-n600-s2\n",
    "train.list",
  );
  const tests = file(
    [1, 2, 3, 4, 5, 6].map((seed) => `random:a10-n900-s${seed} --time-limit=0.02\n`).join(""),
    "test.list",
  );
  const settings = [
    "tune",
    `--instances=${train}`,
    `--test-instances=${tests}`,
    "--budget=40",
    "--parallel=2",
  ];
  const result = await mcsp([...settings, "--time-limit=0.1,0.15", `--out=${out}`]);
  const { heldOut } = assertFinished(result, out);
  assert.deepEqual(heldOut.map(({ rival }) => rival.replace(/rvns|cmsa/, "other")).sort(), [
    "defaults",
    "mcsp solve",
    "other defaults",
    "other shipped",
    "other shipped",
    "paper",
  ]);

  const log = readFileSync(join(out, "irace.log"), "utf8");
  const [best] = log.split("Best configurations as commandlines")[1].match(/--algorithm.*(?= --objective)/);
  const winner = rowsOf(readFileSync(join(out, "held-out.csv"), "utf8")).find(
    (run) => run.contender === "winner",
  );
  assert.ok(winner.flags.startsWith(best), "the winner is the elite that irace lists first");

  assert.match(
    result.stderr,
    /^To use the result: mcsp solve INSTANCE --config=\S+ --clock=work --time-limit=0.15$/m,
  );
  const line = log
    .split("Best configurations as commandlines")[1]
    .match(/--algorithm.*/)[0]
    .trim();
  assert.equal(
    (await mcsp(["solve", EXAMPLE, ...line.split(" ")])).stdout,
    "3\n",
    "irace's line can be pasted",
  );

  const calls = recordedRuns(out).map((name) => readFileSync(join(out, "runs", name), "utf8"));
  assert.match(
    calls.join(""),
    /rvns --lp-solver=choose --d-min=0.3 --d-max=0.5 --k-max=10 --accept-equal=false/,
  );
  assert.ok(calls.every((call) => Number(/--t-max=(\S+)/.exec(call)[1]) <= 0.15));
  for (const met of ["-n300-", "-n600-", "limit=0.1 ", "limit=0.15"])
    assert.ok(calls.join("").includes(met), met);
  assert.doesNotMatch(readFileSync(join(out, "scenario.txt"), "utf8"), /function|<-|irace:::/);
  const longer = scratch();
  await mcsp([...settings, "--time-limit=1", `--init=${longer}`]);
  assert.match(
    (await irace(["--check", "--configurations-file", join(out, "elites.txt")], longer)).all,
    /Check succes/,
  );
});

test("a campaign over one parameter stores irace's winner, whatever a start does on the held-out instances", async () => {
  const out = scratch();
  const space = `--parameter-file=${file('d_min "--d-min=" c (0.02, 0.3)\n')}`;
  const words = [
    "--algorithm=rvns",
    space,
    "--alphabet=10",
    "--length=200",
    "--iterations=1",
    "--ilp-heuristic=maxsum",
  ];
  const result = await mcsp([
    "tune",
    ...words,
    "--budget=40",
    "--from-scratch",
    "--parallel=2",
    `--out=${out}`,
  ]);
  const { parameters, heldOut } = JSON.parse(readFileSync(join(out, "configuration.json"), "utf8"));
  assert.deepEqual(parameters, { d_min: 0.3, ilp_heuristic: "maxsum" }, result.stderr);
  assert.notEqual(
    heldOut.find(({ rival }) => rival === "paper").pHolm,
    undefined,
    "the paper's other values make it a rival",
  );
});

test("--init lays out a scenario that irace runs, from another folder and in AClib's protocol too, and overwrites nothing", async () => {
  const folder = join(scratch(), "new");
  const init = [
    "tune",
    "--init",
    folder,
    `--instances=${instanceFolder()}`,
    "--algorithm=maxsum",
    "--budget=40",
    "--iterations=5",
  ];
  assert.equal((await mcsp(init)).exitCode, 0);
  const { all, exitCode } = await irace(["--aclib", "1", "--parallel", "2", "--exec-dir", scratch()], folder);
  assert.equal(exitCode, 0, all);
  assert.match(all, /Best configurations as commandlines.*Testing results/s);
  assert.match((await mcsp(init)).stderr, /exists already/);
});

test("tune refuses a folder with other things in it, and says what to install", async () => {
  const out = scratch();
  file("mine", "notes.txt", out);
  assert.match((await mcsp(["tune", `--out=${out}`])).stderr, /not empty/);
  const withoutR = await exec(process.execPath, [MCSP, "tune"], { cwd: out, env: { PATH: out } });
  assert.match(withoutR.stderr, /irace is missing; install/);
  assert.deepEqual(readdirSync(out), ["notes.txt"]);
});

/** An R that greets, says goodbye, writes decimal commas, and has irace in a library that only ~/.Renviron names. */
function homeWithOwnR() {
  const [HOME, library] = [scratch(), scratch()];
  cpSync(dirname(dirname(launcher)), join(library, "irace"), { recursive: true, dereference: true });
  file(`R_LIBS=${library}\n`, ".Renviron", HOME);
  file('cat("Hello, you")\n.Last <- function() cat("Bye")\noptions(OutDec = ",")\n', ".Rprofile", HOME);
  return { env: { HOME }, library };
}

test("under any start-up files of R, an own parameter file is raced within its rules, from a given start, with an ablation", async () => {
  const out = scratch();
  const { env, library } = homeWithOwnR();
  const rules = `# Mine.
damp   "--damping="  r (0.3, 0.6)
memory "--memory "   o (0.05, 0.2, 0.4)
noise  "--noise="    r,log (0.001, 0.1) | damp > 0.4

[forbidden]
memory == "0.4" & damp < 0.5
`;
  const own = [
    `--parameter-file=${file(rules)}`,
    `--config=${file("damping=0.55, memory=0.2, noise=0.01")}`,
    "--ablation",
  ];
  const { exitCode, stderr } = await mcsp(smallCampaign(instanceFolder(), out, ...own, "--from-scratch"), {
    env,
  });
  assert.equal(exitCode, 0, stderr);
  assert.ok(readFileSync(join(out, "irace.log"), "utf8").includes(`installed at: ${library}`));
  assert.match(stderr, /\| your start /);
  const calls = recordedRuns(out).map((name) => readFileSync(join(out, "runs", name), "utf8"));
  assert.ok(calls.some((call) => call.includes("--damping=0.55 --memory 0.2 --noise=0.01")));
  for (const call of calls) {
    const damping = Number(/--damping=(\S+)/.exec(call)[1]);
    assert.ok(
      damping >= 0.3 &&
        call.includes("--noise") === damping > 0.4 &&
        !(call.includes("--memory 0.4") && damping < 0.5),
      call,
    );
  }
  assert.match(
    readFileSync(join(out, "report.html"), "utf8"),
    /From &#34;defaults&#34; to the winner.*damping: 0.3 to/s,
  );
  assert.match(
    stderr,
    /The winner for custom.*The ablation for custom.*damping: 0.3 to/s,
    "the verdict does not wait",
  );
  const { experiments } = JSON.parse(readFileSync(join(out, "configuration.json"), "utf8")).provenance;
  const ablated = calls.filter((call) => call.includes("--time-limit=")).map((call) => call.split(" ")[2]);
  assert.ok(
    calls.length - experiments <= 5 * 7 && new Set(ablated).size <= 5,
    "the ablation costs what it quotes",
  );
});

test("of campaigns started together in one folder, one gets the lock", async () => {
  const folder = scratch();
  const program = `const { lock } = await import("${ROOT}dist/support/files/lock.js");
    console.log("ready");
    process.stdin.once("data", () => lock(process.argv[1], "lock", "").then(() => console.log("won"), () => console.log("lost")));
    process.stdin.resume();`;
  const racers = Array.from({ length: 4 }, () =>
    exec(process.execPath, ["--input-type=module", "-e", program, folder]),
  );
  const said = [];
  for (const racer of racers) racer.stdout.on("data", (line) => said.push(String(line).trim()));
  await until(() => said.length === 4, "all to start");
  for (const racer of racers) racer.stdin.write("go");
  await until(() => said.length === 8, "all to try");
  for (const racer of racers) racer.stdin.end();
  await Promise.all(racers);
  assert.deepEqual([said.filter((word) => word === "won").length, readdirSync(folder)], [1, []]);
});

test("the lock of another host holds", async () => {
  const out = scratch();
  const lock = file("", "lock.1@elsewhere", out);
  await assertRefused(
    smallCampaign(instanceFolder(), out),
    /another process is running this campaign; if none is, delete/,
  );
  assert.ok(existsSync(lock));
});

test("a campaign that was killed while it copied its instances begins again", async () => {
  const out = scratch();
  writeFiles(out, { "campaign.json.part": "", "instances/half.txt.part": "AC" });
  assert.match((await mcsp(smallCampaign(instanceFolder(), out, "--dry-run"))).stdout, /a new campaign/);
});
