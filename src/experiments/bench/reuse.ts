// The one rule of bench and tune: a stored run is reused only if the same code made it, or if the user passes --same-search.

import { groupBy, spreadOver } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import { switchFlag } from "../../support/flags.js";
import { codeOf, SOLVER_BUILD, UNNAMED_BUILD } from "./build.js";
import type { RunTools } from "./make-run.js";

export const REUSE_FLAGS = {
  same_search: switchFlag(
    "go on with stored runs of another build or of a solver, since the search has not changed",
  ),
};

/** The number of runs of each other build that are repeated, to check the user's word. */
const REPEATS = 3;

export interface StoredRun {
  readonly build: string;
  readonly hasFailed: boolean;
  /** Makes the run again if it was on the work clock, and says whether the result differs. */
  differsNow(tools: RunTools): Promise<boolean>;
}

/** The runs of one contender, or of one campaign. */
export interface StoredRuns {
  /** What messages call them, as in `bench.csv: the runs of "rvns"`. */
  readonly title: string;
  readonly runs: readonly StoredRun[];
  /** The build that would make the new runs. */
  readonly build: string;
}

/**
 * Groups the runs of other builds by their code. A build that has only failed has left no cost, so its runs are made
 * anew.
 */
function groupOtherBuilds({ runs, build }: StoredRuns): StoredRun[][] {
  const costed = runs.filter((run) => !run.hasFailed && codeOf(run.build) !== codeOf(build));
  return [...groupBy(costed, (run) => codeOf(run.build)).values()];
}

/** Gives the other builds whose runs stand beside the new ones. Without the user's word there may be none. */
export function joinOtherBuilds(stored: StoredRuns, isSameSearch = false): string[] {
  const others = groupOtherBuilds(stored).map(([run]) => run.build);
  if (others.length === 0 || isSameSearch) return others;
  const origin =
    stored.build === SOLVER_BUILD
      ? "an earlier command, and mcsp cannot know whether the solver has changed since"
      : `${describeBuild(others[0])}, and this is mcsp ${stored.build}`;
  throw new InputError(
    `${stored.title} were made by ${origin}; pass --same-search if the search is unchanged, or else give --out another name`,
  );
}

export async function requireRepeats(stored: StoredRuns, tools: RunTools): Promise<void> {
  for (const runs of groupOtherBuilds(stored)) {
    const differences = await Promise.all(spreadOver(runs, REPEATS).map((run) => run.differsNow(tools)));
    if (differences.includes(true))
      throw new InputError(
        `${stored.title} were made by ${describeBuild(runs[0].build)}, and this build does not repeat them, so the search has changed; give --out another name`,
      );
  }
}

const describeBuild = (build: string): string =>
  build === UNNAMED_BUILD ? "an earlier release" : `mcsp ${build}`;
