import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { splitOf } from "../../../dist/problem/splits.js";
import {
  assertRefused,
  cpuTicksOf,
  file,
  mcsp,
  NEEDS_PROC,
  ROOT,
  rowsOf,
  scratch,
  until,
} from "../../helpers.js";
import { commandOf, copyOfBuild, processesIn } from "../../tuning/campaign/helpers.js";

test("bench runs in parallel, resumes after a cut line, and keeps names as text", async () => {
  const cwd = scratch();
  file("AGACTG\nACTAGG\n", '=1+1, "x"', cwd);
  const bench = (...more) =>
    mcsp(["bench", '=1+1, "x"', "--algorithm=greedy,auto", "--parallel=2", ...more], { cwd });
  const csv = () => readFileSync(join(cwd, "bench.csv"), "utf8");
  const first = await bench();
  assert.match(first.stdout, /\| greedy +\| 1 +\| 3.0 +\| 0.00% +\| 0 /);
  assert.doesNotMatch(first.stderr, /mcsp:/);
  const before = csv();
  assert.match(before, /^"'=1\+1, ""x""",/m);
  writeFileSync(join(cwd, "bench.csv"), before.slice(0, -5));
  await bench("--runs=2");
  assert.deepEqual(csv().split("\n").slice(0, 2), before.split("\n").slice(0, 2));
  assert.deepEqual(
    rowsOf(csv())
      .map((run) => `${run.contender} ${run.seed}`)
      .sort(),
    ["auto 1", "auto 2", "greedy 1", "greedy 2"],
  );

  file("AB\nBA\n", '=1+1, "x"', cwd);
  assert.match((await bench()).stdout, /\| 2.0 /);
});

test("bench leaves a foreign file alone", async () => {
  const out = file("mine\n");
  const { exitCode } = await mcsp(["bench", "random:a4-n10-s1", `--out=${out}`]);
  assert.deepEqual([exitCode, readFileSync(out, "utf8")], [2, "mine\n"]);
});

test("the test split has 200 checked instances, and shares no seed with tuning", async () => {
  const testSplit = splitOf("test");
  const tuningSeeds = new Set([...splitOf("train"), ...splitOf("heldOut")].map(({ seed }) => seed));
  assert.equal(testSplit.filter(({ seed }) => !tuningSeeds.has(seed)).length, 200);
  const args = [
    "bench",
    "--test-split",
    "--length=2000",
    "--alphabet=100",
    "--per-cell=2",
    "--algorithm=greedy",
  ];
  assert.match((await mcsp(args, { cwd: scratch() })).stdout, /\| 100 +\| 2000 \| greedy +\| 2 /);
  const damaged = copyOfBuild();
  file("", "tuning/test-split.sha256", damaged.root);
  assert.match((await damaged.mcsp(args, { cwd: scratch() })).stderr, /does not match its checksum/);
});

test("a second bench on one file is refused, and a stopped one prints the command that goes on", async () => {
  const cwd = scratch();
  const words = ["bench", "random:a10-n2000-s1", "--time-limit=600", "--out=my runs.csv"];
  const running = mcsp(words, { cwd });
  await until(() => existsSync(join(cwd, "my runs.csv")), "the first to begin");
  const second = await mcsp([...words, "--seed=2"], { cwd });
  assert.equal(second.exitCode, 2);
  assert.match(second.stderr, /my runs.csv: another process is adding runs/);
  running.kill("SIGINT");
  const { exitCode, stderr } = await running;
  assert.deepEqual([exitCode, readdirSync(cwd)], [130, ["my runs.csv"]]);
  assert.match(
    stderr,
    /to go on, run: mcsp bench random:a10-n2000-s1 --time-limit=600 '--out=my runs.csv'\n$/,
  );
});

test("the test split has any alphabets and lengths that generate has", async () => {
  const words = [
    "bench",
    "--test-split",
    "--alphabet=4,20",
    "--length=50",
    "--per-cell=1",
    "--algorithm=greedy",
    "--out=-",
  ];
  assert.deepEqual(
    rowsOf((await mcsp(words)).stdout).map(({ instance }) => instance),
    ["random:a4-n50-s1001", "random:a20-n50-s1001"],
  );
});

test("on a real clock, nothing that our search finds after the limit counts", async () => {
  const words = [
    "random:a10-n4000-s1",
    "--algorithm=rvns,auto",
    "--clock=cpu",
    "--time-limit=0.6",
    "--runs=2",
    "--out=-",
  ];
  for (const { trace } of rowsOf((await mcsp(["bench", ...words])).stdout))
    assert.ok(
      trace
        .split(" ")
        .slice(1)
        .every((point) => Number.parseFloat(point) <= 0.6),
      trace,
    );
});

