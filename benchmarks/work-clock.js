// The benchmark of the work clock: the CPU time of a work second, and what metering costs HiGHS.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formulate } from "../dist/algorithms/ilp/formulation.js";
import { generate } from "../dist/index.js";
import { findMatches } from "../dist/problem/pieces/matches.js";
import { freePieces, indexPieces } from "../dist/problem/pieces/pieces.js";
import { Clock } from "../dist/run/clock.js";
import { HighsProcess } from "../dist/run/highs/process.js";
import { toFlags } from "../dist/support/values.js";
import { planted, REPEATS } from "../test/planted.js";
import { recordMissing, sampleCall, timeRunner } from "./calls.js";

const CALLS = 100;
const LIMIT = 10;
const RANDOM = ["a10-n4000", "a10-n16000", "a100-n10000", "a100-n18000"];
const INSTANCES = [...RANDOM, ...RANDOM, ...RANDOM, ...REPEATS, "a4-n300000", "a10-n300000"];

/** The length of a string of 10 letters, and a job on all its pieces that does the same work on any clock. */
const JOBS = [
  [350, { lpSolver: "simplex" }],
  [450, { lpSolver: "ipm" }],
  [5000, { lpSolver: "pdlp", firstOrder: { iterations: 500 } }],
];
const ROUNDS = 24;

const folder = mkdtempSync(join(tmpdir(), "mcsp-clock-"));
for (const family of REPEATS) writeFileSync(join(folder, family), planted(family, 20_000, 400, 1).join("\n"));
await recordMissing("benchmarks/data/work-clock.csv", 0, CALLS, async (number) => {
  const { instance, flags } = sampleCall(`work ${number}`, INSTANCES);
  const path = REPEATS.includes(instance) ? join(folder, instance) : `random:${instance}-s1`;
  const words = [number, path, LIMIT, "--clock=work", "--print-time", ...toFlags(flags)];
  const { output, exitCode, cpu } = await timeRunner(words);
  const work = exitCode === 0 ? output.trim().split(" ")[1] : "";
  return { instance, flags: toFlags(flags).join(" "), limit: LIMIT, work, cpu: cpu.toFixed(2) };
});
rmSync(folder, { recursive: true });

/** The two builds take turns, and each one's fastest round counts, by which V8 has optimised it. */
async function timeBothBuilds(number) {
  const [length, settings] = JOBS[number];
  const index = indexPieces(findMatches(generate({ length, alphabetSize: 10, seed: 1 })));
  const { matrix } = formulate(index, freePieces(index));
  const start = new Float64Array(matrix.saving.length);
  const job = {
    matrix,
    start,
    seconds: 600,
    cutOffAfter: 600,
    gap: 1,
    presolve: false,
    seed: 1,
    ...settings,
  };
  const builds = ["wall", "work"].map(
    (kind) => new HighsProcess(Object.assign(new Clock("wall"), { pace: kind })),
  );
  const fastest = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, highs] of builds.entries()) {
      const started = performance.now();
      await highs.run(job, () => {});
      fastest[i] = Math.min(fastest[i], (performance.now() - started) / 1000);
    }
  }
  await Promise.all(builds.map((highs) => highs.close()));
  return { method: settings.lpSolver, plain: fastest[0].toFixed(3), metered: fastest[1].toFixed(3) };
}
await recordMissing("benchmarks/data/metering.csv", 0, JOBS.length, timeBothBuilds, 1);
