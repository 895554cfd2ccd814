import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { renderPlot } from "../../dist/formats/pictures/plot.js";
import { generate, solve } from "../../dist/index.js";
import { assertRefused, EXAMPLE, exec, file, mcsp, ROOT, scratch } from "../helpers.js";

const output = async (...args) => (await mcsp(["solve", ...args])).stdout;
const CIRCLES = file(">A\n1 2 3 4 )\n5 |\n>B\n-1 -4 2 3 )\n5 |\n");

test("--output=blocks is a table, with the cuts, the bound and the gap", async () => {
  assert.equal(
    await output(EXAMPLE, "--output=blocks"),
    `block  first  second  length  letters
    1    1-2     4-5       2  AG
    2    3-5     1-3       3  ACT
    3    6-6     6-6       1  G

3 blocks, lower bound 3, gap 0 (optimal)
2 cuts in each string
`,
  );
  assert.match(await output(CIRCLES, "--output=blocks"), /A.1:4-1 +B.1:1-2 +- +2 +4 1\n.*\n2 cuts in each/s);
  const long = "AB".repeat(50);
  assert.match(
    await output(file(`${long}\n${long}x\n`), "--unrelated", "--output=blocks"),
    /(AB){10}\.\.\.(AB){10}\n.*0 and 1 cuts.*0 and 1 letters left/s,
  );
});

test("--output=paf has twelve columns, the records' names and the strand, and cuts a block that wraps", async () => {
  const rowsOf = async (...args) =>
    (await output(...args, "--output=paf")).replaceAll("\t", " ").trim().split("\n");
  assert.deepEqual(await rowsOf(file(">q one\nAACCG\n>t\nGGTTG\n"), "--reversals=signed"), [
    "q 5 0 4 - t 5 0 4 4 4 255",
    "q 5 4 5 + t 5 4 5 1 1 255",
  ]);
  assert.deepEqual(await rowsOf(CIRCLES), [
    "A.1 4 1 3 + B.1 4 2 4 2 2 255",
    "A.1 4 3 4 - B.1 4 1 2 1 1 255",
    "A.1 4 0 1 - B.1 4 0 1 1 1 255",
    "A.2 1 0 1 + B.2 1 0 1 1 1 255",
  ]);
});

test("no two sequences have the same name in PAF", async () => {
  const paths = [file(">x one\nAAAC\n>x two\nGGTT\n"), file(">x\nAAAC\n>y\nGGTT\n")];
  const rows = (await output(...paths, "--chromosomes", "--output=paf")).trim().split("\n");
  assert.deepEqual(
    rows.map((row) => row.split("\t")).map((cells) => [cells[0], cells[5]]),
    [
      ["x", "x_3"],
      ["x_2", "y"],
    ],
  );
});

test("in a dot plot a block rises from where it begins, and a reversed one falls", () => {
  const instance = generate({ length: 340, alphabetSize: 4, seed: 1 });
  const blocks = [
    { start1: 0, start2: 240, length: 100 },
    { start1: 100, start2: 0, length: 240, reversed: true },
  ];
  // The frame is 680 wide, with the origin at (90, 730).
  const svg = renderPlot({ instance, blocks });
  assert.match(svg, /d="M90 250L290 50" stroke="#0b6bcb"/);
  assert.match(svg, /d="M290 250L770 730" stroke="#d9730d"/);
});

test("a plot has a ribbon for each block, keeps names as text, and replaces only an older plot", async () => {
  const plot = join(scratch(), "plot.svg");
  const instance = file("><script>\na b -c |\n>&\nc a b |\n");
  for (const _ of [1, 2]) assert.equal(await output(instance, `--plot=${plot}`), "2\n");
  const svg = readFileSync(plot, "utf8");
  assert.deepEqual(svg.match(/(?<=Z" fill=")#\w+/g), ["#0b6bcb", "#d9730d"]);
  assert.doesNotMatch(svg, /<script|&(?!#)|NaN/);
  await assertRefused(["solve", EXAMPLE, `--plot=${file("<svg/>", "mine.svg")}`], /not a plot/);
  await assertRefused(["solve", EXAMPLE, "--plot=x.png"], /ends in .svg/);
  await assertRefused(["solve", EXAMPLE, `--plot=${plot}/none/x.svg`], /no such file/);
});

test("the plot of many short blocks stays small", async () => {
  const instance = generate({ length: 200_000, alphabetSize: 4, seed: 1 });
  const svg = renderPlot({ instance, ...(await solve(instance, { algorithm: "greedy" })) });
  assert.ok(svg.length < 600_000 && svg.includes("fill-opacity") && !svg.includes("NaN"));
});

test("verify shows a stored report as solve showed it, but for its bound", async () => {
  const stored = file(await output(CIRCLES, "--json"));
  const claimed = (text) =>
    text.replace(/, lower bound 3, .*/, "; the file claims a lower bound of 3, which is not checked");
  for (const form of ["--output=blocks", "--output=paf"])
    assert.equal(
      (await mcsp(["verify", CIRCLES, stored, form])).stdout,
      claimed(await output(CIRCLES, form)),
    );
  await assertRefused(["solve", EXAMPLE, "--json", "--output=paf"], /not both/);
});

test("the status line ticks by itself, and its last state stays", async () => {
  const program = `import { followRun } from "./dist/cli/status.js";
    process.stderr.isTTY = true;
    let seconds = 1;
    const status = followRun("read FASTA", () => seconds);
    status.update({ cost: 11, lowerBound: 10 });
    seconds = 2;
    setTimeout(status.stop, 150);`;
  const { stderr } = await exec(process.execPath, ["--input-type=module", "-e", program], { cwd: ROOT });
  const at = (seconds) => `${seconds}.0 s: 11 blocks, lower bound 10, gap 1 (10.00%)`;
  const states = new Set(stderr.split("\r\x1b[K"));
  assert.deepEqual([...states], ["mcsp: read FASTA\n", at(1), at(2), `${at(2)}\n`]);
});

test("a log file gets a line of progress at each tenth of the runs, but not within five seconds of the last", async () => {
  const program = `import { createProgress } from "./dist/cli/status.js";
    let seconds = 0;
    performance.now = () => 1000 * seconds;
    const show = createProgress(100);
    for (const [at, done] of [[0, 0], [2, 10], [10, 20], [20, 25], [30, 30], [40, 100]]) {
      seconds = at;
      show("race", done);
    }`;
  const { stderr } = await exec(process.execPath, ["--input-type=module", "-e", program], { cwd: ROOT });
  assert.equal(stderr, "20 of 100 runs, about 40 s left (race)\n30 of 100 runs, about 70 s left (race)\n");
});

test("help begins with examples, and only a near flag is suggested", async () => {
  const { stdout } = await mcsp(["help", "solve"]);
  assert.ok(stdout.startsWith("Examples:\n  mcsp solve") && stdout === (await output("--help")));
  for (const flag of ["--blocks", "-t"]) await assertRefused(["solve", EXAMPLE, flag], /"; see --help/);
  await assertRefused(["solve", EXAMPLE, "--time"], /did you mean --time-limit/);
});
