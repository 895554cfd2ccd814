// The one place where bench and campaigns make a run: on a lane, as a process of its own, with its partition checked again.

import type { Instance } from "../../problem/instance.js";
import { verify } from "../../problem/verify.js";
import { type Entry, loadEntry } from "../../run/entries.js";
import type { RunFlags } from "../../run/flags.js";
import type { Trace } from "../../run/objective.js";
import type { Report } from "../../run/report.js";
import { InputError } from "../../support/errors.js";
import { packagePath } from "../../support/package.js";
import type { Lanes } from "../lanes/lanes.js";
import type { Solver } from "../solvers/solver.js";
import { codeOf, installedBuild, SOLVER_BUILD } from "./build.js";

export interface Contender {
  readonly name: string;
  readonly flags: RunFlags;
  /** An outside solver, which runs in place of ours. */
  readonly solver?: Solver;
  /** The solver's own flags. */
  readonly words?: readonly string[];
}

export interface Job {
  readonly contender: Contender;
  readonly entry: Entry;
  readonly seed: number;
  /** The build that is to make the run. */
  readonly build: string;
}

export interface RunTools {
  readonly lanes: Lanes;
  /** A campaign's folder. Its instances lie there, and the cluster's nodes share it. */
  readonly folder?: string;
}

/** What the process of a job is given, as JSON. */
export interface JobOrder extends Pick<Contender, "flags" | "solver" | "words"> {
  readonly path: string;
}

/** What the process of a job prints, as JSON. A run that has failed has no cost and no blocks. */
export interface JobReport extends Partial<Report> {
  readonly seconds: number;
  readonly trace: Trace;
  /** Why an outside solver's run has failed. */
  readonly failure?: string;
}

export interface JobResult extends Omit<JobReport, "blocks"> {
  readonly instance: Instance;
}

export const buildOf = ({ solver }: Pick<Contender, "solver">): string =>
  solver ? SOLVER_BUILD : installedBuild();

/** A failure of ours ends the command, since it says nothing of the contender. */
export async function makeRun(
  { contender, entry, seed, build }: Job,
  { lanes, folder }: RunTools,
): Promise<JobResult> {
  const { name, solver, words } = contender;
  const flags = { ...contender.flags, ...entry.flags, seed };
  const instance = await loadEntry(entry, flags, folder);
  const order: JobOrder = { path: entry.path, flags, solver, words };
  const program = packagePath(`dist/bin/${solver ? "solver-job" : "job"}.cjs`);
  const { exitCode, stdout, stderr } = await lanes.run(
    [process.execPath, program, JSON.stringify(order)],
    folder,
  );
  if (codeOf(build) !== codeOf(buildOf(contender)))
    throw new Error(
      "mcsp was built again from other code, so the runs under way are not kept; to go on, pass --same-search or give --out another name",
    );
  const failed = `${name} failed on ${entry.name}`;
  const cause = stderr.split("mcsp: ").at(-1) || `it ended with ${exitCode ?? "a signal"}`;
  if (exitCode !== 0) throw new (exitCode === 2 ? InputError : Error)(`${failed}: ${cause}`);
  const report = JSON.parse(stdout);
  const verdict = report.failure ? undefined : verify(instance, report);
  if (verdict && !verdict.valid) throw new Error(`${failed}: ${verdict.reason}`);
  return { ...report, blocks: undefined, instance };
}
