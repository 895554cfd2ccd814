// Runs each winner for 10 letters, where tuning gains most, with one group of its parameters put back to the defaults.

import { DEFAULTS, parametersOf } from "../dist/algorithms/parameters/table.js";
import { runBench } from "../dist/experiments/bench/bench.js";
import { RunsFile } from "../dist/experiments/bench/runs-file.js";
import { withLanes } from "../dist/experiments/lanes/lanes.js";
import { nameOf, splitOf } from "../dist/problem/splits.js";
import { CLASSES, SIZES } from "../dist/run/configurations/paper.js";
import { toEntry } from "../dist/run/entries.js";
import { FOLDER, readCampaigns } from "../scripts/tables/recorded.js";
import { ABLATED } from "../scripts/tables/tuning-results.js";

const file = new RunsFile(`${FOLDER}/ablation.csv`);
const benches = [];
for (const { algorithm, provenance } of readCampaigns()) {
  const { alphabetSize, size } = CLASSES[provenance.class];
  if (alphabetSize !== 10) continue;
  const isOwn = (name) => parametersOf([algorithm]).includes(name);
  const groups = Object.entries(ABLATED).filter(([, names]) => names.length === 0 || names.some(isOwn));
  const bench = {
    entries: [toEntry({ path: nameOf(splitOf("heldOut", [alphabetSize], [SIZES[size][1]])[0]) })],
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
    file,
    isSameSearch: true,
  };
  benches.push(bench);
}
await withLanes({ backend: "local", count: 2 }, async (lanes) => {
  for (const bench of benches) await runBench(bench, file, lanes, () => {});
});
process.exit();
