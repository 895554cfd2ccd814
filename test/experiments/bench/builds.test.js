// What happens to stored results when the version or the code changes.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { originOf } from "../../../dist/experiments/bench/runs-file.js";
import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { exec, file, mcsp, NEEDS_PROC, ROOT, rowsOf, scratch, until } from "../../helpers.js";
import {
  assertFinished,
  commandOf,
  copyOfBuild,
  copyOfSources,
  instanceFolder,
  processesIn,
  recordedRuns,
  smallCampaign,
  snapshotOf,
} from "../../tuning/campaign/helpers.js";

const assertAsksForFlag = ({ exitCode, stdout, stderr }) => {
  assert.deepEqual([exitCode, stdout], [2, ""]);
  assert.match(stderr, /were made by mcsp .*; pass --same-search .* give --out another name\n$/);
};

test("a bench file takes the rows of another build only on the user's word, which the work clock checks", async () => {
  const [build, cwd] = [copyOfBuild(), scratch()];
  const words = ["bench", "--algorithm=maxsum", "--iterations=30"];
  const bench = (clock, ...more) =>
    build.mcsp([...words, "random:a10-n1000-s1", `--clock=${clock}`, `--out=${clock}.csv`, ...more], { cwd });
  const buildsIn = (clock) =>
    rowsOf(readFileSync(join(cwd, `${clock}.csv`), "utf8")).map((row) => originOf(row));
  await Promise.all([bench("work"), bench("wall")]);
  const [{ build: first }] = buildsIn("work");
  assert.ok(first.startsWith(`${(await mcsp(["--version"])).stdout.trim()}+`));
  build.raiseVersion();
  assert.equal((await bench("work")).exitCode, 0, "another version of the same code needs no flag");

  build.changeHarmlessly();
  for (const more of [[], ["--seed=2"], ["--time-limit=5"], ["--dry-run"]])
    assertAsksForFlag(await bench("wall", ...more));
  for (const clock of ["work", "wall"]) {
    assert.equal((await bench(clock, "--runs=2", "--same-search")).exitCode, 0);
    const [old, added] = buildsIn(clock);
    assert.deepEqual([old.build, added.build === first, added.joined], [first, false, [first]]);
    assert.deepEqual((await analyse([join(cwd, `${clock}.csv`)])).contenders, ["maxsum"]);
  }

  build.changeRuns();
  const elsewhere = await build.mcsp(
    [...words, "random:a4-n9-s1", "--clock=work", "--out=work.csv", "--same-search"],
    { cwd },
  );
  assert.deepEqual([elsewhere.exitCode, buildsIn("work").length], [2, 2]);
  assert.match(elsewhere.stderr, /this build does not repeat them/);
});

test("an edit to an operator that is off by default is a new build for bench and tune, and a comment is none", async () => {
  const [root, cwd] = [copyOfSources(), scratch()];
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
  const rebuild = async () =>
    assert.equal((await exec(process.execPath, ["scripts/build.js"], { cwd: root })).exitCode, 0);
  const edit = (path, from, to) => {
    const text = readFileSync(join(root, path), "utf8");
    assert.ok(text.includes(from));
    file(text.replace(from, to), path, root);
    return rebuild();
  };
  const run = (words) => exec(process.execPath, [join(root, "dist/bin/mcsp.cjs"), ...words], { cwd });
  const bench = [
    "bench",
    "random:a10-n300-s1",
    "--algorithm=rvns",
    "--removal-bias=3",
    "--ilp-heuristic=maxsum",
    "--iterations=3",
    "--clock=work",
  ];
  const tune = smallCampaign(instanceFolder(), "campaign");
  await rebuild();
  await run(bench);
  const racing = run(tune);
  await until(() => recordedRuns(join(cwd, "campaign")).length > 0, "a run");
  racing.kill("SIGINT");
  await racing;

  const stamps = () =>
    readdirSync(join(root, "dist/bin")).map((name) => statSync(join(root, "dist/bin", name)).ctimeMs);
  const [before, operator] = [stamps(), "src/algorithms/operators/guidance.ts"];
  await edit(
    operator,
    "// The additions",
    "// A remark of quite unusual letters: xyzzy, jazz, quiz.\n// The additions",
  );
  assert.deepEqual([stamps(), (await run(bench)).exitCode], [before, 0]);

  await edit(operator, "priority[b] - priority[a]", "priority[a] - priority[b]");
  assertAsksForFlag(await run(bench));
  assertAsksForFlag(await run(tune));
  assert.match((await run([...bench, "--same-search"])).stderr, /does not repeat them/);
});

