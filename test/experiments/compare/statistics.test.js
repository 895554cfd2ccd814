import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { holm, signedRankTest } from "../../../dist/experiments/compare/wilcoxon.js";
import { createRandom } from "../../../dist/support/random.js";
import { exec, file, ROOT } from "../../helpers.js";
import { csv, HEADER, linesOf } from "./helpers.js";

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

test("mean ranks, Friedman's p and the pooled deviation are R's", async () => {
  const random = createRandom(2);
  const draw = (shift) => 100 + Math.round(4 * random() + shift);
  const files = [3, 4, 5, 8].map((count) =>
    csv(
      HEADER,
      ...Array.from(
        { length: 24 * count },
        (_, i) => `set/${Math.floor(i / count / 2)},c${i % count},${draw((i % count) / 3)}`,
      ),
    ),
  );
  const inR = `for (path in commandArgs(TRUE)) {
    runs <- read.csv(path)
    means <- tapply(runs$cost, runs[1:2], mean)
    deviations <- sqrt(colMeans(tapply(runs$cost, runs[1:2], var)))
    cat(sprintf("%.12g", c(friedman.test(means)$p.value, rowMeans(apply(means, 1, rank)), deviations)), "")
  }`;
  const theirs = (await exec("Rscript", ["--vanilla", "-e", inR, ...files])).stdout.trim().split(" ");
  const ours = (await Promise.all(files.map((path) => analyse([path])))).flatMap(
    ({ families: [{ friedman }], rows }) => [
      ...[friedman.pValue, ...friedman.ranks],
      ...rows[0].cells.map(({ deviation }) => deviation),
    ],
  );
  assert.equal(ours.length, theirs.length);
  for (const [i, value] of ours.entries())
    assert.ok(Math.abs(value / theirs[i] - 1) < 1e-5, `${value} against ${theirs[i]}`);
});

test("the test ranks relative differences, so that long instances do not decide it", async () => {
  const rows = [
    [54, 50],
    [106, 100],
    [990, 1000],
    [1989, 2000],
    [2988, 3000],
  ];
  const path = csv("instance,winner,rival", ...rows.map((costs, i) => `p${i},${costs}`));
  // The two losses have the highest ranks, 9 of 15, which 13 of the 32 choices of signs reach.
  assert.deepEqual(await linesOf("pair", "instances wins ties losses p", path), ["5,3,0,2,0.8125"]);
});

test("the tests are made for each alphabet or class too, each with its own correction", async () => {
  const rows = [10, 100].flatMap((letters) =>
    [1, 2, 3, 4, 5, 6].map(
      (seed) => `a${letters}-n50-s${seed},${letters === 10 ? 30 - seed : 30 + seed},30,40`,
    ),
  );
  const path = csv("instance,A,B,C", ...rows);
  assert.deepEqual(
    (await linesOf("group_pair", "group contender rival wins losses p p_holm", path)).filter((line) =>
      line.includes("A,B"),
    ),
    ["10 letters,A,B,6,0,0.03125,0.09375", "100 letters,A,B,0,6,0.03125,0.09375"],
  );
  assert.equal((await linesOf("pair", "p", path))[0], "1");
  assert.deepEqual(
    (await linesOf("rank", "group contender mean_rank", path)).filter((line) => line.includes(",A,")),
    ["all,A,1.5", "10 letters,A,1", "100 letters,A,2"],
  );
  const classes = csv("class,instance,A,B", "x,1,5,6", "x,2,5,6", "y,1,7,6", "y,2,7,6");
  assert.deepEqual(await linesOf("group_pair", "group wins losses", classes), ["x,2,0", "y,0,2"]);
});

test("a campaign's held-out runs give that campaign's p, with one limit or several", async () => {
  const results = ["benchmarks/data", "test/released"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith("held-out.csv"))
      .map((name) => join(ROOT, folder, name)),
  );
  assert.ok(results.length > 12);
  const namesOf = ({ contender, rival }) =>
    [contender, rival].map((name) => name.replace(/ \(.*/, "")).sort();
  for (const path of results) {
    // A lead is a share of the later contender's cost, and a campaign measures the winner's leads.
    const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split("\n");
    rows.sort((a, b) => b.includes(",winner,") - a.includes(",winner,"));
    const { families } = await analyse([file([header, ...rows].join("\n"), "held-out.csv")]);
    const { pairs } = families.find(({ name }) => name.endsWith("limits")) ?? families[0];
    for (const { rival, pValue } of JSON.parse(readFileSync(join(dirname(path), "configuration.json")))
      .heldOut) {
      const pair = pairs.find((one) => isDeepStrictEqual(namesOf(one), ["winner", rival].sort()));
      assert.equal(Number(pair?.pValue.toPrecision(3)), pValue, `${path}: ${rival}`);
    }
  }
});
