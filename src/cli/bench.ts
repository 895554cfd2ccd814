import { WrongAlgorithm } from "../config/preset.js";
import { algorithmOf, optionsOf, resolveRun } from "../config/resolve.js";
import { DEFAULT_SECONDS } from "../config/run.js";
import { pickParameters, toAlgorithms, toCount, toSeconds, toSeed } from "../config/values.js";
import { listInstances } from "../input/folders.js";
import { InputError } from "../model/errors.js";
import { type Benchmark, type Contender, listWaiting, runBenchmark } from "../tuning/bench/bench.js";
import { isPrinted } from "../tuning/bench/runs-file.js";
import { summarise } from "../tuning/bench/summary.js";
import { type Placement, placementOf, withLanes } from "../tuning/lanes.js";
import { checkTestSplit, nameOf, splitOf } from "../tuning/splits.js";
import type { Arguments, Command } from "./arguments.js";
import { INPUT_FLAGS, LANE_FLAGS, PARAMETER_FLAGS, RUN_FLAGS, SEE_PARAMETERS } from "./flags.js";
import { entryLoader, inputFlagsOf } from "./input.js";
import { createProgress, describeTime, notify, showStatus } from "./status.js";

async function chooseInstances({ positional, flags }: Arguments): Promise<string[]> {
  const { length, alphabet, per_cell } = flags;
  if (flags.test_split !== "true") {
    if (length || alphabet || per_cell)
      throw new InputError("--length, --alphabet and --per-cell need --test-split");
    if (positional.length === 0) throw new InputError("no instances; give files, a folder or --test-split");
    return listInstances(positional, notify);
  }
  const all = splitOf("test");
  const allows = (name: string, value: number): boolean =>
    flags[name]?.split(",").some((item) => toCount(name, item) === value) ?? true;
  const seedLimit = all[0].seed + toCount("per_cell", per_cell ?? 10);
  const chosen = all.filter(
    (one) => allows("length", one.length) && allows("alphabet", one.alphabetSize) && one.seed < seedLimit,
  );
  if (chosen.length === 0)
    throw new InputError("the test split has 10 or 100 letters and lengths 2000, 4000, ..., 20000");
  checkTestSplit(chosen);
  return [...chosen.map(nameOf), ...(await listInstances(positional, notify))];
}

/** Each algorithm with each configuration that is for it. What is left without a partner is refused, but greedy needs none. */
async function chooseContenders({ flags }: Arguments, instances: readonly string[]): Promise<Contender[]> {
  const { time_limit, clock, iterations } = flags;
  const shared = { time_limit, clock, iterations, ...inputFlagsOf(flags), ...pickParameters(flags) };
  const configs = flags.config ? [...new Set(flags.config.split(","))] : [undefined];
  const algorithms = flags.algorithm ? toAlgorithms(flags.algorithm) : [undefined];
  const instance = await entryLoader(flags)(instances[0]);
  const pairs = await Promise.all(
    algorithms.flatMap((algorithm) =>
      configs.map(async (config) => {
        const resolving = resolveRun(instance, optionsOf({ ...flags, algorithm, config }));
        const mismatch = await resolving.then(
          () => undefined,
          (error) => (error instanceof WrongAlgorithm ? error : Promise.reject(error)),
        );
        return { algorithm, config, mismatch };
      }),
    ),
  );
  const fitting = pairs.filter(({ mismatch }) => !mismatch);
  const has = (key: "algorithm" | "config", value?: string) => fitting.some((pair) => pair[key] === value);
  for (const { algorithm, config, mismatch } of pairs)
    if (!has("config", config) || !(algorithm === "greedy" || has("algorithm", algorithm))) throw mismatch;
  const greedy = algorithms
    .filter((one) => !has("algorithm", one))
    .map((algorithm) => ({ algorithm, config: undefined }));
  return [...greedy, ...fitting].map(({ algorithm, config }) => ({
    name: [algorithm, config].filter(Boolean).join(" ") || algorithmOf(pickParameters(flags)),
    flags: { algorithm, config, ...shared },
  }));
}

async function describePlan(benchmark: Omit<Benchmark, "lanes">, placement: Placement): Promise<string> {
  const { out, contenders } = benchmark;
  const waiting = await listWaiting(benchmark);
  const { time_limit, iterations } = contenders[0].flags;
  if (iterations && !time_limit)
    return `${out}: ${waiting.length} runs are to be made. Give --time-limit to bound their time.\n`;
  const limit = toSeconds("time_limit", time_limit ?? DEFAULT_SECONDS);
  // Greedy ends at once, whatever its limit.
  const timed = waiting.filter(
    (name) => contenders.find((one) => one.name === name)?.flags.algorithm !== "greedy",
  ).length;
  const time = { cpuSeconds: timed * limit, wallSeconds: Math.ceil(timed / placement.count) * limit };
  return `${out}: ${waiting.length} runs are to be made, of up to ${limit} s each.\n${describeTime(time, placement)}`;
}

export const command: Command = {
  examples: [
    "mcsp bench my-instances/ --algorithm=greedy,rvns,auto --parallel=2 --out=runs.csv",
    "mcsp bench --test-split --per-cell=1 --algorithm=rvns --config=paper,tuned",
  ],
  usage: "mcsp bench INSTANCE|FOLDER|LIST...|--test-split [flags]",
  summary: `Run algorithms over instances, verify every partition, write CSV and print a summary.\n${SEE_PARAMETERS}`,
  flags: {
    "The runs": {
      ...RUN_FLAGS,
      algorithm: ["A,B", "the algorithms to compare [auto]"],
      config: [
        "A,B",
        "the configurations, each for its own algorithms: tuned, defaults, paper, files or sets",
      ],
      seed: ["N", "the first seed [1]"],
      runs: ["N", "runs on each instance, with consecutive seeds [1]"],
      out: ["FILE", "the CSV file, or - for standard output; runs that it has are not repeated [bench.csv]"],
    },
    "The test split": {
      test_split: ["", "use the 200 test instances, generated by the paper's recipe from fixed seeds"],
      length: ["N,M", "only these lengths"],
      alphabet: ["K,L", "only these alphabet sizes"],
      per_cell: ["N", "only the first N instances of each length and alphabet [10]"],
    },
    "Where the runs go": LANE_FLAGS,
    "Reading instances": INPUT_FLAGS,
  },
  moreFlags: PARAMETER_FLAGS,
  async run(args) {
    const { flags } = args;
    const out = flags.out ?? "bench.csv";
    const firstSeed = toSeed(flags.seed ?? 1);
    const show = createProgress();
    let calls = 0;
    const instances = await chooseInstances(args);
    const benchmark = {
      contenders: await chooseContenders(args, instances),
      instances,
      load: entryLoader(flags),
      seeds: Array.from({ length: toCount("runs", flags.runs ?? 1) }, (_, i) => firstSeed + i),
      out,
      warn: notify,
      onProgress: (done: number, total: number) => show("bench", done, total, calls++ === 0 ? done : 0),
    };
    if (flags.dry_run === "true") return describePlan(benchmark, placementOf(flags));
    const running = withLanes(placementOf(flags), (lanes) => runBenchmark({ ...benchmark, lanes }));
    const runs = await running.finally(() => showStatus(""));
    if (!isPrinted(out)) return summarise(runs);
    process.stderr.write(summarise(runs));
    return "";
  },
};
