// The time and the memory that mcsp compare takes for as many runs as it accepts, with the plot.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { MAX_RUNS } from "../dist/experiments/compare/read.js";
import { createRandom } from "../dist/support/random.js";

const REPORT = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;
const HEADER =
  "instance,checksum,contender,flags,seed,length,alphabet_size,config,cost,lower_bound,seconds_to_best,trace";
const [folder, random] = [mkdtempSync(join(tmpdir(), "mcsp-")), createRandom(1)];

for (const [contenders, seeds] of [
  [5, 10],
  [2, 1],
  [50, 1],
]) {
  const rows = Array.from({ length: MAX_RUNS }, (_, i) => {
    const [contender, seed, instance] = [
      i % contenders,
      Math.floor(i / contenders) % seeds,
      Math.floor(i / contenders / seeds),
    ];
    const cost = 800 + contender + Math.floor(30 * random());
    const trace = [90, 40, 20, 5, 0].map(
      (above, step) => `${(4 ** step * (0.01 + 0.01 * random())).toFixed(3)}:${cost + above}`,
    );
    const identity = `set${instance % 4}/${instance}.txt,${instance}:0@2.0.0+0.0,c${contender},--time-limit=10,${seed}`;
    return `${identity},2000,10,defaults,${cost},700,3,${trace.join(" ")}\n`;
  });
  writeFileSync(join(folder, "runs.csv"), `${HEADER}\n${rows.join("")}`);
  const words = ["compare", join(folder, "runs.csv"), `--plot=${join(folder, "plot.svg")}`];
  const { stderr, durationMs } = await execa(process.execPath, [
    `--import=${REPORT}`,
    "dist/bin/mcsp.cjs",
    ...words,
  ]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
  const seconds = ((userCPUTime + systemCPUTime) / 1e6).toFixed(1);
  console.log(
    `${contenders} contenders, ${seeds} seeds: ${(durationMs / 1000).toFixed(1)} s, ${seconds} CPU s, ${Math.round(maxRSS / 1024)} MB`,
  );
}
rmSync(folder, { recursive: true });
