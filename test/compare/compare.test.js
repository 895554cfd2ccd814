import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { analyse } from "../../dist/compare/analyse.js";
import { FORMATS } from "../../dist/compare/format.js";
import { readRuns } from "../../dist/compare/read.js";
import { holm, signedRankTest } from "../../dist/compare/wilcoxon.js";
import { fromCsv } from "../../dist/files/csv.js";
import { sha256 } from "../../dist/model/checksum.js";
import { createRandom } from "../../dist/model/random.js";
import { assertRefused, exec, file, mcsp, ROOT, scratch } from "../helpers.js";

const csv = (...lines) => file(`${lines.join("\n")}\n`, "runs.csv");
const compared = async (format, ...paths) => FORMATS[format](analyse(await readRuns(paths)));
const squeezed = async (...paths) => (await compared("markdown", ...paths)).replace(/ +/g, " ").split("\n");

// With equal differences, wilcox.test approximates. So for few of those, R counts all the ways to give signs to its ranks.
const IN_R = `
p <- sapply(strsplit(readLines("stdin"), " "), function(words) {
  d <- as.numeric(words)
  d <- d[d != 0]
  if (length(d) >= 50 || !anyDuplicated(abs(d))) return(wilcox.test(d)$p.value)
  r <- rank(abs(d))
  sums <- as.matrix(expand.grid(rep(list(0:1), length(d)))) %*% r
  min(1, 2 * min(mean(sums <= sum(r[d > 0])), mean(sums >= sum(r[d > 0]))))
})
cat(sprintf("%.12g", c(p, p.adjust(p, "holm"))))`;

test("p-values are R's, with ties and zeros, and so is Holm's correction", async () => {
  const random = createRandom(1);
  const draw = (count, spread, shift) =>
    Array.from({ length: count }, () => Math.round(spread * (random() - shift)));
  const samples = [0.5, 0.35, 0.8].flatMap((shift) => [
    ...[1, 2, 9, 30, 49, 50].map((count) => [...draw(count, 1e9, shift), 0]),
    ...[5, 8, 14, 80, 400].map((count) => [...draw(count, 7, shift), 1, -1]),
  ]);
  const { stdout } = await exec("Rscript", ["--vanilla", "-e", IN_R], {
    input: `${samples.map((one) => one.join(" ")).join("\n")}\n`,
  });
  const ours = samples.map((one) => signedRankTest(one).pValue);
  const theirs = stdout.split(" ").map(Number);
  assert.equal(theirs.length, 2 * samples.length);
  for (const [i, p] of [...ours, ...holm(ours)].entries())
    assert.ok(Math.abs(p / theirs[i] - 1) < 1e-5, `${i}: ${p} against ${theirs[i]}`);
});

test("seeds are averaged first, and a mean that lacks instances is not the best", async () => {
  const lines = await squeezed(
    csv(
      "instance,contender,cost,seed,seconds_to_best,lower_bound",
      "random:a100-n20-s1,A,18,1,1,",
      "random:a10-n20-s1,A,10,1,1,7",
      "random:a10-n20-s1,A,14,2,3,8",
      "random:a10-n20-s2,A,6,1,4,5",
      "x/a10-n20-s1.txt,B,13,1,,",
      "a10-n20-s2,B,6,1,,",
      "a10-n20-s2,C,5,1,,",
      "./own.txt,B,3,1,,",
      "own.txt,C,3,1,,",
    ),
  );
  assert.deepEqual(
    lines.filter((line) => /^\| [^-]/.test(line)),
    [
      "| letters | n | instance | A | time | B | C | bound |",
      "| 10 | 20 | | **9.0** | 3.00 | 9.5 | 5.0 (1 of 2) | 6.5 |",
      "| 100 | 20 | | **18.0** | 1.00 | | | |",
      "| | | own.txt | | | **3.0** | **3.0** | |",
      "| contender | rival | wins | ties | losses | mean lead | p | p after Holm |",
      "| A | B | 1 | 1 | 0 | 3.85% | 1 | 1 |",
      "| A | C | 0 | 0 | 1 | -20.00% | 1 | 1 |",
      "| B | C | 0 | 1 | 1 | -10.00% | 1 | 1 |",
    ],
  );
  assert.deepEqual(lines.filter((line) => line.startsWith("Note")).slice(1), [
    "Note: A has no run on own.txt.",
    "Note: B has no run on random:a100-n20-s1.",
    "Note: C has no run on random:a100-n20-s1, random:a10-n20-s1.",
  ]);
});

