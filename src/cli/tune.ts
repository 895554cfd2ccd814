import pLimit from "p-limit";
import {
  LANE_FLAGS,
  type Lanes,
  type Placement,
  placementOf,
  withLanes,
} from "../experiments/lanes/lanes.js";
import { markdownTable } from "../formats/text.js";
import { sum } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { notify, showStatus, tell } from "../support/files/stderr.js";
import { parseFlags } from "../support/flags.js";
import { requireStartForAblation } from "../tuning/campaign/ablation.js";
import { describeResult, describeSet, describeUse } from "../tuning/campaign/describe.js";
import { countRuns, estimate } from "../tuning/campaign/estimate.js";
import {
  CAMPAIGN_FLAGS,
  INSTANCE_FLAGS,
  RACE_FLAGS,
  TUNE_FLAGS,
  type TuneFlags,
} from "../tuning/campaign/flags.js";
import { layOutScenario } from "../tuning/campaign/folder.js";
import { findIrace } from "../tuning/campaign/irace.js";
import { noVerdict } from "../tuning/campaign/judge.js";
import { locateCampaigns } from "../tuning/campaign/locate.js";
import { allLimits, type Campaign } from "../tuning/campaign/plan.js";
import { type CampaignResult, flagsOf } from "../tuning/campaign/result.js";
import { claim, runCampaign, showCampaign } from "../tuning/campaign/run-campaign.js";
import type { Command } from "./command.js";
import { tellHowToGoOn } from "./resume.js";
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

/** The campaigns run side by side and share the lanes. The first failure ends the command, and with it every campaign. */
async function runCampaigns(
  campaigns: readonly Campaign[],
  placement: Placement,
  flags: TuneFlags,
): Promise<CampaignResult[]> {
  const { ablation: withAblation = false, same_search: isSameSearch } = flags;
  const showProgress = createProgress(
    sum(campaigns.flatMap((one) => Object.values(countRuns(one, withAblation)))),
  );
  const results: CampaignResult[] = [];
  let told = 0;
  /** Each result is told as soon as those before it have been. */
  const tellInOrder = (campaign: Campaign, result: CampaignResult): void => {
    results[campaigns.indexOf(campaign)] = result;
    for (; results[told]; told++) tell(describeResult(campaigns[told], results[told]));
  };
  const open = campaigns.filter(({ state }) => state !== "finished" || withAblation);
  if (open.length > 0) await findIrace();
  for (const campaign of open) await claim(campaign);
  for (const campaign of campaigns)
    if (!open.includes(campaign)) tellInOrder(campaign, await showCampaign(campaign));
  if (open.length === 0) return results;

  const runOne = (campaign: Campaign, lanes: Lanes) =>
    runCampaign(campaign, lanes, {
      withAblation,
      isSameSearch,
      onProgress: (stage, done) => showProgress(`${stage}: ${campaign.label}`, done),
      onResult: (result) => tellInOrder(campaign, result),
    });
  // With more campaigns than lanes under way, each would only end later.
  const ablations = await withLanes(placement, (lanes) =>
    pLimit(lanes.count).map(open, (one) => runOne(one, lanes)),
  );
  for (const [i, ablation] of ablations.entries()) {
    const steps = ablation?.rows.length ? markdownTable(ablation.rows) : "";
    if (ablation) tell(`The ablation for ${open[i].label}: ${ablation.summary}\n${steps}\n`);
  }
  return results;
}

/** These flags go into irace's files, and from there through a shell. */
function checkInputFlags({ records, chromosomes, encoding = "" }: TuneFlags): void {
  if (records)
    throw new InputError("--records cannot be tuned over; give each instance a file with two records");
  if (chromosomes)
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
  sections: {
    "The campaign": CAMPAIGN_FLAGS,
    "The instances": INSTANCE_FLAGS,
    "The race": RACE_FLAGS,
    "Where the runs go": LANE_FLAGS,
  },
  async run(words) {
    const flags = parseFlags(words, { ...TUNE_FLAGS, ...LANE_FLAGS });
    const placement = placementOf(flags);
    checkInputFlags(flags);
    const { campaigns, set } = await locateCampaigns(flags);
    for (const { plan } of campaigns)
      if (flags.time_limit && [...plan.train, ...plan.heldOut].some((entry) => entry.flags.time_limit))
        notify(`${plan.source}: an instance with a --time-limit of its own keeps that, in all its runs`);
    if (flags.ablation) campaigns.forEach(requireStartForAblation);
    if (flags.dry_run) return describePlan(campaigns, placement, flags.ablation ?? false);
    if (flags.init) {
      campaigns.forEach(layOutScenario);
      return campaigns
        .map(({ folder }) => `Run irace in ${folder}; train.txt and test.txt list its instances.\n`)
        .join("");
    }

    tellHowToGoOn(
      "tune",
      words,
      campaigns.some(({ plan }) => plan.solver),
    );
    const results = await runCampaigns(campaigns, placement, flags).finally(() => showStatus(""));
    const isSet = campaigns.length > 1;
    if (isSet) tell(`The results, by class and parameter:\n${describeSet(campaigns, results)}\n`);
    tell(describeUse(campaigns, set));
    return results
      .map((result, i) => `${isSet ? `${campaigns[i].label}: ` : ""}${flagsOf(result)}\n`)
      .join("");
  },
};
