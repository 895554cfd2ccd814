import { existsSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { PARAMETERS } from "../config/table.js";
import { type FlagValues, toFlags } from "../config/values.js";
import { groupBy } from "../model/arrays.js";
import { InputError } from "../model/errors.js";
import { markdownTable } from "../output/text.js";
import { OBJECTIVES } from "../run/objective.js";
import { ablate } from "../tuning/campaign/ablation.js";
import { allLimits, type Tuning } from "../tuning/campaign/campaign.js";
import { comparisonRows } from "../tuning/campaign/compare.js";
import { countRuns, estimate } from "../tuning/campaign/estimate.js";
import { findIrace } from "../tuning/campaign/irace.js";
import { MIN_BUDGET } from "../tuning/campaign/irace-settings.js";
import { noVerdict } from "../tuning/campaign/judge.js";
import { planTunings } from "../tuning/campaign/plan.js";
import { flagsOf } from "../tuning/campaign/result.js";
import { DEFAULT_BUDGET, DEFAULT_OBJECTIVE } from "../tuning/campaign/settings.js";
import { claim } from "../tuning/campaign/stored.js";
import { type CampaignTools, layOutScenario, tune } from "../tuning/campaign/tune.js";
import { BACKENDS, type Lanes, type Placement, placementOf, withLanes } from "../tuning/lanes.js";
import { shellQuote } from "../tuning/tether.js";
import { type Command, PARAMETER_FLAGS, refusePositional } from "./arguments.js";
import { entryLoader } from "./entries.js";
import { INPUT_FLAGS, inputFlagsOf } from "./input.js";
import { LIMIT_FLAGS } from "./solve.js";
import { SPACE_FLAGS } from "./space.js";
import { createProgress, describeTime, notify, showStatus } from "./status.js";

function describePlan(tunings: readonly Tuning[], placement: Placement, withAblation: boolean): string {
  const lines = tunings.map((tuning) => {
    const { campaign, folder, state, conflict } = tuning;
    const runs = countRuns(tuning, withAblation);
    const ablation = withAblation ? `, and up to ${runs.ablation} in the ablation` : "";
    const outlook = {
      new: "a new campaign",
      resumed: "the campaign there is resumed",
      finished: "it is finished, so its result is printed",
    };
    const warning = conflict?.message ?? noVerdict(campaign);
    const line = `${folder}: ${runs.race} runs in the race and ${runs.heldOut} held out${ablation}, of ${allLimits(campaign).join(" or ")} s each; ${outlook[state]}\n`;
    return warning ? `${line}  Warning: ${warning}\n` : line;
  });
  return lines.join("") + describeTime(estimate(tunings, placement.count, withAblation), placement);
}

function asWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w=,./:+-]+$/.test(word) ? word : shellQuote(word))).join(" ");
}

/** The user's command, without what belongs to the algorithms that it tuned. */
function tuneAutoCommand(flags: FlagValues): string {
  const dropped = ["algorithm", "hybrid", "out", "config", "parameter_file", "paper_protocol", "iterations"];
  const kept = Object.entries(flags).filter(([name]) => !dropped.includes(name) && !(name in PARAMETERS));
  return asWords(["mcsp", "tune", ...toFlags({ algorithm: "auto", ...Object.fromEntries(kept) })]);
}

