import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fromCsv } from "../../../dist/support/files/csv.js";
import { assertRefused, mcsp, ROOT, scratch } from "../../helpers.js";
import { compared, csv, HEADER, linesOf } from "./helpers.js";

const tableLines = async (...input) =>
  (await compared("markdown", ...input))
    .replace(/ +/g, " ")
    .split("\n")
    .filter((line) => /^\| [^-]/.test(line));

test("runs are averaged first, and a mean that lacks instances is not the best", async () => {
  const path = csv(
    `${HEADER},seed,seconds_to_best,lower_bound`,
    "random:a100-n20-s1,A,18,1,1,",
    "random:a10-n20-s1,A,10,1,1,7",
    "random:a10-n20-s1,A,14,2,3,8",
    "random:a10-n20-s2,A,6,1,4,5",
    "x/a10-n20-s1.txt,B,13,1,,",
    "a10-n20-s2,B,6,1,,",
    "a10-n20-s2,C,5,1,,",
  );
  assert.deepEqual(await tableLines(path), [
    "| letters | n | A: mean | sd | time | B: mean | C: mean |",
    "| 10 | 20 | **9.0** | 2.8 | 3.00 | 9.5 | 5.0 (1 of 2) |",
    "| 100 | 20 | 18.0 | | 1.00 | | |",
    "| letters | n | bound | A: above bound | B: above bound | C: above bound |",
    "| 10 | 20 | 6.5 | 35.00% | 41.25% | 0.00% |",
    "| 100 | 20 | | | | |",
    "| contender | rival | wins | ties | losses | mean lead | p | p after Holm |",
    "| A | B | 1 | 1 | 0 | 3.85% | 1 | 1 |",
    "| A | C | 0 | 0 | 1 | -20.00% | 1 | 1 |",
    "| B | C | 0 | 0 | 1 | -20.00% | 1 | 1 |",
  ]);
});

test("times and deviations keep to three digits, so that three contenders fit an article", async () => {
  const path = csv(
    `${HEADER},seed,seconds_to_best`,
    ...["p,A,1000,1,599.6", "p,A,1200,2,599.6", "p,B,1000,1,9.996", "p,B,1020,2,9.996"],
  );
  assert.equal((await tableLines(path))[1], "| p | 1100.0 | 141 | 600 | **1010.0** | 14.1 | 10.0 |");
  const contender = "@{\\hspace{9pt}}r@{\\hspace{4pt}}r@{\\hspace{4pt}}r";
  assert.ok((await compared("tabular", path)).startsWith(`\\begin{tabular}{@{}l${contender.repeat(2)}@{}}`));
});

test("a flag chooses the columns, among them the gain over one contender", async () => {
  const path = csv(
    `${HEADER},time_limit`,
    "s/p,Greedy,200,1",
    "s/p,mine,150,600",
    "s/p,mine,170,600",
    "s/p,yours,,600",
  );
  const { stdout } = await mcsp([
    "compare",
    path,
    "--columns=gain:greedy,best,runs,mean",
    "--output=tabular",
  ]);
  assert.match(stdout, /^class & best & runs & mean & gain & best & runs & mean & runs & mean \\/m);
  assert.match(stdout, /^s & 200.0 & 1 & 200.0 & 20.0\\% & 150.0 & 2 & \\textbf\{160.0\} & 1 & failed /m);
  assert.match(stdout, /Greedy\\\\\\footnotesize \(1 s\).*mine\\\\\\footnotesize \(600 s\)/);
  await assertRefused(["compare", path, "--columns=gain:theirs"], /no one contender is named "theirs"/);
  await assertRefused(["compare", path, "--columns=worst"], /--columns takes mean, /);
});

test("rows are folders where there are any, and a flag chooses", async () => {
  const path = csv(
    "instance,alphabet,n,A",
    "dna/1,4,607,131",
    "dna/2,4,614,139",
    "kin/1,4,607,20",
    "kin/2,4,614,18",
  );
  const rows = (kind) => linesOf("mean", "class length instance mean_cost", path, {}, kind);
  assert.deepEqual(await rows(), ["dna,,,135", "kin,,,19"]);
  assert.deepEqual(await rows("size"), [",607,,75.5", ",614,,78.5"]);
  assert.equal((await rows("instance"))[1], ",,dna/2,139");
  assert.equal(Number((await linesOf("mean", "sd", path))[1]), Math.SQRT2);
});

test("each test instance has a best known cost that its command repeats, and a run that beats it is named", async () => {
  const known = fromCsv(readFileSync(join(ROOT, "tuning/best-known.csv"), "utf8"));
  assert.equal(known.length, 200);
  const quick = known.find(({ instance }) => instance === "random:a100-n4000-s1001");
  assert.equal((await mcsp(quick.command.split(" ").slice(1))).stdout.trim(), quick.cost);
  const [{ instance, cost, lower_bound }] = known;
  const path = csv("instance,A,B", `${instance},${2 * cost},${lower_bound}`);
  assert.deepEqual(await linesOf("mean", "above_best_known above_bound", path), [
    `1,${(2 * cost) / lower_bound - 1}`,
    `${lower_bound / cost - 1},0`,
  ]);
  assert.deepEqual(await linesOf("note", "note", path), [`B beats the best known cost on ${instance}.`]);
});

test("names stay text in every format and in the plot", async () => {
  const path = csv(
    `${HEADER},trace`,
    "=1+1,<b>*a|b*</b>,2,0:5 700:2",
    "=1+1,\\input{x} 5% α--&_,3,",
    "=1+1,__proto__,4,",
  );
  assert.match((await tableLines(path))[0], /^\| instance \| \\<b\\>\\\*a\\\|b\\\*\\<\/b\\>: mean/);
  const tabular = await compared("tabular", path);
  assert.match(
    tabular,
    /^\\begin\{tabular\}\{@\{\}lrrr@\{\}\}\n\\toprule\n.*\\bottomrule\n\\end\{tabular\}\n$/s,
  );
  assert.ok(tabular.includes("{\\texttt{\\symbol{92}}input\\{x\\} 5\\% (U+03B1)-{}-{}\\&\\_}"), tabular);
  assert.ok(tabular.includes("\\cmidrule(lr){3-3}") && tabular.includes("=1+1 & \\textbf{2.0} & 3.0 "));
  assert.match(await compared("latex", path), /^\\documentclass.* & 33\.33\\% & .*\\end\{document\}\n$/s);
  assert.match(await compared("csv", path), /^mean,,,'=1\+1,/m);
  const plot = join(scratch(), "plot.svg");
  assert.equal((await mcsp(["compare", path, `--plot=${plot}`])).exitCode, 0);
  const svg = readFileSync(plot, "utf8");
  assert.match(svg, />1,000<.*&lt;b&gt;\*a.*>__proto__</s);
  assert.ok(new Set(svg.match(/stroke-dasharray="[^"]+"/g)).size >= 2);
  await assertRefused(["compare", csv(HEADER, "a,A,1"), `--plot=${plot}`], /--plot needs/);
  for (const trace of ["0:9 1:8", "0:9 1:", "0:9 1", "0:4 1:5"])
    await assertRefused(
      ["compare", csv(`${HEADER},trace`, `a,A,5,${trace}`), `--plot=${plot}`],
      /line 2 has a trace that is cut short/,
    );
  assert.equal(readFileSync(plot, "utf8"), svg);
});
