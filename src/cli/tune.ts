import { basename, join } from "node:path";
import { PARAMETERS } from "../config/table.js";
import { toChoice, toCount, toFlags } from "../config/values.js";
import { markdownTable } from "../output/text.js";
import { OBJECTIVES } from "../run/objective.js";
import { BACKENDS, type Machinery } from "../tuning/campaign/campaign.js";
import { comparisonRows } from "../tuning/campaign/compare.js";
import { estimate } from "../tuning/campaign/estimate.js";
import { findIrace } from "../tuning/campaign/irace.js";
import { MIN_BUDGET } from "../tuning/campaign/irace-settings.js";
import { noVerdict } from "../tuning/campaign/judge.js";
import { shellQuote } from "../tuning/campaign/scripts.js";
import { layOutScenario, tune } from "../tuning/campaign/tune.js";
import { type Command, PARAMETER_FLAGS, refusePositional } from "./arguments.js";
import { INPUT_FLAGS, loadInstance } from "./input.js";
import { LIMIT_FLAGS } from "./solve.js";
import { SPACE_FLAGS } from "./space.js";
import { createProgress, formatDuration, notify, showStatus } from "./status.js";
import { type Plan, planTunings } from "./tune-plan.js";
import { DEFAULT_BUDGET, DEFAULT_OBJECTIVE, type Given } from "./tune-settings.js";

function describeCost({ tunings }: Plan, machinery: Machinery, withAblation: boolean): string {
  let [cpu, wall] = [0, 0];
  const lines = tunings.map((tuning) => {
    const { runs, cpuSeconds, wallSeconds } = estimate(tuning, machinery, withAblation);
    cpu += cpuSeconds;
    wall += wallSeconds;
    const ablation = withAblation ? `, and up to ${runs.ablation} in the ablation` : "";
    const warning = noVerdict(tuning.campaign);
    const line = `${tuning.folder}: ${runs.race} runs in the race and ${runs.heldOut} held out${ablation}, of ${tuning.campaign.timeLimits.join(" or ")} s each\n`;
    return warning ? `${line}  Warning: ${warning}\n` : line;
  });
  const queue = machinery.backend === "slurm" ? ", plus the waits in the queue" : "";
  return `${lines.join("")}Up to ${(cpu / 3600).toFixed(2)} CPU hours; about ${formatDuration(wall)} of wall time with --parallel=${machinery.parallel}${queue}.\n`;
}

function asWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w=,./:+-]+$/.test(word) ? word : shellQuote(word))).join(" ");
}

/** The user's command, without what belongs to the algorithms that it tuned. */
function tuneAutoCommand(flags: Given): string {
  const dropped = [
    "algorithm",
    "hybrid",
    "out",
    "config",
    "parameter_file",
    "paper_protocol",
    "iterations",
    ...Object.keys(PARAMETERS),
  ];
  const kept = Object.fromEntries(Object.entries(flags).filter(([name]) => !dropped.includes(name)));
  return asWords(["mcsp", "tune", ...toFlags({ algorithm: "auto", ...kept })]);
}

async function runTunings({ tunings, set }: Plan, machinery: Machinery, flags: Given): Promise<string> {
  for (const [signal, code] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const) {
    process.on(signal, () => {
      notify("stopped; the same command resumes");
      process.exit(code);
    });
  }
  const irace = await findIrace(machinery);
  let output = "";
  for (const tuning of tunings) {
    const { campaign, folder, publishAs } = tuning;
    const isSecond = publishAs !== undefined && basename(publishAs) !== "configuration.json";
    const label = isSecond ? `${campaign.class}-${campaign.algorithms[0]}` : campaign.class;
    const result = await tune(tuning, {
      ...machinery,
      irace,
      ablation: flags.ablation === "true",

      tuneAuto: tuneAutoCommand(flags),
      load: (path) => loadInstance([path], flags),
      progressOf: (stage) => createProgress(`${label}, ${stage}`),
    }).finally(() => showStatus(""));
    const table = markdownTable(comparisonRows(result.comparisons));
    const lines = [
      `The winner for ${label} on held-out instances:\n${table.trimEnd()}`,
      ...result.remarks,
      `See ${join(folder, "report.html")}`,
    ];
    process.stderr.write(`${lines.join("\n")}\n\n`);
    output += `${tunings.length > 1 ? `${label}: ` : ""}${result.flags}\n`;
  }
  process.stderr.write(`To use the result: mcsp solve INSTANCE ${asWords([`--config=${set}`])}\n`);
  return output;
}

