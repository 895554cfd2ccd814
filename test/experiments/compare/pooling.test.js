import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { sha256 } from "../../../dist/support/checksum.js";
import { assertRefused, file, mcsp, ROOT, scratch } from "../../helpers.js";
import { csv, HEADER, linesOf } from "./helpers.js";

const bench = (...rows) =>
  csv("instance,checksum,contender,flags,seed,length,alphabet_size,config,cost", ...rows);
const row = ({
  instance = "1.txt",
  checksum = "aaa:v@2.0.0+c.b",
  contender = "A",
  flags = "",
  seed = 1,
  letters = 4,
  config = "tuned",
}) => [instance, checksum, contender, flags, seed, 60, letters, config, 20].join();
const contendersOf = async (...paths) => (await analyse(paths)).contenders;
const instancesOf = async (...paths) => (await analyse(paths)).entries.map(({ name }) => name);

test("another limit, clock, flag, value or build makes another contender", async () => {
  for (const [other, names] of [
    [{ flags: "--time-limit=3" }, ["A (10 s)", "A (3 s)"]],
    [{ flags: "--time-limit=10.0", seed: 2 }, ["A"]],
    [{ flags: "--time-limit=3", instance: "2.txt", checksum: "bbb:v@2.0.0+c.b" }, ["A"]],
    [{ flags: "--clock=work" }, ["A (wall clock)", "A (work clock)"]],
    [{ flags: "--k-max=4" }, ["A", "A --k-max=4"]],
    [{ checksum: "aaa:w@2.0.0+c.b", seed: 2 }, ["A (values v)", "A (values w)"]],
    [{ checksum: "aaa:v@2.0.0+d.e", seed: 2 }, ["A (build 2.0.0+c.b)", "A (build 2.0.0+d.e)"]],
    [{ checksum: "aaa:v@9.0.0+c.b", seed: 2 }, ["A"]],
    [{ checksum: "aaa:v@3.0.0+d@=2.0.0+c.b", seed: 2 }, ["A"]],
    [{ checksum: "bbb:v@3.0.0+d", instance: "2.txt" }, ["A (build 2.0.0+c.b)", "A (build 3.0.0+d)"]],
  ])
    assert.deepEqual(await contendersOf(bench(row({})), bench(row(other))), names);
  const solver = (build, seed) => row({ checksum: `aaa:v@solver+${build}`, seed });
  assert.equal((await contendersOf(bench(solver("a", 1), solver("a", 2), solver("b", 3)))).length, 2);
  assert.deepEqual(
    await contendersOf(bench(solver("a", 1), solver("b", 2), solver("c@=solver+a@=solver+b", 3))),
    ["A"],
  );
  await assert.rejects(
    contendersOf(csv(`${HEADER},seed,budget`, "p,A,5,1,600", "p,A,7,1,1")),
    /differs from line 2 in "budget"/,
  );
  const own = csv(`${HEADER},Time limit,clock`, "p,A,5,600,cpu", "p,A,7,1 s,cpu", "p,B,6,600,wall");
  assert.deepEqual(await contendersOf(own), [
    "A (cpu clock, 600 s)",
    "A (cpu clock, 1 s)",
    "B (wall clock, 600 s)",
  ]);
});

test("two files with the same runs are both shown, and one file given twice is one", async () => {
  const [before, after] = [5, 4].map((cost) => csv(HEADER, `p,A,${cost}`));
  assert.deepEqual(await contendersOf(before, after), [`A (${before})`, `A (${after})`]);
  assert.deepEqual(await linesOf("mean", "contender runs", [before, before]), ["A,1"]);
});

test("a note says whose limit and clock are not stated", async () => {
  const notes = await linesOf("note", "note", [
    bench(row({ flags: "--clock=work" })),
    csv(HEADER, "1.txt,mine,21"),
  ]);
  assert.deepEqual(notes, [
    "The limit is not stated for mine. For the others it is 10 s.",
    "The clock is not stated for mine. For the others it is work.",
  ]);
});

test("contenders stand in the order of the files, and greedy has no configuration", async () => {
  const ours = bench(
    ...["rvns", "greedy", "cmsa"].map((name) =>
      row({ contender: `${name} paper`, flags: `--algorithm=${name}` }),
    ),
  );
  assert.equal(
    (await contendersOf(csv(HEADER, "i,z,1", "i,y,1"), ours)).join(),
    "z,y,rvns paper,greedy,cmsa paper",
  );
});