test("a pair's line of the CSV counts its wins, ties and losses", async () => {
  const path = csv("instance,contender,cost", "i,A,1", "i,B,2", "j,A,3", "j,B,3", "k,A,5", "k,B,4");
  const { instances, wins, ties, losses } = fromCsv(await compared("csv", path)).find(
    ({ kind }) => kind === "pair",
  );
  assert.deepEqual([instances, wins, ties, losses].map(Number), [3, 1, 1, 1]);
});

test("limits, clocks and builds that differ are named, and so are repeated runs and false bounds", async () => {
  const { results, notes } = analyse(
    await readRuns([
      csv(
        "instance,contender,cost,seed,checksum,flags,lower_bound",
        "i,A,9,1,c@1,'--algorithm=rvns --time-limit=3,",
        "i,A,8,1,c@1,'--algorithm=rvns --time-limit=10.0,",
        "i,B,9,1,c,--clock=work,",
        "i,B,7,1,c,--clock=work,8",
        "i,C,9,1,c@1,--iterations=5,",
      ),
    ]),
  );
  assert.deepEqual([...results.keys()], ["A --time-limit=3", "A --time-limit=10.0", "B", "C"]);
  assert.deepEqual(notes, [
    "A cost is below a lower bound, so one of them is wrong, on i.",
    "The limits differ: 3 s for A --time-limit=3; 10 s for A --time-limit=10.0, B; 5 iterations for C.",
    "The clocks differ: wall for A --time-limit=3, A --time-limit=10.0, C; work for B.",
    "The builds differ: 1 for A --time-limit=3, A --time-limit=10.0, C; before 1.3.0 for B.",
    "Of runs with the same instance, contender and seed, the last one counts; 1 are left out.",
  ]);
});

test("the columns of a bench file do not depend on which run ended first, and a user's own keep their order", async () => {
  const own = csv("instance,contender,cost", "i,z,1", "i,y,1");
  const bench = csv("instance,contender,cost,checksum", "i,rvns,1,c", "i,cmsa,1,c", "i,greedy,1,c");
  assert.equal([...analyse(await readRuns([own, bench])).results.keys()].join(), "z,y,cmsa,greedy,rvns");
});

test("the bench files of every release are read", async () => {
  for (const release of readdirSync(join(ROOT, "test/released"))) {
    const path = join(ROOT, "test/released", release, "runs.csv");
    const costs = (runs) =>
      runs.map(({ instance, contender, cost }) => `${basename(instance)} ${contender} ${cost}`).sort();
    assert.deepEqual(costs(await readRuns([path])), costs(fromCsv(readFileSync(path, "utf8"))));
    assert.match((await mcsp(["compare", path])).stdout, /^\| letters \| n /);
  }
});

test("a spreadsheet's spellings give the same runs", async () => {
  const plain = await readRuns([csv("instance,contender,cost,seconds_to_best", "i,A,1200,1.25", "j,A,3,")]);
  for (const lines of [
    ["\ufeffMy runs;;;", "Cost;Instance;Contender;Seconds to best\r", "1200;i;A;1,250\r", ";;;", "3;j;A;NA"],
    ["instance\tcontender\tcost\tseconds_to_best", "i\tA\t1.2e3\t1.250", "j\tA\t3.0\t"],
    ['"","instance","contender","cost","seconds_to_best"', '"1", "i", "A", 1200, 1.25', '"2","j","A",3,NA'],
  ])
    assert.deepEqual(await readRuns([csv(...lines)]), plain);
});

