// The benchmark of speed and memory: whole processes under GNU time, one at a time.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { generateText } from "../dist/model/generate.js";
import { createRandom, shuffle } from "../dist/model/random.js";
import { fromCsv, toCsv } from "../dist/output/csv.js";
import { MCSP } from "../dist/tuning/bench/bench.js";

const OUT = "docs/results/speed.csv";

const random = (length, alphabetSize = 10) => generateText({ length, alphabetSize, seed: 1001 });

function cutAndShuffled(length, count) {
  const [first] = random(length, 4).split("\n");
  const draw = createRandom(1);
  const cuts = Array.from({ length: count - 1 }, () => Math.floor(draw() * length)).sort((a, b) => a - b);
  const parts = [0, ...cuts].map((start, i) => first.slice(start, cuts[i]));
  return `${first}\n${shuffle(parts, draw).join("")}\n`;
}

/** Each instance with the flags of its runs. */
const CASES = [
  [
    "10 letters, n = 20,000",
    () => random(20_000),
    [
      "--algorithm=greedy",
      "--time-limit=1",
      "--algorithm=maxsum",
      "--algorithm=rvns --time-limit=60",
      "--algorithm=cmsa --time-limit=60",
    ],
  ],
  ["10 letters, n = 200,000", () => random(200_000), ["--time-limit=60"]],
  ["10 letters, n = 2,000,000", () => random(2_000_000), ["--algorithm=greedy", "--time-limit=20"]],
  ["10 letters, n = 5,000,000", () => random(5_000_000), ["--algorithm=greedy"]],
  ["4 letters, n = 200,000, cut in 50", () => cutAndShuffled(200_000, 50), [""]],
  ["200,000 times A", () => `${"A".repeat(200_000)}\n`.repeat(2), [""]],
  ["100,000 times AB, and BA", () => `${"AB".repeat(100_000)}\n${"BA".repeat(100_000)}\n`, [""]],
];

async function measure(path, flags) {
  const command = [...MCSP, "solve", path, "--json", ...flags.split(" ").filter(Boolean)];
  const { stdout, stderr } = await execa("time", ["--format=%e %M", ...command], {
    env: { NODE_EXTRA_CA_CERTS: undefined },
  });
  const [seconds, kilobytes] = stderr.split(" ");
  const { cost, lowerBound } = JSON.parse(stdout);
  return { cost, bound: lowerBound, seconds, megabytes: Math.round(Number(kilobytes) / 1024) };
}

const rows = existsSync(OUT) ? fromCsv(readFileSync(OUT, "utf8")) : [];
const folder = mkdtempSync(join(tmpdir(), "mcsp-speed-"));
for (const [instance, text, runs] of CASES) {
  for (const flags of runs) {
    if (rows.some((row) => row.instance === instance && row.flags === flags)) continue;
    const path = join(folder, "instance.txt");
    writeFileSync(path, text());
    rows.push({ instance, flags, ...(await measure(path, flags)) });
    writeFileSync(OUT, toCsv(rows, true));
  }
}
rmSync(folder, { recursive: true });
