// What happens to stored results when the version or the code changes.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { mcsp, NEEDS_PROC, rowsOf, scratch, until } from "../../helpers.js";
import {
  assertFinished,
  commandOf,
  copyOfBuild,
  instanceFolder,
  processesIn,
  smallCampaign,
  snapshotOf,
} from "../../tuning/campaign/helpers.js";

test("a bench file names each row's build, and takes rows of another only where they repeat", async () => {
  const [build, cwd] = [copyOfBuild(), scratch()];
  const bench = (clock, runs) =>
    build.mcsp(
      [
        "bench",
        "random:a4-n100-s1",
        "--algorithm=rvns",
        "--config=defaults",
        "--iterations=1",
        `--clock=${clock}`,
        `--runs=${runs}`,
        `--out=${clock}.csv`,
      ],
      { cwd },
    );
  const buildsIn = (clock) =>
    rowsOf(readFileSync(join(cwd, `${clock}.csv`), "utf8")).map(({ checksum }) => checksum.split("@")[1]);
  await Promise.all([bench("work", 1), bench("wall", 1)]);
  const version = (await mcsp(["--version"])).stdout.trim();
  assert.ok(buildsIn("work")[0].startsWith(`${version}+`));

  build.raiseVersion();
  build.changeHarmlessly();
  for (const clock of ["work", "wall"]) {
    assert.equal((await bench(clock, 2)).exitCode, 0);
    const [codes, behaviours] = [0, 1].map(
      (part) => new Set(buildsIn(clock).map((name) => name.split("+")[1].split(".")[part])),
    );
    assert.deepEqual([codes.size, behaviours.size], [2, 1]);
  }

  build.changeRuns();
  assert.match((await bench("wall", 2)).stderr, /has changed since; to measure this build, give --out/);
  for (const clock of ["work", "wall"]) {
    const { exitCode, stdout, stderr } = await bench(clock, 3);
    assert.deepEqual([exitCode, stdout, buildsIn(clock).length], [2, "", 2]);
    assert.match(
      stderr,
      /the search of rvns has changed since; give --out another file, or go on with the build/,
    );
  }
});

test("a run during which mcsp is built again is not kept", NEEDS_PROC, async () => {
  const [build, cwd] = [copyOfBuild(), scratch()];
  const running = build.mcsp(["bench", "random:a10-n2000-s1", "--algorithm=rvns", "--time-limit=2"], { cwd });
  await until(() => processesIn(cwd).some((pid) => commandOf(pid).includes("--trace")), "the run");
  build.changeHarmlessly();
  assert.match((await running).stderr, /built again during a run/);
  assert.deepEqual(rowsOf(readFileSync(join(cwd, "bench.csv"), "utf8")), []);
});

test("a finished campaign is a record, whose verdict holds only for builds that repeat its runs", async (context) => {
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
  await context.test(
    "it is printed under a higher version, and by a build that repeats its runs",
    async () => {
      build.raiseVersion();
      assertPrinted(await tune());
      build.changeHarmlessly();
      assertPrinted(await tune());
      assertPrinted(await build.mcsp(["tune", `--out=${out}`]));
    },
  );
  await context.test("a build with other runs shows it as another's, and cannot go on with it", async () => {
    build.changeRuns();
    const { stdout, stderr } = await tune();
    assert.match(
      stderr,
      /has changed since. So the verdict is not this build's; for that, give --out another folder/,
    );
    assertPrinted({ stdout, stderr });
    for (const flag of ["--budget=60", "--ablation"]) {
      const refused = await tune(flag);
      assert.deepEqual([refused.exitCode, snapshotOf(out)], [2, record]);
      assert.match(refused.stderr, /give --out another folder, or go on with the build that made them/);
    }
  });
  await context.test(
    "it needs none of its source files, and a raised budget leaves the first race's log alone",
    async () => {
      build.changeHarmlessly();
      rmSync(join(instances, readdirSync(instances)[0]));
      assertPrinted(await tune());
      rmSync(instances, { recursive: true });
      const raised = await tune("--budget=56");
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
