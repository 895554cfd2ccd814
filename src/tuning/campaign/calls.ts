// Answers irace's calls. irace repeats itself when it gets the same answers. So a campaign resumes by starting irace again, and
// answering from the records. That needs no log that a kill could have cut short, and suits every version of irace.

import { greedy } from "../../algorithms/greedy.js";
import { codeOf } from "../../experiments/bench/build.js";
import {
  buildOf,
  type Job,
  type JobResult,
  makeRun,
  type RunTools,
} from "../../experiments/bench/make-run.js";
import { joinOtherBuilds, requireRepeats } from "../../experiments/bench/reuse.js";
import { blockCount } from "../../problem/partition.js";
import { prepare } from "../../problem/prepare.js";
import { parseRunFlags } from "../../run/entries.js";
import type { RunFlags } from "../../run/flags.js";
import { measure, solverCourse } from "../../run/objective.js";
import { InputError } from "../../support/errors.js";
import { toSeed } from "../../support/values.js";
import { type RunIrace, runIrace } from "./irace.js";
import { type Campaign, limitsOf, type Plan, subjectOf } from "./plan.js";
import { addRecord, type RunRecord, readRecords } from "./records.js";

/** If this many configurations of a solver fail before any run succeeds, the fault is not in its parameters. */
const HOPELESS = 12;

export interface CampaignTools extends RunTools {
  readonly isSameSearch?: boolean;
  onProgress(stage: string, done: number): void;
}

export class Calls {
  private readonly records: Map<string, RunRecord>;
  private readonly build: string;

  private constructor(
    private readonly campaign: Campaign,
    records: readonly RunRecord[],
  ) {
    this.records = new Map(records.map((record) => [record.call, record]));
    this.build = buildOf(campaign.plan);
  }

  /** Takes the campaign's records, if the rule for stored runs lets them stand. */
  static async open(campaign: Campaign, tools: CampaignTools): Promise<Calls> {
    const { folder, plan } = campaign;
    const [records, build] = [readRecords(folder), buildOf(plan)];
    const runs = records.map((record) => ({
      build: record.build,
      hasFailed: record.failure !== undefined,
      async differsNow(): Promise<boolean> {
        if (plan.fixed.clock !== "work") return false;
        const job = jobOf(campaign, record.call, build);
        return scoreOf(await makeRun(job, tools), job, plan) !== Number(record.score);
      },
    }));
    const stored = { title: `${folder}: its runs`, runs, build };
    const codes = [build, ...joinOtherBuilds(stored, tools.isSameSearch)].map(codeOf);
    await requireRepeats(stored, tools);
    return new Calls(
      campaign,
      records.filter((record) => codes.includes(codeOf(record.build))),
    );
  }

  get all(): RunRecord[] {
    return [...this.records.values()];
  }

  /** Refuses to go on if no run has succeeded, and this many configurations have failed. */
  requireSuccess(configurations = 1): void {
    const failed = new Set(this.all.map(({ call }) => call.split(" ", 1)[0]));
    if (failed.size < configurations || !this.all.every(({ failure }) => failure)) return;
    throw new InputError(
      `${subjectOf(this.campaign.plan)} has failed in all its ${this.records.size} runs, the last time since ${this.all.at(-1)?.failure}; mend it, and the same command goes on`,
    );
  }

  /** Each program that this runs gets its answers from the records, or from new runs, which are recorded. */
  serve(tools: CampaignTools, stage: string): RunIrace {
    const { campaign, build } = this;
    const { folder, plan } = campaign;
    let made = 0;
    const answer = async (call: string): Promise<string> => {
      const known = this.records.get(call);
      if (known) return known.score;
      const job = jobOf(campaign, call, build);
      const result = await makeRun(job, tools);
      const record = { call, score: String(scoreOf(result, job, plan)), build, failure: result.failure };
      addRecord(folder, record);
      this.records.set(call, record);
      tools.onProgress(stage, ++made);
      if (record.failure) this.requireSuccess(HOPELESS);
      return record.score;
    };
    tools.onProgress(stage, 0);
    return (command, logFile) => runIrace(command, { folder, logFile, scratch: tools.lanes.scratch }, answer);
  }
}

/** A call is CONFIGURATION INSTANCE_ID SEED, a line of train.txt, irace's bound, and then the switches. */
function jobOf({ plan }: Campaign, call: string, build: string): Job {
  const [, , seed, ...words] = call.trim().split(/ +/);
  const text = words.join(" ");
  // One instance may be listed with several sets of flags, so the longest name that fits is the one that is meant.
  const [entry] = plan.train
    .filter(({ name }) => text.startsWith(`${name} `))
    .sort((a, b) => b.name.length - a.name.length);
  const [, listedLimit, bound, rest = ""] = /^(?: --time-limit=(\S+))? (\S+)(.*)/.exec(
    text.slice(entry.name.length),
  ) as string[];
  const switches = rest.split(" ").filter(Boolean);
  const limits = limitsOf(plan, entry);
  const time_limit = limits.length === 1 ? limits[0] : Number(listedLimit ?? bound);
  const own: RunFlags = plan.solver ? {} : { ...parseRunFlags(switches), config: "defaults" };
  const flags = { ...plan.fixed, ...own, time_limit };
  const contender = { name: own.algorithm ?? subjectOf(plan), flags, solver: plan.solver, words: switches };
  return { contender, entry, seed: toSeed(seed), build };
}

/** What irace minimises. */
function scoreOf({ instance, trace }: JobResult, { contender }: Job, { objective }: Plan): number {
  const limit = contender.flags.time_limit as number;
  if (!contender.solver) return measure(objective, trace, limit);
  const { matches, close } = prepare(instance);
  const reference = blockCount(close(greedy(matches)));
  return measure(objective, solverCourse(trace, matches.commonLength), limit, reference);
}
