// Sets --ilp-heuristic=maxsum beside HiGHS alone: ILPs, cost and memory, on the CPU clock. The two runs of a case go side by side.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { generateText } from "../dist/problem/generate.js";
import { planted } from "../test/planted.js";
import { recordMissing } from "./calls.js";

const SECONDS = 10;
/** The seed of a held-out instance. The heuristic was developed on training instances. */
const SEED = 101;
const folder = mkdtempSync(join(tmpdir(), "mcsp-heuristic-"));

const random = (alphabetSize, length) => [
  `${alphabetSize} letters, n = ${length.toLocaleString("en")}`,
  () => generateText({ alphabetSize, length, seed: SEED }),
];
const INSTANCES = [
  ...[10_000, 20_000, 500, 200_000].map((length) => random(10, length)),
  ...[500, 20_000, 200_000].map((length) => random(100, length)),
  ["satellite, n = 16,000", () => planted("satellite", 16_000, 400, SEED).join("\n")],
];

/** The library's program prints its report as `mcsp solve --json` does. The runner prints only the cost. */
const PROGRAM = `import { readInstance, solve } from "./dist/index.js";
  const [path, algorithm, ilp_heuristic] = process.argv.slice(1);
  const options = { algorithm, config: "paper", clock: "cpu", timeLimit: ${SECONDS}, parameters: { ilp_heuristic } };
  console.log(JSON.stringify(await solve(await readInstance(path), options)));`;
const flagsOf = (algorithm, heuristic) => [
  `--algorithm=${algorithm}`,
  `--ilp-heuristic=${heuristic}`,
  "--config=paper",
  "--clock=cpu",
  `--time-limit=${SECONDS}`,
];
const CALLS = {
  solve: (path, ...run) => ["node", "dist/bin/mcsp.cjs", "solve", path, "--json", ...flagsOf(...run)],
  runner: (path, ...run) => ["./target-runner", "1", "1", "1", path, ...flagsOf(...run)],
  library: (path, ...run) => ["node", "--input-type=module", "-e", PROGRAM, path, ...run],
};

const CASES = [
  ...INSTANCES.flatMap((instance) => ["rvns", "cmsa"].map((algorithm) => [instance, algorithm, "solve"])),
  ...["runner", "library"].map((call) => [INSTANCES[1], "rvns", call]),
];

/** GNU time gives the peak of the largest process, so it leaves out the smaller of mcsp and HiGHS. */
async function measure(command) {
  const { stdout, stderr } = await execa("time", ["--format=%M", ...command], {
    env: { NODE_EXTRA_CA_CERTS: undefined },
    maxBuffer: 5e8,
  });
  const printed = JSON.parse(stdout);
  const megabytes = Math.round(Number(stderr.split("\n").at(-1)) / 1024);
  return { cost: printed.cost ?? printed, ilps: printed.iterations ?? "", megabytes };
}

await recordMissing(
  "benchmarks/data/heuristic.csv",
  0,
  CASES.length,
  async (number) => {
    const [[instance, text], algorithm, call] = CASES[number];
    const path = join(folder, "instance.txt");
    writeFileSync(path, text());
    const row = { instance, algorithm, call };
    const sides = ["none", "maxsum"];
    const results = await Promise.all(sides.map((side) => measure(CALLS[call](path, algorithm, side))));
    for (const [i, result] of results.entries())
      for (const [name, value] of Object.entries(result)) row[`${name}_${sides[i]}`] = value;
    return row;
  },
  1,
);
rmSync(folder, { recursive: true });
