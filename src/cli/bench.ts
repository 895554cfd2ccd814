import { pickParameters, toCount, toSeed } from "../config/values.js";
import { InputError } from "../model/errors.js";
import { type Contender, runBenchmark } from "../tuning/bench/bench.js";
import { summarise } from "../tuning/bench/summary.js";
import { checkTestSplit, listInstances, nameOf, splitOf } from "../tuning/splits.js";
import { type Arguments, type Command, optional, PARAMETER_FLAGS } from "./arguments.js";
import { INPUT_FLAGS, inputFlagsOf, loadInstance } from "./input.js";
import { LIMIT_FLAGS } from "./solve.js";
import { toAlgorithms } from "./space.js";
import { createProgress, showStatus } from "./status.js";

function chooseInstances({ positional, flags }: Arguments): string[] {
  const { length, alphabet, per_cell } = flags;
  if (flags.test_split !== "true") {
    if (length || alphabet || per_cell)
      throw new InputError("--length, --alphabet and --per-cell need --test-split");
    if (positional.length === 0) throw new InputError("no instances; give files, a folder or --test-split");
    return listInstances(positional);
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
  return [...chosen.map(nameOf), ...listInstances(positional)];
}

function chooseContenders({ flags }: Arguments): Contender[] {
  const { time_limit, clock, iterations } = flags;
  const shared = { time_limit, clock, iterations, ...inputFlagsOf(flags), ...pickParameters(flags) };
  const configs = flags.config ? [...new Set(flags.config.split(","))] : [undefined];
  return (optional(flags.algorithm, toAlgorithms) ?? [undefined]).flatMap((algorithm) =>
    configs.map((config) => ({
      name: [algorithm, config].filter(Boolean).join(" ") || "auto",
      flags: { algorithm, config, ...shared },
    })),
  );
}

export const command: Command = {
  usage: "mcsp bench INSTANCE|FOLDER...|--test-split [flags]",
  summary: "Run algorithms over instances, verify every partition, write CSV and print a summary.",
  flags: {
    algorithm: { value: "A,B", help: "the algorithms to compare [auto]" },
    config: {
      value: "A,B",
      help: "the configurations to run each with: tuned, defaults, paper or files [tuned]",
    },
    out: { value: "FILE", help: "the CSV file; runs that it already has are not repeated [bench.csv]" },
    parallel: { value: "N", help: "runs at once [1]" },
    runs: { value: "N", help: "runs on each instance, with consecutive seeds [1]" },
    seed: { value: "N", help: "the first seed [1]" },
    test_split: { help: "use the 200 instances of the paper's benchmark, generated from fixed seeds" },
    length: { value: "N,M", help: "only these lengths of the test split" },
    alphabet: { value: "K,L", help: "only these alphabet sizes of the test split" },
    per_cell: { value: "N", help: "only the first N test instances of each length and alphabet [10]" },
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
    ...PARAMETER_FLAGS,
  },
  async run(args) {
    const { flags } = args;
    const firstSeed = toSeed(flags.seed ?? 1);
    const runs = await runBenchmark({
      contenders: chooseContenders(args),
      instances: chooseInstances(args),
      load: (instance) => loadInstance([instance], flags),
      seeds: Array.from({ length: toCount("runs", flags.runs ?? 1) }, (_, i) => firstSeed + i),
      parallel: toCount("parallel", flags.parallel ?? 1),
      out: flags.out ?? "bench.csv",
      onProgress: createProgress("bench"),
    }).finally(() => showStatus(""));
    return summarise(runs);
  },
};
