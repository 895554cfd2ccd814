// The benchmark of PDLP's dive, with settings that were chosen on training instances, on held-out ones.
import { entryLoader } from "../dist/cli/input.js";
import { runBenchmark } from "../dist/tuning/bench/bench.js";
import { FOLDER } from "./recorded.js";

const DIVE = { config: "defaults", lp_solver: "pdlp", t_max: 100 };
const RVNS = { ...DIVE, algorithm: "rvns", removal_bias: 3, dive_share: 0.01 };
const SETTINGS = {
  "RVNS, long": { ...RVNS, d_min: 1, d_max: 1, dive_pull: 0.08, pdlp_iterations: 400 },
  "RVNS, sparse": { ...RVNS, d_min: 0.7, d_max: 0.9, dive_pull: 0.05, dive_share: 0.2, pdlp_iterations: 200 },
  CMSA: { ...DIVE, algorithm: "cmsa", n_a: 30, l_size: 100, d_rate: 0.3, age_max: 20, tie_bias: 0 },
  ILP: { ...DIVE, algorithm: "ilp" },
};

/** The setting, its seconds, its clock, and the instances. */
const RUNS = [
  ["RVNS, long", 10, "work", ["a10-n10000", "a10-n20000", "a4-n20000", "a10-n100000"]],
  ...[1, 3, 60].map((seconds) => ["RVNS, long", seconds, "work", ["a10-n20000"]]),
  ["RVNS, sparse", 10, "work", ["a100-n20000"]],
  ["CMSA", 10, "work", ["a10-n10000", "a10-n20000"]],
  ["ILP", 10, "work", ["a10-n20000"]],
  ["RVNS, long", 10, "cpu", ["a10-n20000"]],
];
for (const [name, time_limit, clock, kinds] of RUNS) {
  await runBenchmark({
    instances: kinds.map((kind) => `random:${kind}-s101`),
    load: entryLoader({}),
    contenders: [{ name, flags: { ...SETTINGS[name], time_limit, clock } }],
    seeds: [1],
    lanes: { count: 2, env: {} },
    out: `${FOLDER}/dive.csv`,
    onProgress: () => {},
  });
}