test("one run has one gap, in bench and in compare", async () => {
  const cwd = scratch();
  const words = ["bench", "random:a10-n2000-s1001", "--algorithm=maxsum", "--iterations=3"];
  const [gap] = (await mcsp(words, { cwd })).stdout.match(/[\d.]+%/);
  assert.match((await mcsp(["compare", "bench.csv"], { cwd })).stdout, new RegExp(`\\| ${gap} +\\|\\n`));
});

test("bench writes its CSV to standard output, and the summary then to stderr", async () => {
  for (const out of ["/dev/stdout", "-"]) {
    const { stdout, stderr } = await mcsp(["bench", "random:a4-n10-s1", `--out=${out}`], { timeout: 30000 });
    assert.equal(rowsOf(stdout).length, 1);
    assert.match(stderr, /mean cost/);
  }
});

test("bench does not record a run that a signal cut short", NEEDS_PROC, async () => {
  const cwd = scratch();
  const running = mcsp(["bench", "random:a10-n2000-s1", "--time-limit=600"], { cwd });
  const isSearching = (pid) => /^[^\0]*node\0[^\0]*job.cjs/.test(commandOf(pid)) && cpuTicksOf(pid) > 60;
  await until(() => processesIn(cwd).some(isSearching), "the run");
  const solver = processesIn(cwd).find(isSearching);
  process.kill(Number(solver), "SIGTERM");
  assert.match((await running).stderr, /stopped by SIGTERM/);
  assert.deepEqual(rowsOf(readFileSync(join(cwd, "bench.csv"), "utf8")), []);
});

test("rows are not reused once the values behind a configuration's name have changed", async () => {
  const { root: cwd, mcsp } = copyOfBuild();
  const rowsAfterBench = async () => {
    await mcsp(["bench", "random:a4-n50-s1", "--algorithm=rvns", "--iterations=1"], { cwd });
    return rowsOf(readFileSync(join(cwd, "bench.csv"), "utf8")).length;
  };
  assert.deepEqual([await rowsAfterBench(), await rowsAfterBench()], [1, 1]);
  file('{"version": 1, "parameters": {"d_min": 0.5}}', "tuning/a10-small/rvns.json", cwd);
  assert.equal(await rowsAfterBench(), 2);
  rmSync(join(cwd, "tuning/a10-small/rvns.json"));
  assert.equal(await rowsAfterBench(), 3);
});

test("bench passes each warning on, once", async () => {
  const words = [
    "bench",
    "random:a10-n50-s1",
    "--runs=2",
    "--algorithm=cmsa",
    "--config=paper",
    "--d-min=0.2",
    "--iterations=1",
    "--out=-",
  ];
  const { stderr } = await mcsp(words);
  for (const warning of [/^mcsp: cmsa paper: the paper gives no values/gm, /--d-min has no effect on cmsa/g])
    assert.equal(stderr.match(warning).length, 1);
});

test("bench and features read subfolders and lists, and skip with a notice what is no instance", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "data/deep"), { recursive: true });
  symlinkSync("..", join(cwd, "data/deep/loop"));
  for (const name of ["a.txt", "deep/b.txt"]) file("AB\nBA\n", `data/${name}`, cwd);
  for (const name of ["README.txt", "LICENSE", ".hidden", "deep/notes.md"])
    file("words", `data/${name}`, cwd);
  const features = await mcsp(["features", "data"], { cwd });
  assert.deepEqual(features.stdout.match(/^data[^,]*/gm), ["data/a.txt", "data/deep/b.txt"]);
  assert.equal(features.stderr.match(/skipped/g).length, 4);
  file("# mine\r\ndata/a.txt\r\nrandom:a4-n9-s1\r\n", "list.txt", cwd);
  await mcsp(["bench", "list.txt", "data", "--algorithm=greedy"], { cwd });
  assert.equal(rowsOf(readFileSync(join(cwd, "bench.csv"), "utf8")).length, 3);
  file("data/a.txt\ndata/gone.txt\n", "list.txt", cwd);
  assert.match((await mcsp(["features", "list.txt"], { cwd })).stderr, /list.txt: .*no file data\/gone.txt/);
});

