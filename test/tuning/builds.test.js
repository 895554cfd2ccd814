// What happens to stored results when the version or the code changes.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseRuns } from "../../dist/tuning/bench/runs-file.js";
import { mcsp, scratch } from "../helpers.js";
import { assertFinished, copyOfBuild, instanceFolder, smallCampaign, snapshotOf } from "./helpers.js";

test("a bench file names each row's build, and takes rows of another only where they repeat", async () => {
  const [build, cwd] = [copyOfBuild(), scratch()];
  const bench = (clock, runs) =>
    build.mcsp(
      [
        "bench",
        "random:a4-n4000-s1",
        "--iterations=20",
        `--clock=${clock}`,
        `--runs=${runs}`,
        `--out=${clock}.csv`,
      ],
      { cwd },
    );
  const buildsIn = (clock) =>
    parseRuns(readFileSync(join(cwd, `${clock}.csv`), "utf8")).map(({ checksum }) => checksum.split("@")[1]);
  await Promise.all([bench("work", 1), bench("wall", 1)]);
  const version = (await mcsp(["--version"])).stdout.trim();
  assert.ok(buildsIn("work")[0].startsWith(`${version}+`));

  build.raiseVersion();
  assert.equal((await bench("wall", 2)).stderr, "", "a version alone is no other build");
  build.changeHarmlessly();
  assert.equal((await bench("work", 2)).exitCode, 0);
  assert.equal(new Set(buildsIn("work").map((name) => name.split("+")[1])).size, 2);
  assert.match((await bench("wall", 2)).stderr, /made by another build of mcsp.*costs may differ/);
  assert.match((await bench("wall", 3)).stderr, /cannot repeat them; give --out another file/);

  build.changeRuns();
  const { exitCode, stdout, stderr } = await bench("work", 3);
  assert.deepEqual([exitCode, stdout, buildsIn("work").length, buildsIn("wall").length], [2, "", 2, 2]);
  assert.match(stderr, /another build of mcsp.*with this one random:a4-n4000-s1 .*give --out another file/);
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
    assert.match(await outlook("--seed=2"), /Warning: .*holds another campaign/);
  });
  await context.test(
    "it is printed under a higher version, and by a build that repeats its runs",
    async () => {
      build.raiseVersion();
      assertPrinted(await tune());
      build.changeHarmlessly();
      assertPrinted(await tune());
    },
  );
  await context.test(
    "a build with other runs gets no verdict from it, and cannot go on with it",
    async () => {
      build.changeRuns();
      const { stdout, stderr } = await tune();
      assert.match(
        stderr,
        /verdict does not hold for this build.*gives \S+ and not .*give --out another folder/,
      );
      assert.deepEqual([stdout, stderr.includes("| against")], [first.stdout, false]);
      for (const flag of ["--budget=60", "--ablation"]) {
        const refused = await tune(flag);
        assert.deepEqual([refused.exitCode, snapshotOf(out)], [2, record]);
        assert.match(refused.stderr, /give --out another folder, or go on with the build that made them/);
      }
    },
  );
  await context.test(
    "it needs none of its source files, and a raised budget leaves the first race's log alone",
    async () => {
      build.changeHarmlessly();
      rmSync(join(instances, readdirSync(instances)[0]));
      assertPrinted(await tune());
      rmSync(instances, { recursive: true });
      const raised = await tune("--budget=56");
      assert.equal(assertFinished(raised, out).provenance.builds.length, 2);
      assert.match(raised.stderr, /goes on with its own copies/);
      const now = snapshotOf(out);
      for (const name of ["irace.log", "irace.Rdata", "class.json"])
        assert.equal(now[name], record[name], name);
      const rivalRows = (files) =>
        parseRuns(files["held-out.csv"]).filter(({ contender }) => contender === "defaults");
      assert.deepEqual(rivalRows(now), rivalRows(record), "the upgrade has cost no run");
    },
  );
});
