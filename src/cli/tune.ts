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
import { type Lanes, type Placement, placementOf, withLanes } from "../tuning/lanes.js";
import { shellQuote } from "../tuning/processes.js";
import { type Command, refusePositional } from "./arguments.js";
import { INPUT_FLAGS, LANE_FLAGS, PARAMETER_FLAGS, RUN_FLAGS } from "./flags.js";
import { entryLoader, inputFlagsOf } from "./input.js";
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
  examples: [
    "mcsp tune --algorithm=rvns --instances=my-classes --class=all --time-limit=3,10 --out=my-set",
    "mcsp tune --algorithm=cmsa --alphabet=4 --length=1000,5000 --parallel=8 --dry-run",
  ],
  usage: "mcsp tune [flags]",
  summary: `Run or resume an irace campaign, and print the flags of its result.
A parameter that is given as a flag is fixed. The flags for reading instances are those of mcsp solve.`,
  flags: {
    "The campaign": {
      algorithm: ["A,B", "the algorithms to choose among [rvns,cmsa]"],
      budget: [
        "N",
        `runs in the race, at least ${MIN_BUDGET}; raise it to go on from the elites [${DEFAULT_BUDGET}]`,
      ],
      time_limit: ["S,T", "seconds for a run; with several, each instance is run at each [10]"],
      clock: RUN_FLAGS.clock,
      iterations: RUN_FLAGS.iterations,
      out: ["FOLDER", "where the campaign and its result go [campaigns/ALGORITHM-CLASS]"],
    },
    "The instances": {
      instances: ["FOLDER|LIST", "your own instances, split 70 to 30 by the seed"],
      test_instances: ["PATH", "your own held-out instances, in place of that split"],
      class: [
        "all|mixed|NAME",
        "a campaign for each class, one for them together, or one such as a10-small [mixed]",
      ],
      alphabet: ["K,L", "the alphabet sizes of generated instances [10,100]"],
      length: ["N,M", "their lengths [2000,4000,...,20000]"],
    },
    "The race": {
      paper_protocol: ["", "tune rvns and cmsa as the paper did: per class, at 600 CPU seconds a run"],
      objective: [
        OBJECTIVES.join("|"),
        `the cost, its excess over greedy's, or that averaged over the run [${DEFAULT_OBJECTIVE}]`,
      ],
      config: ["FILE|FOLDER", "more configurations to start from"],
      from_scratch: ["", "do not start from the configuration that mcsp ships for the nearest class"],
      parameter_file: ["FILE", "your own irace parameter file, with any [forbidden] section"],
      hybrid: ["", "also search --start and --construction, which mix max-sum into rvns and cmsa"],
      ablation: ["", "also find out which parameters mattered"],
      seed: ["N", "of irace and of the split [1]"],
      init: ["FOLDER", "only lay out a scenario to edit and run with irace itself"],
    },
    "Where the runs go": LANE_FLAGS,
  },
  moreFlags: { ...INPUT_FLAGS, ...PARAMETER_FLAGS },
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