test("a dry run prices the runs that the file lacks, and writes nothing", async () => {
  const out = join(scratch(), "runs.csv");
  const bench = (...words) => mcsp(["bench", "--test-split", "--time-limit=600", `--out=${out}`, ...words]);
  const all = await bench("--algorithm=greedy,rvns,cmsa", "--backend=slurm", "--parallel=100", "--dry-run");
  assert.match(
    all.stdout,
    /: 600 runs are to be made.*Up to 66.78 CPU hours; about 40 min of wall time.*queue/s,
  );
  assert.ok(!existsSync(out));
  await bench("--algorithm=greedy", "--length=2000", "--per-cell=1");
  assert.match(
    (await bench("--algorithm=greedy", "--length=2000", "--per-cell=2", "--dry-run")).stdout,
    /: 2 runs/,
  );
});

test("a list entry may have its own limit, which a dry run counts, but not its own algorithm", async () => {
  const bench = (entry, ...more) => [
    "bench",
    file(`random:a4-n50-s1 ${entry}\n`),
    "--algorithm=rvns",
    "--out=-",
    ...more,
  ];
  await assertRefused(bench("--algorithm=greedy"), /--algorithm belongs to the command/);
  assert.match((await mcsp(bench("--time-limit=3600", "--dry-run"))).stdout, /Up to 1.00 CPU hours/);
});

test("a folder's own bench file is no instance, and a whole last row needs no newline", async () => {
  const cwd = scratch();
  file("AGACTG\nACTAGG\n", "line\nbreak.txt", cwd);
  const bench = (runs) => mcsp(["bench", ".", "--algorithm=greedy", `--runs=${runs}`], { cwd });
  const csv = () => readFileSync(join(cwd, "bench.csv"), "utf8");
  await bench(1);
  const first = csv();
  file(first.slice(0, -1), "bench.csv", cwd);
  assert.equal((await bench(2)).stderr, "");
  const second = csv();
  assert.deepEqual([second.startsWith(first), rowsOf(second).length], [true, 2]);
  file(second.slice(0, first.length + 6), "bench.csv", cwd);
  assert.match((await bench(2)).stderr, /last row was cut short/);
  assert.deepEqual([csv().startsWith(first), rowsOf(csv()).length], [true, 2]);
});

test("wherever a file of runs is cut off, the rows before the cut are kept, and no part of a row", async () => {
  const words = [
    "bench",
    file("AGACTG\nACTAGG\n", 'a,"\nb'),
    "random:a4-n300-s1",
    "--iterations=9",
    "--runs=2",
    "--out=-",
  ];
  const { stdout: csv } = await mcsp(words);
  const whole = rowsOf(csv);
  const resultOf = ({ note: _, ...result }) => result;
  for (let end = csv.indexOf("\n") + 1; end < csv.length; end++) {
    const rows = rowsOf(csv.slice(0, end));
    assert.deepEqual(rows.map(resultOf), whole.slice(0, rows.length).map(resultOf), String(end));
    assert.ok(rows.length >= csv.slice(0, end).split(",\n").length - 1, String(end));
  }
});

test("a row of 16 columns is cut off if its trace ends in a time, and a damaged row before the last is refused", () => {
  const [header] = readFileSync(join(ROOT, "test/released/06a482a/runs.csv"), "utf8").split("\n");
  const row = (trace) => `a,0123456789ab,auto,,1,9,2,tuned,3,3,true,4,3.2,1,0,${trace}`;
  const whole = row("0.1:5 3.2:3");
  assert.equal(rowsOf([header, whole, whole].join("\n")).length, 2);
  assert.equal(rowsOf([header, whole, row("0.1:5 3")].join("\n")).length, 1);
  for (const trace of ["0.1:5", "0x:5 3.2:3", "0.1:five 3.2:3", "0.1 3.2:3"])
    assert.throws(() => rowsOf([header, whole, row(trace), whole, ""].join("\n")), /row 2 is damaged/, trace);
});

test("the summary's gaps are to an instance's best bound, and a run without gain is counted and noted", async () => {
  const words = [
    "random:a10-n2000-s1",
    "--algorithm=auto,rvns",
    "--config=defaults",
    ...["--bound-share=0", "--d-min=0", "--d-max=0"],
    "--clock=work",
    "--time-limit=0.3",
  ];
  const { stdout, stderr } = await mcsp(["bench", ...words, "--out=-"]);
  const rows = rowsOf(stdout);
  const bound = Math.max(...rows.map((row) => row.lower_bound));
  assert.notEqual(rows[0].lower_bound, rows[1].lower_bound);
  for (const { contender, cost } of rows)
    assert.match(stderr, new RegExp(`${contender} .*\\| ${(100 * (cost / bound - 1)).toFixed(2)}% `));
  assert.match(stderr, /\| rvns defaults .*\| 1 +\| 0 +\|$/m);
  assert.match(rows[1].note, /nothing better than greedy's/);
});
