// Runs each winner for 10 letters, where tuning gains most, with one group of its parameters put back to the defaults.

import { entryLoader } from "../dist/cli/input.js";
import { CLASSES, SIZES } from "../dist/config/paper.js";
import { DEFAULTS, parametersOf } from "../dist/config/table.js";
import { runBenchmark } from "../dist/tuning/bench/bench.js";
import { nameOf, splitOf } from "../dist/tuning/splits.js";
import { FOLDER, readCampaigns } from "./recorded.js";
import { ABLATED } from "./tuning-results.js";

for (const { algorithm, provenance } of readCampaigns()) {
  const { alphabetSize, size } = CLASSES[provenance.class];
  if (alphabetSize !== 10) continue;
  const isOwn = (name) => parametersOf([algorithm]).includes(name);
  const groups = Object.entries(ABLATED).filter(([, names]) => names.length === 0 || names.some(isOwn));
  await runBenchmark({
    instances: [nameOf(splitOf("heldOut", [alphabetSize], [SIZES[size][1]])[0])],
    load: entryLoader({}),
    contenders: groups.map(([group, names]) => ({
      name: `${algorithm}: ${group}`,
      flags: {
        algorithm,
        // The folder gives the winner under any LP solver, which "tuned" does not.
        config: "tuning",
        time_limit: 10,
        clock: "work",
        ...Object.fromEntries(names.map((name) => [name, DEFAULTS[name]])),
      },
    })),
    seeds: [1],
    lanes: { count: 2, env: {} },
    out: `${FOLDER}/ablation.csv`,
    onProgress: () => {},
  });
}
