import { existsSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { quote } from "shlex";
import type { FlagValues } from "../algorithms/parameters/values.js";
import { type Placement, placementOf, withLanes } from "../experiments/lanes/lanes.js";
import { OWN_LIMIT } from "../formats/instances/lists.js";
import { markdownTable } from "../formats/text.js";
import { INPUT_FLAGS, LANE_FLAGS, PARAMETER_FLAGS, RUN_FLAGS } from "../run/flags.js";
import { OBJECTIVES } from "../run/objective.js";
import { sum } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { notify, showStatus, tell } from "../support/files/stderr.js";
import { refusePositional } from "../support/flags.js";
import { comparisonRows } from "../tuning/campaign/comparisons.js";
import { countRuns, estimate } from "../tuning/campaign/estimate.js";
import { layOutScenario } from "../tuning/campaign/folder.js";
import { findIrace } from "../tuning/campaign/irace.js";
import { MIN_BUDGET } from "../tuning/campaign/irace-settings.js";
import { noVerdict } from "../tuning/campaign/judge.js";
import { locateCampaigns } from "../tuning/campaign/locate.js";
import { TUNE_DEFAULTS } from "../tuning/campaign/make-plan.js";
import { allLimits, type Campaign } from "../tuning/campaign/plan.js";
import { flagsOf, type Result } from "../tuning/campaign/result.js";
import { claim, runCampaign, type Session, showCampaign } from "../tuning/campaign/run-campaign.js";
import type { Command } from "./command.js";
import { fail, SIGNALS, Stopped } from "./exit.js";
import { createProgress, describeTime, START_UP_SECONDS } from "./status.js";

const OUTLOOK = {
  new: "a new campaign",
  resumed: "the campaign there is resumed",
  finished: "it is finished, so its result is printed",
};

function describePlan(campaigns: readonly Campaign[], placement: Placement, withAblation: boolean): string {
  const lines = campaigns.map((campaign) => {
    const { plan, folder, state } = campaign;
    const runs = countRuns(campaign, withAblation);
    const ablation = withAblation ? `, and up to ${runs.ablation} in the ablation` : "";
    const advice = noVerdict(plan) ? `  ${noVerdict(plan)}\n` : "";
    return `${folder}: ${runs.race} runs in the race and ${runs.heldOut} held out${ablation}, of ${allLimits(plan).join(" or ")} s each; ${OUTLOOK[state]}\n${advice}`;
  });
  return (
    lines.join("") +
    describeTime(estimate(campaigns, placement.count, withAblation, START_UP_SECONDS), placement)
  );
}

function describeResult(
  { label, folder, state }: Campaign,
  { heldOut, remarks, provenance }: Result,
  change?: string,
): string {
  const origin = state === "finished" ? `${folder} was finished by mcsp ${provenance.solverVersion}.\n` : "";
  const caveat = change
    ? `Its runs ${change}. So the verdict is not this build's; for that, give --out another folder.\n`
    : "";
  const report = existsSync(join(folder, "report.html")) ? `See ${join(folder, "report.html")}\n` : "";
  const table = markdownTable(comparisonRows(heldOut));
  return `${origin}${caveat}The winner for ${label} on held-out instances:\n${table}${remarks.join("\n")}\n${report}\n`;
}

/** They run side by side and share the lanes. The first failure ends the command, and with it every campaign. */
async function runCampaigns(
  campaigns: readonly Campaign[],
  placement: Placement,
  withAblation: boolean,
): Promise<string> {
  const showProgress = createProgress(
    sum(campaigns.flatMap((one) => Object.values(countRuns(one, withAblation)))),
  );
  const results: [line: string, text: string][] = [];
  let told = 0;
  const sessionOf = (campaign: Campaign): Session => ({
    withAblation,
    onProgress: (stage, done) => showProgress(`${stage}: ${campaign.label}`, done),
    onResult(result, change) {
      const label = campaigns.length > 1 ? `${campaign.label}: ` : "";
      results[campaigns.indexOf(campaign)] = [
        `${label}${flagsOf(result)}\n`,
        describeResult(campaign, result, change),
      ];
      while (results[told]) tell(results[told++][1]);
    },
  });
  const open = campaigns.filter(({ state }) => state !== "finished" || withAblation);
  if (open.length > 0) await findIrace();
  for (const campaign of open) await claim(campaign);
  for (const campaign of campaigns)
    if (!open.includes(campaign)) await showCampaign(campaign, sessionOf(campaign));
  if (open.length > 0) {
    // With more campaigns than lanes under way, each would only end later.
    const ablations = await withLanes(placement, (lanes) =>
      pLimit(lanes.count).map(open, (campaign) => runCampaign(campaign, lanes, sessionOf(campaign))),
    );
    for (const [i, one] of ablations.entries())
      if (one)
        tell(
          `The ablation for ${open[i].label}: ${one.summary}\n${one.rows.length > 0 ? markdownTable(one.rows) : ""}\n`,
        );
  }
  return results.map(([line]) => line).join("");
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
    'mcsp tune --solver="python3 mine.py" --parameter-file=mine.txt --alphabet=4 --length=1000 --dry-run',
    "mcsp tune --out=my-set",
  ],
  usage: "mcsp tune [flags]",
  summary: `Run or resume an irace campaign, and print the flags of its result.
A parameter that is given as a flag is fixed. The flags for reading instances are those of mcsp solve.`,
  flags: {
    "The campaign": {
      algorithm: ["A,B", "the algorithms to choose among [rvns,cmsa]"],
      solver: ["COMMAND", "tune a solver of your own, with the switches of --parameter-file"],
      budget: [
        "N",
        `runs in the race, at least ${MIN_BUDGET}; raise it to go on from the elites [${TUNE_DEFAULTS.budget}]`,
      ],
      time_limit: ["S,T", "seconds for a run; with several, each instance is run at each [10]"],
      clock: ["wall|cpu|work", "what the time limit counts; work repeats on any machine [work]"],
      iterations: RUN_FLAGS.iterations,
      out: ["FOLDER", "the campaign's folder, which alone resumes or shows it [campaigns/ALGORITHM-CLASS]"],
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
        `the cost, its excess over greedy's, or that averaged over the run [${TUNE_DEFAULTS.objective}]`,
      ],
      config: ["FILE|FOLDER", "more configurations to start from"],
      from_scratch: ["", "do not start from the configuration that mcsp ships for the nearest class"],
      parameter_file: ["FILE", "your own irace parameter file, with any [forbidden] section"],
      hybrid: [
        "",
        "also search --start, --construction and --ilp-heuristic, which mix max-sum into rvns and cmsa",
      ],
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
    const { campaigns, set } = await locateCampaigns(flags);
    for (const { plan } of flags.time_limit ? campaigns : [])
      if ([...plan.train, ...plan.heldOut].some((entry) => entry.match(OWN_LIMIT)))
        notify(`${plan.source}: an instance with a --time-limit of its own keeps that, in all its runs`);
    const withAblation = flags.ablation === "true";
    if (flags.dry_run === "true") return describePlan(campaigns, placement, withAblation);
    if (flags.init) {
      campaigns.forEach(layOutScenario);
      return campaigns
        .map(({ folder }) => `Run irace in ${folder}; train.txt and test.txt list its instances.\n`)
        .join("");
    }
    for (const signal of SIGNALS)
      process.on(signal, () => fail(new Stopped(signal, "the same command goes on")));
    const output = await runCampaigns(campaigns, placement, withAblation).finally(() => showStatus(""));
    const use = campaigns[0].plan.solver ? "bench INSTANCES --solver=COMMAND" : "solve INSTANCE";
    tell(`To use the result: mcsp ${use} ${quote(`--config=${set}`)}\n`);
    return output;
  },
};
