import { join } from "node:path";
import { CLASS_NAMES, PAPER_RVNS } from "../config/classes.js";
import { DEFAULTS, type Parameters, parametersOf } from "../config/table.js";
import { toChoice, toCount, toNumber, toSeconds } from "../config/values.js";
import { InputError } from "../model/errors.js";
import { CLOCKS } from "../run/clock.js";
import { DEFAULT_SECONDS } from "../run/plan.js";
import { markdownTable } from "../tuning/bench/summary.js";
import {
  BACKENDS,
  type Campaign,
  generatedSplit,
  type Machinery,
  spaceOf,
} from "../tuning/campaign/campaign.js";
import { comparisonRows, contendersOf } from "../tuning/campaign/held-out.js";
import { splitFolder } from "../tuning/campaign/own-instances.js";
import { MIN_BUDGET } from "../tuning/campaign/scenario.js";
import { layOutScenario, localLanes, type Tuning, tune } from "../tuning/campaign/tune.js";
import { type Arguments, type Command, optional, PARAMETER_FLAGS, refusePositional } from "./arguments.js";
import { INPUT_FLAGS, inputFlagsOf, loadInstance } from "./input.js";
import { LIMIT_FLAGS } from "./solve.js";
import { SPACE_FLAGS, spaceOptionsOf } from "./space.js";
import { createProgress, formatDuration, showStatus } from "./status.js";

type Given = Arguments["flags"];

const DEFAULT_BUDGET = 1000;
const CLASS_CHOICES = [...CLASS_NAMES, "all", "mixed"] as const;

/** 600 CPU seconds a run, per class, and of RVNS only the two rates tuned. Other flags override it. */
function withPaperProtocol(flags: Given): Given {
  const algorithm = flags.algorithm ?? "rvns";
  const untuned = parametersOf(["rvns"]).filter((name) => !["d_min", "d_max", "start"].includes(name));
  const values: Parameters = { ...DEFAULTS, ...PAPER_RVNS };
  const rvns = Object.fromEntries(untuned.map((name) => [name, String(values[name])]));
  const perClass = flags.instances ? {} : { class: "all" };
  return {
    time_limit: "600",
    clock: "cpu",
    algorithm,
    ...perClass,
    ...(algorithm.includes("rvns") && rvns),
    ...flags,
  };
}

async function planTunings(flags: Given): Promise<Tuning[]> {
  if (flags.instances && flags.class) throw new InputError("give --instances or --class, not both");
  const { algorithms, hybrid, fixed } = spaceOptionsOf(flags);
  const settings = {
    algorithms,
    hybrid,
    fixed: {
      ...fixed,
      clock: optional(flags.clock, (clock) => toChoice("clock", clock, CLOCKS)),
      iterations: optional(flags.iterations, (count) => toCount("iterations", count)),
      ...inputFlagsOf(flags),
    },
    timeLimit: toSeconds("time_limit", flags.time_limit ?? DEFAULT_SECONDS),
    budget: toCount("budget", flags.budget ?? DEFAULT_BUDGET, MIN_BUDGET),
    seed: toNumber("seed", flags.seed ?? 1, [0, 2 ** 31 - 1], true),
  };
  // These go into irace's files and from there through a shell.
  if (flags.records)
    throw new InputError("--records cannot be tuned over; give each instance a file with two records");
  if (/[^\w-]/.test(flags.encoding ?? ""))
    throw new InputError("--encoding must be a name such as windows-1252");

  const name = toChoice("class", flags.class ?? "mixed", CLASS_CHOICES);
  const splits = flags.instances
    ? [await splitFolder(flags.instances, settings.seed, (path) => loadInstance([path], flags))]
    : (name === "all" ? CLASS_NAMES : [name]).map((one) => ({
        split: generatedSplit(one),
        sources: new Map(),
      }));
  return splits.map(({ split, sources }) => {
    const campaign: Campaign = { ...settings, ...split };
    if (spaceOf(campaign).every((one) => one.type === "choice" && one.values.length === 1)) {
      throw new InputError("nothing is left to tune; choose an algorithm with parameters, or fix fewer");
    }
    const named = flags.init ?? flags.out;
    const own = named && splits.length > 1 ? join(named, split.class) : named;
    return { campaign, sources, folder: own ?? join("campaigns", `${algorithms.join("-")}-${split.class}`) };
  });
}

