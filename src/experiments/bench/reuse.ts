// The one place that decides whether stored runs may stand with this build's.

import { groupBy, spreadOver } from "../../support/arrays.js";
import { notify } from "../../support/files/stderr.js";
import { partsOfBuild } from "./build-name.js";
import { buildOfJob, type Job, type Made, makeRun, type RunTools } from "./make-run.js";

/** Of the runs of an earlier release on the work clock, so many are repeated. */
const REPEATED = 3;

export interface Stored {
  readonly job: Job;
  /** Releases before 1.3 named none. */
  readonly build?: string;
  isRepeatedBy(run: Made): boolean;
}

/**
 * How the search has changed since these runs, if it has. A build's name tells its behaviour. That of an earlier release does not,
 * so with `tools` some of its runs are repeated, where the clock allows that.
 */
export async function findChange(stored: readonly Stored[], tools?: RunTools): Promise<string | undefined> {
  for (const group of groupBy(stored, ({ build, job }) => `${build} ${job.algorithm}`).values()) {
    const [{ build, job }] = group;
    const current = await buildOfJob(job);
    const [then, now] = [build, current].map((name) => partsOfBuild(name, job.algorithm));
    const made = `were made by ${build ? `mcsp ${build}` : "an earlier release"}`;
    if (then.code === now.code) continue;
    if (job.contender.solver) return "were made before a file of the solver was changed";
    if (then.behaviour && then.behaviour !== now.behaviour)
      return `${made}, and the search of ${job.algorithm} has changed since`;
    if (!then.isRecalled || !tools) continue;
    if (job.contender.flags.clock === "work") {
      const repeats = spreadOver(group, REPEATED).map(async (one) =>
        one.isRepeatedBy(await makeRun(one.job, current, tools)),
      );
      if ((await Promise.all(repeats)).includes(false)) return `${made}, and this build does not repeat them`;
    } else if (!build)
      notify(`some runs ${made}, on a clock that cannot repeat them; this build's costs may differ`);
    else if (!then.behaviour)
      return `${made}, whose behaviour is not known, on a clock that cannot repeat them`;
  }
}