/** One status line for the runs of all campaigns. */
function followCampaigns(tunings: readonly Tuning[], withAblation: boolean) {
  const sum = (counts: Iterable<number>): number => [...counts].reduce((a, b) => a + b, 0);
  const total = sum(tunings.flatMap((tuning) => Object.values(countRuns(tuning, withAblation))));
  const done = new Map<string, number>();
  const stages = new Map<string, string>();
  const show = createProgress();
  return (label: string, stage: string, count: number): void => {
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

function describeResult(
  { label, folder, state }: Tuning,
  { result, doubt }: Awaited<ReturnType<typeof tune>>,
): string {
  const { heldOut, remarks, provenance } = result;
  const origin = state === "finished" ? `${folder} was finished by mcsp ${provenance.solverVersion}.\n` : "";
  if (doubt?.isGrave)
    return `${origin}Its verdict does not hold for this build: ${doubt.reason}. To tune this build, give --out another folder.\n\n`;
  const caveat = doubt ? `This build's costs may differ: ${doubt.reason}.\n` : "";
  const report = existsSync(join(folder, "report.html")) ? `See ${join(folder, "report.html")}\n` : "";
  const table = markdownTable(comparisonRows(heldOut));
  return `${origin}${caveat}The winner for ${label} on held-out instances:\n${table}${remarks.join("\n")}\n${report}\n`;
}

async function runTunings(tunings: readonly Tuning[], lanes: Lanes, flags: FlagValues): Promise<string> {
  const withAblation = flags.ablation === "true";
  const showProgress = followCampaigns(tunings, withAblation);
  const shared = { lanes, tuneAuto: tuneAutoCommand(flags), load: entryLoader(flags) };
  const toolsOf = ({ label }: Tuning): CampaignTools => ({
    ...shared,
    onProgress: (...news) => showProgress(label, ...news),
  });
  const tell = (text: string): void => {
    showStatus("");
    process.stderr.write(text);
  };
  // With more campaigns than lanes under way, each would only end later.
  const sideBySide = pLimit(lanes.count);
  const results = tunings.map((tuning) => sideBySide(() => tune(tuning, toolsOf(tuning))));
  const tellInOrder = async (): Promise<void> => {
    for (const [i, tuning] of tunings.entries()) tell(describeResult(tuning, await results[i]));
  };
  // The first failure ends the command, and with it every campaign.
  const [tuned] = await Promise.all([Promise.all(results), tellInOrder()]);
  await sideBySide.map(withAblation ? tunings : [], async (tuning, i) =>
    tell(`The ablation for ${tuning.label}: ${await ablate(tuning, toolsOf(tuning), tuned[i].doubt)}\n`),
  );
  return tuned
    .map(({ result }, i) => `${tunings.length > 1 ? `${tunings[i].label}: ` : ""}${flagsOf(result)}\n`)
    .join("");
}

/** These flags go into irace's files, and from there through a shell. */
function checkInputFlags({ records, chromosomes, encoding = "" }: FlagValues): void {
  if (records)
    throw new InputError("--records cannot be tuned over; give each instance a file with two records");
  if (chromosomes === "true")
    throw new InputError(
      "--chromosomes needs two files, and an instance of a campaign is one; write it in UniMoG format",
    );
  if (/[^\w-]/.test(encoding)) throw new InputError("--encoding must be a name such as windows-1252");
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
    const placement = placementOf(flags);
    checkInputFlags(flags);
    const { tunings, set } = await planTunings(flags, {
      load: entryLoader(flags),
      notify,
      input: inputFlagsOf(flags),
    });
    if (flags.dry_run === "true") return describePlan(tunings, placement, flags.ablation === "true");
    if (flags.init) {
      tunings.forEach(layOutScenario);
      return tunings
        .map(({ folder }) => `Run irace in ${folder}; train.txt and test.txt list its instances.\n`)
        .join("");
    }
    for (const [signal, code] of Object.entries({ SIGINT: 130, SIGTERM: 143 }))
      process.on(signal, () => {
        notify("stopped; the same command resumes");
        process.exit(code);
      });
    if (flags.ablation === "true" || tunings.some(({ state }) => state !== "finished")) await findIrace();
    for (const tuning of tunings) await claim(tuning);
    const output = await withLanes(placement, (lanes) => runTunings(tunings, lanes, flags)).finally(() =>
      showStatus(""),
    );
    process.stderr.write(`To use the result: mcsp solve INSTANCE ${asWords([`--config=${set}`])}\n`);
    return output;
  },
};