function estimate(tunings: Tuning[], machinery: Machinery): string {
  let [cpu, wall] = [0, 0];
  const lines = tunings.map(({ campaign, folder }) => {
    const { budget, timeLimit, heldOut } = campaign;
    const checks = heldOut.length * contendersOf(campaign, {}).length;
    cpu += (budget + checks) * timeLimit;
    wall += (budget / machinery.parallel + checks / localLanes(machinery)) * timeLimit;
    return `${folder}: ${budget} runs in the race and ${checks} held out, of ${timeLimit} s each\n`;
  });
  const total = `${(cpu / 3600).toFixed(2)} CPU hours; about ${formatDuration(wall)} of wall time`;
  return `${lines.join("")}At most ${total} with --parallel=${machinery.parallel}.\n`;
}

async function runTunings(tunings: Tuning[], machinery: Machinery, flags: Given): Promise<string> {
  for (const [signal, code] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const) {
    process.on(signal, () => {
      showStatus("");
      process.stderr.write("mcsp: stopped; the same command resumes\n");
      process.exit(code);
    });
  }
  let output = "";
  for (const tuning of tunings) {
    const result = await tune(tuning, {
      ...machinery,
      load: (path) => loadInstance([path], flags),
      progressOf: (stage) => createProgress(`${tuning.campaign.class}, ${stage}`),
    }).finally(() => showStatus(""));
    const table = markdownTable(comparisonRows(result.comparisons));
    process.stderr.write(
      `The winner on held-out instances:\n${table}See ${join(tuning.folder, "report.html")}\n`,
    );
    output += `${tunings.length > 1 ? `${tuning.campaign.class}: ` : ""}${result.flags}\n`;
  }
  return output;
}

export const command: Command = {
  usage: "mcsp tune [flags]",
  summary:
    "Run or resume an irace campaign, and print the winning flags. A parameter given as a flag is fixed.",
  flags: {
    ...SPACE_FLAGS,
    class: {
      value: CLASS_CHOICES.join("|"),
      help: "one class, a campaign for each, or one for them together [mixed]",
    },
    instances: { value: "FOLDER", help: "your own instances, split 70 to 30 by the seed" },
    paper_protocol: {
      help: "600 CPU seconds a run, all classes, and for RVNS k_max = 10 with d_min and d_max tuned",
    },
    budget: { value: "N", help: `runs in the race, at least ${MIN_BUDGET} [${DEFAULT_BUDGET}]` },
    seed: { value: "N", help: "[1]" },
    out: { value: "FOLDER", help: "[campaigns/ALGORITHM-CLASS]" },
    parallel: { value: "N", help: "runs at once [1]" },
    backend: { value: BACKENDS.join("|"), help: "where the race runs [local]" },
    dry_run: { help: "print the CPU hours and the wall time, and run nothing" },
    init: { value: "FOLDER", help: "only lay out a scenario to edit and run with plain irace" },
    ...LIMIT_FLAGS,
    ...INPUT_FLAGS,
    ...PARAMETER_FLAGS,
  },
  async run(args) {
    refusePositional(args);
    const flags = args.flags.paper_protocol === "true" ? withPaperProtocol(args.flags) : args.flags;
    const backend = toChoice("backend", flags.backend ?? "local", BACKENDS);
    const machinery = {
      backend,
      parallel: toCount("parallel", flags.parallel ?? (backend === "mpi" ? 2 : 1), backend === "mpi" ? 2 : 1),
    };
    const tunings = await planTunings(flags);
    if (flags.dry_run === "true") return estimate(tunings, machinery);
    if (!flags.init) return runTunings(tunings, machinery, flags);
    tunings.forEach(layOutScenario);
    return tunings.map(({ folder }) => `Run irace in ${folder}; train.txt lists its instances.\n`).join("");
  },
};