test("an instance is its content, whatever its name", async () => {
  const first = bench(row({}));
  assert.deepEqual(await instancesOf(first, bench(row({ instance: "copy.txt", contender: "B" }))), ["1.txt"]);
  assert.deepEqual(await instancesOf(first, bench(row({ checksum: "bbb:v@2.0.0+c.b", contender: "B" }))), [
    "1.txt (checksum aaa)",
    "1.txt (checksum bbb)",
  ]);
  const released = { checksum: "aaa@1.3.0+c", config: "defaults", contender: "B" };
  assert.equal((await instancesOf(first, bench(row({ ...released, checksum: "bbb@1.3.0+c" })))).length, 1);
  assert.deepEqual(
    await instancesOf(bench(row({ checksum: "x" })), bench(row({ checksum: "y", letters: 19 }))),
    ["1.txt (4 letters)", "1.txt (19 letters)"],
  );
  assert.equal(
    (await contendersOf(bench(row({ checksum: "x" })), bench(row({ checksum: "y", seed: 2 })))).length,
    2,
  );
  assert.deepEqual(await linesOf("mean", "runs", bench(row({ checksum: "x" }), row({ checksum: "y" }))), [
    "1",
  ]);
  for (const flags of ["--reversals=unsigned", "--circular=true"])
    await assert.rejects(
      instancesOf(first, bench(row({ flags, contender: "B" }))),
      /these are different problems/,
    );
});

test("an instance that is edited between two benches is not paired with itself", async () => {
  const cwd = scratch();
  for (const [algorithm, text] of [
    ["greedy", "AGACTG\nACTAGG\n"],
    ["maxsum", "AGACTG\nCTGAGA\n"],
  ]) {
    file(text, "one.txt", cwd);
    await mcsp(["bench", "one.txt", `--algorithm=${algorithm}`, "--time-limit=1", "--out=runs.csv"], { cwd });
  }
  assert.equal((await instancesOf(join(cwd, "runs.csv"))).length, 2);
  assert.deepEqual(await linesOf("pair", "p", join(cwd, "runs.csv")), []);
});

test("a name without its folder or ending is the one instance that fits", async () => {
  const path = csv(HEADER, "set\\p1.txt,A,5", "set/p2.txt,A,5", "other/p2.txt,A,5", "P1,B,6", "./set/p2,B,6");
  assert.deepEqual(await instancesOf(path), ["other/p2.txt", "set/p1.txt", "set/p2.txt"]);
  assert.deepEqual(await linesOf("pair", "wins", path), ["2"]);
});

test("a split is written as files, which are known as their instances unless they were changed", async () => {
  const out = join(scratch(), "split");
  const generate = ["generate", "--split=test", "--length=2000", `--out=${out}`];
  for (let time = 0; time < 2; time++)
    assert.equal((await mcsp(generate)).stdout, `20 instances are in ${out}\n`);
  const sums = readFileSync(join(ROOT, "tuning/test-split.sha256"), "utf8");
  for (const name of readdirSync(out))
    assert.ok(sums.includes(`${sha256(readFileSync(join(out, name)))}  ${name}\n`));

  const changed = file("AB\nBA\n", "a10-n2000-s1002.txt", out);
  await assertRefused(generate, /s1002.txt: this file exists with other content/);
  const { entries } = await analyse([
    csv("instance,contender,cost", `${out}/a10-n2000-s1001.txt,A,800`, `${changed},A,1`),
  ]);
  assert.deepEqual(
    entries.map(({ name }) => name),
    [changed, "random:a10-n2000-s1001"],
  );
  mkdirSync(join(out, "more"));
  assert.match((await mcsp(["generate", "--split=held-out", `--out=${out}/more`])).stdout, /^40 instances/);
  for (const words of [["--split=test"], [`--out=${out}`], [...generate.slice(1), "--seed=2"]])
    await assertRefused(["generate", ...words], /give both --split and --out/);
});

test("a row that lacks its instance's size has that of the row above, and a file without sizes is refused", async () => {
  const sized = csv(`${HEADER},n`, "p,A,5,100", "p,B,6,", "p,A,9,200", "p,B,8,");
  assert.deepEqual(await linesOf("mean", "instance contender mean_cost", sized, {}, "instance"), [
    "p (n = 100),A,5",
    "p (n = 100),B,6",
    "p (n = 200),A,9",
    "p (n = 200),B,8",
  ]);
  await assert.rejects(
    analyse([sized, csv(HEADER, "p,C,7")]),
    /several instances that differ in their length/,
  );
});

test("long flags are numbered, and a note has them", async () => {
  const flags = ["1", "2"].map((value) => `--config=${"x".repeat(60)}${value}`);
  const { contenders, notes } = await analyse([bench(...flags.map((one) => row({ flags: one })))]);
  assert.deepEqual(contenders, ["A #1", "A #2"]);
  assert.deepEqual(notes, [`A #1 has ${flags[0]}.`, `A #2 has ${flags[1]}.`]);
});

test("a list entry's own time limit is its contender's, and no part of its name", async () => {
  const runs = bench(row({ instance: "1.txt --time-limit=3" }), row({ instance: "1.txt --time-limit=5" }));
  assert.deepEqual([await instancesOf(runs), await contendersOf(runs)], [["1.txt"], ["A (3 s)", "A (5 s)"]]);
});

test("a note names five instances, and two failures are a tie", async () => {
  const lines = [..."abcdefg"].flatMap((name) => [`${name},A,crashed`, `${name},B,error`]);
  const runs = csv(HEADER, "z,A,1", "z,B,2", ...lines);
  assert.ok((await analyse([runs])).notes.includes("A has a failed run on a, b, c, d, e and 2 more."));
  assert.deepEqual(await linesOf("pair", "wins ties losses", runs), ["1,7,0"]);
});