test("a run during which mcsp is built again is not kept", NEEDS_PROC, async () => {
  const [build, cwd] = [copyOfBuild(), scratch()];
  const running = build.mcsp(["bench", "random:a10-n2000-s1", "--algorithm=rvns", "--time-limit=600"], {
    cwd,
  });
  await until(
    () => processesIn(cwd).some((pid) => /^[^\0]*node\0[^\0]*job.cjs/.test(commandOf(pid))),
    "the run",
  );
  build.changeHarmlessly();
  for (const pid of processesIn(cwd))
    if (/^[^\0]*node\0[^\0]*job.cjs/.test(commandOf(pid))) process.kill(Number(pid));
  assert.match((await running).stderr, /built again from other code/);
  assert.deepEqual(rowsOf(readFileSync(join(cwd, "bench.csv"), "utf8")), []);
});

test("a finished campaign is a record, which every build shows", async (context) => {
  const [build, instances, out] = [copyOfBuild(), instanceFolder(), scratch()];
  const tune = (...more) => build.mcsp(smallCampaign(instances, out, "--clock=work", ...more));
  const outlook = async (...more) => (await tune("--dry-run", ...more)).stdout;
  assert.match(await outlook(), /40 runs in the race.*a new campaign/);
  const first = await tune();
  assertFinished(first, out);
  const record = snapshotOf(out);
  const [table] = first.stderr.match(/The winner for.*\nSee /s);
  const assertPrinted = ({ stdout, stderr }) => {
    assert.deepEqual([stdout, stderr.includes(table), snapshotOf(out)], [first.stdout, true, record], stderr);
  };

  await context.test("a dry run tells it from one that goes on, and from another", async () => {
    assert.match(
      await outlook(),
      /: 0 runs in the race and 0 held out.*it is finished.*Up to 0.00 CPU hours/s,
    );
    assert.match(await outlook("--budget=100"), /: [67]\d runs in the race.*is resumed/);
    assert.match((await tune("--dry-run", "--seed=2")).stderr, /holds another campaign/);
  });
  await context.test("it is printed under a higher version, and by other code", async () => {
    build.raiseVersion();
    assertPrinted(await tune());
    build.changeHarmlessly();
    assertPrinted(await tune());
    assertPrinted(await build.mcsp(["tune", `--out=${out}`]));
  });
  await context.test("a build with other runs shows it as another's, and cannot go on with it", async () => {
    build.changeRuns();
    const { stdout, stderr } = await tune();
    assert.match(stderr, /was finished by mcsp [\d.]+, with runs of the build [\d.]+\+\w+\./);
    assertPrinted({ stdout, stderr });
    for (const flag of ["--budget=60", "--ablation"]) {
      assertAsksForFlag(await tune(flag));
      assert.match((await tune(flag, "--same-search")).stderr, /does not repeat them/);
      assert.deepEqual(snapshotOf(out), record);
    }
  });
  await context.test(
    "it needs none of its source files, and a raised budget leaves the first race's log alone",
    async () => {
      build.changeHarmlessly();
      rmSync(join(instances, readdirSync(instances)[0]));
      assertPrinted(await tune());
      rmSync(instances, { recursive: true });
      const raised = await tune("--budget=56", "--same-search");
      assert.equal(assertFinished(raised, out).provenance.builds.length, 2);
      const now = snapshotOf(out);
      for (const name of ["irace.log", "irace.Rdata", "class.json"])
        assert.equal(now[name], record[name], name);
      const rivalRows = (files) =>
        rowsOf(files["held-out.csv"]).filter(({ contender }) => contender === "defaults");
      assert.deepEqual(rivalRows(now), rivalRows(record), "the upgrade has cost no run");
    },
  );
});
