import { join } from "node:path";
import pLimit from "p-limit";
import { PARAMETERS } from "../config/table.js";
import { toChoice, toCount, toFlags } from "../config/values.js";
import { groupBy } from "../model/arrays.js";
import { markdownTable } from "../output/text.js";
import { OBJECTIVES } from "../run/objective.js";
import type { Tuning } from "../tuning/campaign/campaign.js";
import { comparisonRows } from "../tuning/campaign/compare.js";
import { countRuns, estimate } from "../tuning/campaign/estimate.js";
import { findIrace } from "../tuning/campaign/irace.js";
import { MIN_BUDGET } from "../tuning/campaign/irace-settings.js";
import { noVerdict } from "../tuning/campaign/judge.js";
import { claim, layOutScenario, type Tuned, tune } from "../tuning/campaign/tune.js";
import { BACKENDS, MAX_LANES, type Machinery, openLanes } from "../tuning/lanes.js";
import { shellQuote } from "../tuning/tether.js";
import { type Command, PARAMETER_FLAGS, refusePositional } from "./arguments.js";
import { entryLoader } from "./entries.js";
import { INPUT_FLAGS } from "./input.js";
import { LIMIT_FLAGS } from "./solve.js";
import { SPACE_FLAGS } from "./space.js";
import { createProgress, formatDuration, notify, showStatus } from "./status.js";
import { type Plan, planTunings } from "./tune-plan.js";
import { DEFAULT_BUDGET, DEFAULT_OBJECTIVE, type Given } from "./tune-settings.js";

function describeCost({ tunings }: Plan, machinery: Machinery, withAblation: boolean): string {
  const lines = tunings.map((tuning) => {
    const runs = countRuns(tuning, withAblation);
    const ablation = withAblation ? `, and up to ${runs.ablation} in the ablation` : "";
    const warning = noVerdict(tuning.campaign);
    const line = `${tuning.folder}: ${runs.race} runs in the race and ${runs.heldOut} held out${ablation}, of ${tuning.campaign.timeLimits.join(" or ")} s each\n`;
    return warning ? `${line}  Warning: ${warning}\n` : line;
  });
  const queue = machinery.backend === "slurm" ? ", plus the waits in the queue" : "";
  const { cpuSeconds, wallSeconds } = estimate(tunings, machinery.parallel, withAblation);
  const busy = `On average, about ${Math.round(cpuSeconds / wallSeconds)} of the ${machinery.parallel} lanes will be used.\n`;
  return `${lines.join("")}${busy}Up to ${(cpuSeconds / 3600).toFixed(2)} CPU hours; about ${formatDuration(wallSeconds)} of wall time with --parallel=${machinery.parallel}${queue}.\n`;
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

/** One status line for the runs of all campaigns. */
function followCampaigns(tunings: readonly Tuning[], withAblation: boolean) {
  const sum = (counts: Iterable<number>): number => [...counts].reduce((a, b) => a + b, 0);
  const total = sum(tunings.flatMap((tuning) => Object.values(countRuns(tuning, withAblation))));
  const done = new Map<string, number>();
  const stages = new Map<string, string>();
  const show = createProgress();
  return ({ label }: Tuning, stage: string) =>
    (count: number) => {
      const isNew = !done.has(`${label} ${stage}`);
      done.set(`${label} ${stage}`, count);
      stages.set(label, stage);
      const where = [...groupBy([...stages], ([, name]) => name)].map(
        ([name, own]) =>
          `${name}: ${own.length > 2 ? `${own.length} campaigns` : own.map(([one]) => one).join(", ")}`,
      );
      show(where.join("; "), sum(done.values()), total, isNew ? count : 0);
    };
}

function describeResult({ label, folder }: Tuning, { comparisons, remarks }: Tuned): string {
  const table = markdownTable(comparisonRows(comparisons));
  return `The winner for ${label} on held-out instances:\n${table}${remarks.join("\n")}\nSee ${join(folder, "report.html")}\n\n`;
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
  const claimed: Tuning[] = [];
  for (const tuning of tunings) claimed.push(await claim(tuning));
  const lanes = await openLanes(machinery);
  const shared = {
    irace,
    lanes,
    ablation: flags.ablation === "true",
    tuneAuto: tuneAutoCommand(flags),
    load: entryLoader(flags),
  };
  const progressOf = followCampaigns(claimed, shared.ablation);
  // With more campaigns than lanes under way, each would only end later.
  const sideBySide = pLimit(lanes.count);
  const results = claimed.map((tuning) =>
    sideBySide(() => tune(tuning, { ...shared, progressOf: (stage) => progressOf(tuning, stage) })),
  );
  const tellInOrder = async (): Promise<string> => {
    let output = "";
    for (const [i, tuning] of claimed.entries()) {
      const result = await results[i];
      showStatus("");
      process.stderr.write(describeResult(tuning, result));
      output += `${tunings.length > 1 ? `${tuning.label}: ` : ""}${result.flags}\n`;
    }
    process.stderr.write(`To use the result: mcsp solve INSTANCE ${asWords([`--config=${set}`])}\n`);
    return output;
  };
  // The first failure ends the command, and with it every campaign.
  const [output] = await Promise.race([Promise.all([tellInOrder(), ...results]), lanes.breakdown]).finally(
    () => showStatus(""),
  );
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
    parallel: { value: "N", help: "runs at once, shared by all campaigns of the command [1]" },
    backend: { value: BACKENDS.join("|"), help: "where the runs go [local]" },
    dry_run: { help: "print the CPU hours and the wall time, and run nothing" },
    init: { value: "FOLDER", help: "only lay out a scenario to edit and run with plain irace" },
    ...LIMIT_FLAGS,
    time_limit: {
      value: "S,T",
      help: "seconds for a run; with several, the race takes turns among them [10]",
    },
    ...INPUT_FLAGS,
    records: { value: "A,B", help: "refused here: give each instance a file with two records" },
    chromosomes: { help: "refused here: write each instance as one UniMoG file" },
    ...PARAMETER_FLAGS,
  },
  async run(args) {
    refusePositional(args);
    const { flags } = args;
    const backend = toChoice("backend", flags.backend ?? "local", BACKENDS);
    const least = backend === "mpi" ? 2 : 1;
    const machinery = {
      backend,
      parallel: Math.min(MAX_LANES, toCount("parallel", flags.parallel ?? least, least)),
    };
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
