// Cost and memory of whole processes under GNU time, two at a time. The arguments are "grid", or "speed" and the genomes' folder.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { generateText } from "../dist/problem/generate.js";
import { fromCsv, toCsv } from "../dist/support/files/csv.js";
import { planted, REPEATS } from "../test/planted.js";

const [stage, genomes] = process.argv.slice(2);
const OUT = `benchmarks/data/${stage}.csv`;
const SEED = 1001;

const count = (number) => number.toLocaleString("en");
const random = (alphabetSize, length, ...runs) => [
  `${alphabetSize} letters, n = ${count(length)}`,
  () => [generateText({ length, alphabetSize, seed: SEED })],
  runs,
];
const cut = (family, length, blocks, runs = [""]) => [
  `${family}, n = ${count(length)}, cut in ${count(blocks)}`,
  () => [planted(family, length, blocks, SEED).join("\n")],
  runs,
];
const real = (name, paths, ...runs) => [
  name,
  () => paths.map((path) => readFileSync(join(genomes, path))),
  runs.map((flags) => `--unrelated ${flags}`.trim()),
];

const GRID_SIZES = { 4000: 250, 16000: 400, 24000: 800, 100000: 1250 };
const GRID_RUNS = [2, 10].map((seconds) => `--clock=work --time-limit=${seconds}`);
const GRID = REPEATS.flatMap((family) =>
  Object.entries(GRID_SIZES).map(([length, blocks]) => cut(family, Number(length), blocks, GRID_RUNS)),
);

/** Each instance with its files, and the flags of its runs. */
const CASES = [
  random(10, 20_000, "--algorithm=greedy", "--time-limit=1", ""),
  random(4, 200_000, "--time-limit=3", ""),
  random(4, 500_000, ""),
  random(4, 1_000_000, ""),
  random(4, 2_000_000, "--time-limit=25"),
  random(10, 2_000_000, "--time-limit=20"),
  random(10, 5_000_000, "--algorithm=greedy"),
  cut("random", 200_000, 50),
  ["100,000 times AB, and BA", () => [`${"AB".repeat(100_000)}\n${"BA".repeat(100_000)}\n`], [""]],
  ...(genomes
    ? [
        real(
          "H. pylori 26695 and J99, slices of 270 kb",
          ["genomes/H_pylori26695_Eslice.fasta", "genomes/H_pyloriJ99_Eslice.fasta"],
          "",
          "--time-limit=60",
        ),
        real(
          "M. mycoides CP001668 and CP010267, 1.1 Mb",
          ["genomes/NZ_CP001668.1.fa", "genomes/NZ_CP010267.1.fa"],
          "",
        ),
        real(
          "Plasmids CP042975 and MT035874",
          ["plasmids/NZ_CP042975.1.fna", "plasmids/NZ_MT035874.1.fna"],
          "--reversals=signed",
        ),
      ]
    : []),
];

async function measure(contents, flags) {
  const folder = mkdtempSync(join(tmpdir(), "mcsp-speed-"));
  const paths = contents.map((content, i) => {
    writeFileSync(join(folder, String(i)), content);
    return join(folder, String(i));
  });
  const command = [
    process.execPath,
    "dist/bin/mcsp.cjs",
    "solve",
    ...paths,
    "--json",
    `--trace=${join(folder, "trace")}`,
    ...flags.split(" ").filter(Boolean),
  ];
  const { stdout, stderr } = await execa("time", ["--format=%e %M", ...command], {
    env: { NODE_EXTRA_CA_CERTS: undefined },
    maxBuffer: 5e8,
  });
  const [seconds, kilobytes] = stderr.split(" ");
  const { cost, lowerBound } = JSON.parse(stdout);
  const greedy = fromCsv(readFileSync(join(folder, "trace"), "utf8"))[0].cost;
  rmSync(folder, { recursive: true });
  // The grid's runs are on the work clock, and may share the machine, so their real time says nothing.
  const time = stage === "speed" && { seconds };
  return { greedy, cost, bound: lowerBound, ...time, megabytes: Math.round(Number(kilobytes) / 1024) };
}

const stored = existsSync(OUT) ? fromCsv(readFileSync(OUT, "utf8")) : [];
const jobs = (stage === "grid" ? GRID : CASES).flatMap(([instance, contents, runs]) =>
  runs.map((flags) => ({
    instance,
    flags,
    contents,
    row: stored.find((row) => row.instance === instance && row.flags === flags),
  })),
);
const waiting = jobs.filter(({ row }) => !row);
await Promise.all(
  [0, 1].map(async () => {
    for (let job = waiting.shift(); job; job = waiting.shift()) {
      job.row = { instance: job.instance, flags: job.flags, ...(await measure(job.contents(), job.flags)) };
      writeFileSync(
        OUT,
        toCsv(
          jobs.flatMap(({ row }) => row ?? []),
          true,
        ),
      );
    }
  }),
);