test("what cannot be read is refused with its line", async () => {
  const header = "instance,contender,cost";
  for (const [lines, message] of [
    [["name,cost", "a,1"], /runs.csv: no line names the columns instance, contender, cost/],
    [[header], /there is no run/],
    [[`${header},Cost`, "a,A,1,2"], /two columns are named "cost"/],
    [[header, "a,A,1", "a,A,1,200"], /line 3 has 4 cells for 3 columns/],
    [[header, "a,A"], /line 2 has 2 cells/],
    [[header, 'a,A,"1,200"'], /line 2 has "1,200" for cost/],
    [["instance;contender;cost", "a;A;1.200"], /line 2 has "1.200" for cost/],
    [[header, "a,A,"], /line 2 lacks/],
    [[header, 'a,"A,1'], /quotation mark/],
    [[`${header},trace`, "a,A,1,0:1 2"], /line 2 has a trace/],
    [[header, ...Array.from({ length: 51 }, (_, i) => `a,${i},1`)], /51 contenders, and the most is 50/],
    [[header, "a,A,1\n".repeat(500_001)], /more than 500000 rows/],
  ])
    await assertRefused(["compare", csv(...lines)], message);
});

test("names stay text in every format and in the plot", async () => {
  const path = csv(
    "instance,contender,cost,trace",
    "=1+1,<b>*a|b*</b>,2,0:5 700:2",
    "=1+1,\\input{x} 5% α--,3,",
  );
  assert.equal((await squeezed(path))[0], "| instance | \\<b\\>\\*a\\|b\\*\\</b\\> | \\\\input{x} 5% α-- |");
  const latex = await compared("latex", path);
  assert.ok(latex.includes("& {\\symbol{92}}input\\{x\\} 5\\% (U+03B1)-{}-{} \\\\"), latex);
  assert.ok(latex.includes("=1+1 & \\textbf{2.0} & 3.0 \\\\") && latex.includes(" & 33.33\\% & "));
  const text = await compared("csv", path);
  assert.match(text, /^mean,,,'=1\+1,/m);
  assert.deepEqual(
    fromCsv(text).map(({ kind, instances, mean_cost, best, wins, p }) =>
      [kind, instances, mean_cost, best, wins, p].join(),
    ),
    ["mean,1,2,true,,", "mean,1,3,false,,", "pair,1,,,1,1"],
  );
  const plot = join(scratch(), "plot.svg");
  for (let time = 0; time < 2; time++)
    assert.equal((await mcsp(["compare", path, `--plot=${plot}`])).exitCode, 0);
  assert.match(readFileSync(plot, "utf8"), />700<.*&lt;b&gt;\*a/s);
  await assertRefused(["compare", csv("instance,contender,cost", "a,A,1"), `--plot=${plot}`], /--plot needs/);
  assert.match(readFileSync(plot, "utf8"), /<\/svg>/);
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
  const runs = await readRuns([
    csv("instance,contender,cost", `${out}/a10-n2000-s1001.txt,A,1`, `${changed},A,1`),
  ]);
  assert.deepEqual(
    runs.map(({ instance }) => instance),
    ["random:a10-n2000-s1001", changed],
  );
  mkdirSync(join(out, "more"));
  assert.match((await mcsp(["generate", "--split=held-out", `--out=${out}/more`])).stdout, /^40 instances/);
  for (const words of [["--split=test"], [`--out=${out}`], [...generate.slice(1), "--seed=2"]])
    await assertRefused(["generate", ...words], /give both --split and --out/);
});

test("names that differ only in their spelling are pointed out", async () => {
  const { notes } = analyse(
    await readRuns([csv("instance,contender,cost", "a b,mine,1", "a\u00a0b,MINE.,2", "a b,yours,2")]),
  );
  assert.deepEqual(notes, ["These names are nearly alike, and count as different: mine, MINE.."]);
});