export const command: Command = {
  usage: "mcsp tune [flags]",
  summary:
    "Run or resume an irace campaign, and print the flags of its result. A parameter given as a flag is fixed.",
  examples: [
    "mcsp tune --algorithm=rvns --instances=my-classes --class=all --time-limit=3,10 --out=my-set",
    "mcsp tune --algorithm=cmsa --alphabet=4 --length=1000,5000 --parallel=8 --dry-run",
  ],
  flags: {
    ...SPACE_FLAGS,
    instances: { value: "FOLDER|LIST", help: "your own instances, split 70 to 30 by the seed" },
    test_instances: { value: "FOLDER|LIST", help: "your own held-out instances, in place of that split" },
    class: {
      value: "all|mixed|NAME",
      help: "a campaign for each subfolder or generated class, one for them together, or one for a class such as a10-small [mixed]",
    },
    alphabet: { value: "K,L", help: "the alphabet sizes of generated instances [10,100]" },
    length: { value: "N,M", help: "their lengths [2000,4000,...,20000]" },
    paper_protocol: {
      help: "tune rvns and cmsa as the paper did: per class, at 600 CPU seconds a run, with nothing of ours",
    },
    budget: {
      value: "N",
      help: `runs in the race, at least ${MIN_BUDGET}; raise it to go on from the elites [${DEFAULT_BUDGET}]`,
    },
    objective: {
      value: OBJECTIVES.join("|"),
      help: `the cost, its excess over greedy's, or that averaged over the run [${DEFAULT_OBJECTIVE}]`,
    },
    config: { value: "tuned|FILE|FOLDER", help: "one more configuration to start from" },
    from_scratch: { help: "do not start from the configuration that mcsp ships for the nearest class" },
    parameter_file: { value: "FILE", help: "your own irace parameter file, with any [forbidden] section" },
    ablation: { help: "also find out which parameters mattered; --dry-run prices it" },
    seed: { value: "N", help: "[1]" },
    out: { value: "FOLDER", help: "[campaigns/ALGORITHM-CLASS]" },
    parallel: { value: "N", help: "runs at once [1]" },
    backend: { value: BACKENDS.join("|"), help: "where the race runs [local]" },
    dry_run: { help: "print the CPU hours and the wall time, and run nothing" },
    init: { value: "FOLDER", help: "only lay out a scenario to edit and run with plain irace" },
    ...LIMIT_FLAGS,
    time_limit: {
      value: "S,T",
      help: "seconds for a run; with several, the race takes turns among them [10]",
    },
    ...INPUT_FLAGS,
    ...PARAMETER_FLAGS,
  },
  async run(args) {
    refusePositional(args);
    const { flags } = args;
    const backend = toChoice("backend", flags.backend ?? "local", BACKENDS);
    const least = backend === "mpi" ? 2 : 1;
    const machinery = { backend, parallel: toCount("parallel", flags.parallel ?? least, least) };
    if (flags.parameter_file) await findIrace(machinery);
    const plan = await planTunings(flags);
    if (flags.dry_run === "true") return describeCost(plan, machinery, flags.ablation === "true");
    if (!flags.init) return runTunings(plan, machinery, flags);
    plan.tunings.forEach(layOutScenario);
    return plan.tunings
      .map(({ folder }) => `Run irace in ${folder}; train.txt and test.txt list its instances.\n`)
      .join("");
  },
};
