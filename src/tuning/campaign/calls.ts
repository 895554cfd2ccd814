// Answers irace's calls. irace repeats itself when it gets the same answers, so a campaign resumes by starting it again, and answering
// from the records. That needs no log that a kill could have cut short, and suits every version of irace.

import { join } from "node:path";
import { greedy } from "../../algorithms/greedy.js";
import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { buildOfJob, type Job, type Made, makeRun, type RunTools } from "../../experiments/bench/make-run.js";
import type { Stored } from "../../experiments/bench/reuse.js";
import { OWN_LIMIT } from "../../formats/instances/lists.js";
import { orient } from "../../problem/genomes/strands.js";
import { commonLength } from "../../problem/instance.js";
import { blockCount } from "../../problem/partition.js";
import { prepare } from "../../problem/prepare.js";
import { parseRunFlags } from "../../run/load.js";
import { measure } from "../../run/objective.js";
import { InputError } from "../../support/errors.js";
import { readIfThere } from "../../support/files/paths.js";
import { type RunIrace, runIrace } from "./irace.js";
import { allLimits, type Campaign, limitsOf, longestLimit, type Plan, subjectOf } from "./plan.js";
import { addRecord, type RunRecord, readRecords } from "./records.js";

/** If so many runs of a solver fail before any succeeds, the fault is not in its parameters. */
const HOPELESS = 12;

export interface CampaignTools extends RunTools {
  onProgress(stage: string, done: number): void;
}

export class Calls {
  private readonly records: Map<string, RunRecord>;
  private readonly lines: Set<string>;

  constructor(private readonly campaign: Campaign) {
    this.records = new Map(readRecords(campaign.folder).map((record) => [record.call, record]));
    this.lines = new Set(readIfThere(join(campaign.folder, "train.txt")).split("\n"));
  }

  get all(): RunRecord[] {
    return [...this.records.values()];
  }

  /** A failed run holds no cost, so it does not tie the campaign to its build. */
  listStored(): Promise<Stored[]> {
    const stored = this.all
      .filter(({ failure }) => !failure)
      .map(async ({ call, score, build }) => {
        const job = await this.jobOf(call);
        return {
          job,
          build,
          isRepeatedBy: (made: Made) => scoreOf(made, job, this.campaign.plan) === Number(score),
        };
      });
    return Promise.all(stored);
  }

  /** CONFIGURATION INSTANCE_ID SEED, a line of train.txt, irace's bound, and then the switches. */
  private async jobOf(call: string): Promise<Job> {
    const { plan } = this.campaign;
    const [, , seed, ...words] = call.split(/ +/);
    const end = words.findLastIndex((_, i) => this.lines.has(words.slice(0, i).join(" ")));
    const [line, switches] = [words.slice(0, Math.max(1, end)).join(" "), words.slice(Math.max(1, end) + 1)];
    const limit = line.match(OWN_LIMIT)
      ? limitsOf(plan, line)[0]
      : allLimits(plan).length === 1
        ? longestLimit(plan)
        : Math.ceil(longestLimit(plan));
    const own = plan.solver ? {} : await parseRunFlags(switches);
    const flags = {
      ...plan.fixed,
      ...own,
      objective: undefined,
      time_limit: String(limit),
      config: plan.solver ? undefined : "defaults",
    };
    const contender = { name: own.algorithm ?? subjectOf(plan), flags, solver: plan.solver, words: switches };
    return {
      contender,
      algorithm: own.algorithm as Algorithm | undefined,
      instance: line,
      seed: Number(seed),
    };
  }

  /** Each program that this runs gets its answers from the records, or from new runs, which are recorded. */
  serve(tools: CampaignTools, stage: string): RunIrace {
    const { folder, plan } = this.campaign;
    let made = 0;
    const answer = async (call: string): Promise<string> => {
      const known = this.records.get(call);
      if (known && !known.failure) return known.score;
      const job = await this.jobOf(call);
      const build = await buildOfJob(job);
      if (known?.build === build) return known.score;
      const run = await makeRun(job, build, tools);
      const record = { call, score: String(scoreOf(run, job, plan)), build, failure: run.failure };
      addRecord(folder, record);
      this.records.set(call, record);
      tools.onProgress(stage, ++made);
      if (made >= HOPELESS && this.all.every(({ failure }) => failure))
        throw new InputError(
          `${subjectOf(plan)} has failed in all its ${made} runs, since ${run.failure}; mend it, and the same command goes on`,
        );
      return record.score;
    };
    tools.onProgress(stage, 0);
    return (command, logFile) => runIrace(command, { folder, logFile, scratch: tools.lanes.scratch }, answer);
  }
}

/** A failed run costs twice the letters, which is more than any partition. */
const costOfFailure = (length: number): number => 2 * length;

/** What irace minimises. */
function scoreOf({ instance, trace, cost }: Made, { contender }: Job, { objective }: Plan): number {
  const limit = Number(contender.flags.time_limit);
  if (!contender.solver) return measure(objective, trace, limit);
  const { matches, close } = prepare(instance);
  const reference = blockCount(close(greedy(matches)));
  return measure(
    objective,
    [
      [0, reference],
      [limit, cost ?? costOfFailure(commonLength(orient(instance)))],
    ],
    limit,
  );
}
