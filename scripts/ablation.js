// Runs each shipped RVNS and CMSA with one group of its parameters put back to the defaults.

import { loadInstance } from "../dist/cli/input.js";
import { CLASSES, SIZES } from "../dist/config/paper.js";
import { DEFAULTS } from "../dist/config/table.js";
import { runBenchmark } from "../dist/tuning/bench/bench.js";
import { nameOf, splitOf } from "../dist/tuning/splits.js";
import { FOLDER } from "./recorded.js";
import { ABLATED } from "./tuning-results.js";

const contenders = ["rvns", "cmsa"].flatMap((algorithm) =>
  Object.entries(ABLATED).map(([group, names]) => ({
    name: `${algorithm}: ${group}`,
    flags: {
      algorithm,
      config: "tuned",
      time_limit: 10,
      clock: "cpu",
      ...Object.fromEntries(names.map((name) => [name, DEFAULTS[name]])),
    },
  })),
);
await runBenchmark({
  instances: Object.values(CLASSES).map(({ alphabetSize, size }) =>
    nameOf(splitOf("heldOut", [alphabetSize], [SIZES[size][1]])[0]),
  ),
  load: (instance) => loadInstance([instance], {}),
  contenders,
  seeds: [1],
  parallel: 2,
  out: `${FOLDER}/ablation.csv`,
  onProgress: () => {},
});
