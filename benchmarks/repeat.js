// Runs published rows of the work clock again, and says whether they get the same cost.
// Its argument is how many to draw at random, or FILE:LINE for one row, as in tuned.csv:2.
// A second argument names the folder with the instance files of small-dna.csv.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import pLimit from "p-limit";
import { parseRuns } from "../dist/experiments/bench/runs-file.js";
import { RANDOM_NAME } from "../dist/problem/instance.js";
import { shuffle } from "../dist/support/random.js";
import { FOLDER, hadExactIlps, read } from "../scripts/tables/recorded.js";

const [choice = "20", instanceFolder = "."] = process.argv.slice(2);
const rows = readdirSync(FOLDER, { recursive: true })
  .filter((name) => name.endsWith(".csv") && read(name).startsWith("instance,checksum,"))
  .flatMap((name) => parseRuns(read(name)).rows.map((run, i) => ({ ...run, place: `${name}:${i + 2}` })))
  .filter(({ flags }) => flags.includes("--clock=work"));
const locate = (instance) => (RANDOM_NAME.test(instance) ? instance : join(instanceFolder, instance));
const hasInstance = ({ instance }) => RANDOM_NAME.test(instance) || existsSync(locate(instance));
const chosen = /^\d+$/.test(choice)
  ? shuffle(rows.filter(hasInstance), Math.random).slice(0, Number(choice))
  : rows.filter(({ place }) => place === choice);
if (chosen.length === 0) {
  console.error(
    `repeat: ${choice} is no row of the work clock in ${FOLDER}; give FILE:LINE, or a number of rows`,
  );
  process.exit(2);
}
if (!chosen.every(hasInstance)) {
  console.error(`repeat: ${locate(chosen[0].instance)} is missing; name its folder after ${choice}`);
  process.exit(2);
}

await pLimit(2).map(chosen, async (run) => {
  const { place, instance, flags, seed, cost } = run;
  const { stdout } = await execa(process.execPath, [
    "dist/bin/mcsp.cjs",
    "solve",
    locate(instance),
    `--seed=${seed}`,
    // The winners of a campaign are kept among the data.
    ...flags.replace("--config=campaigns/", `--config=${FOLDER}/`).split(" "),
    ...(hadExactIlps(run) ? ["--ilp-gap=0"] : []),
  ]);
  const isSame = Number(stdout) === cost;
  console.log(`${place}: ${isSame ? `the same cost, ${cost}` : `${stdout}, but ${cost} is published`}`);
  if (!isSame) process.exitCode = 1;
});
