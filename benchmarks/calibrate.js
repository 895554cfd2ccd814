// Measures the prices of the work clock, for src/support/work.ts. Run it on a quiet machine.
// The time since the last charge is put down to the next one, so work that is not charged for shows as a high price.
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { greedy } from "../dist/algorithms/greedy.js";
import { createIlpSolver } from "../dist/algorithms/ilp/solve.js";
import { DEFAULTS } from "../dist/algorithms/parameters/table.js";
import { createBudget } from "../dist/algorithms/search/budget.js";
import { Subproblem } from "../dist/algorithms/search/subproblem.js";
import { searchViews } from "../dist/algorithms/views/choose.js";
import { markdownTable } from "../dist/formats/text.js";
import { createInstance, generate } from "../dist/index.js";
import { prepare } from "../dist/problem/prepare.js";
import { Clock } from "../dist/run/clock.js";
import { HighsProcess } from "../dist/run/highs/process.js";
import { createRandom } from "../dist/support/random.js";
import { PRICES, workClock } from "../dist/support/work.js";
import { planted } from "../test/planted.js";

const SECONDS = 5;
/** The seconds of V8's warming, which is free. */
const WARMING = 1.5;
/** A kind with less of a run's time is too noisy to price. */
const LEAST_SHARE = 0.01;
const PDLP = { lp_solver: "pdlp", d_min: 0.9, d_max: 0.9, removal_bias: 2, dive_share: 0.1 };
const SMALL = { d_min: 0.05, d_max: 0.2, removal_bias: 2, ilp_margin: 0.6 };
const HEURISTIC = { ilp_heuristic: "maxsum", ilp_gap: 0.005 };

/** The algorithm, the alphabet or the kind of repeats, the length, and parameters. */
const RUNS = [
  ["auto", 4, 220],
  ["auto", 10, 2000],
  ["auto", 10, 20_000],
  ["auto", 100, 20_000],
  ["auto", 10, 300_000],
  ["auto", 4, 300_000],
  ["auto", "satellite", 20_000],
  ["auto", "duplications", 100_000],
  ["rvns", 10, 2000, SMALL],
  ["rvns", 10, 20_000, SMALL],
  ["rvns", 10, 10_000, { d_min: 0.3, lp_solver: "ipm" }],
  ["rvns", 100, 20_000],
  ["rvns", 10, 2000, PDLP],
  ["rvns", 10, 20_000, PDLP],
  ["rvns", 10, 300_000, PDLP],
  ["cmsa", 10, 2000],
  ["cmsa", 10, 20_000, { ...PDLP, n_a: 20, l_size: 100, d_rate: 0.3 }],
  ["ilp", 10, 300],
  ["rvns", 10, 10_000, { ...HEURISTIC, d_min: 0.3, d_max: 0.5 }],
  ["rvns", 100, 20_000, HEURISTIC],
  ["cmsa", 10, 10_000, HEURISTIC],
];

/** Per kind of work, the seconds and the items of one run. */
async function measure([algorithm, kind, length, given]) {
  const strings = Number.isInteger(kind)
    ? generate({ alphabetSize: kind, length, seed: 1 })
    : createInstance(...planted(kind, length, length / 50, 1));
  const spent = {};
  const now = () => performance.now() / 1000;
  const started = now();
  let last = started;
  workClock.onCharge = (work, items) => {
    // A job is charged for before it is sent, and its time cannot be told from HiGHS's. So only the rest goes to the instructions.
    if (work === "request") {
      last += 1e-9 * PRICES.request * items;
      return;
    }
    const [seconds, count] = spent[work] ?? [0, 0];
    if (last > started + WARMING || length > 50_000) spent[work] = [seconds + now() - last, count + items];
    last = now();
  };
  const highs = new HighsProcess(Object.assign(new Clock("wall"), { pace: "work" }));
  const runHighs = async (job, onReply) => {
    const replies = [];
    const ending = await highs.run(job, (reply) => replies.push(reply));
    const work = job.firstOrder ? "pdlpInstruction" : "instruction";
    workClock.onCharge(work, (1e9 * ending.work) / PRICES[work]);
    replies.forEach(onReply);
    return ending;
  };
  const [parameters, random] = [{ ...DEFAULTS, ...given }, createRandom(1)];
  const solveIlp = createIlpSolver({ algorithm, parameters, random, runHighs, onFailure() {} });
  const { matches, close } = prepare(strings);
  const subproblem = new Subproblem(strings, matches, greedy(matches), close);
  const budget = createBudget({ now, deadline: now() + SECONDS, iterations: Infinity });
  await searchViews(subproblem, { algorithm, parameters, random, solveIlp }, budget);
  await highs.close();
  return spent;
}

if (process.argv[2]) console.log(JSON.stringify(await measure(RUNS[process.argv[2]])));
else {
  // A process for each run, since V8 compiles max-sum for the arrays of the first one.
  const results = [];
  for (const number of RUNS.keys())
    results.push(
      JSON.parse((await execa(process.execPath, [fileURLToPath(import.meta.url), String(number)])).stdout),
    );
  const rows = Object.entries(PRICES).map(([kind, price]) => {
    const measured = results.flatMap(({ [kind]: [seconds, items] = [0] }, number) =>
      seconds > LEAST_SHARE * SECONDS
        ? `${number}: ${((1e9 * seconds) / items).toPrecision(3)} (${seconds.toFixed(1)} s)`
        : [],
    );
    return [kind, price, measured.join(", ")];
  });
  console.log(markdownTable([["kind", "price", "run: nanoseconds measured (time spent)"], ...rows]));
}
