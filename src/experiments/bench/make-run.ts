// The one place where bench and campaigns make a run: on a lane, as a process of its own, with its partition checked again.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { type FlagValues, toFlags } from "../../algorithms/parameters/values.js";
import type { Instance } from "../../problem/instance.js";
import { verify } from "../../problem/verify.js";
import { DEFAULT_SECONDS } from "../../run/configurations/settings.js";
import type { Loaded } from "../../run/load.js";
import type { Trace } from "../../run/objective.js";
import type { Report } from "../../run/report.js";
import { InputError } from "../../support/errors.js";
import { fromCsv } from "../../support/files/csv.js";
import { packagePath } from "../../support/package.js";
import type { Lanes } from "../lanes/lanes.js";
import { buildOfSolver, type Solver } from "../solvers/solver.js";
import { buildOf, stampOfPrograms } from "./build.js";

export interface Contender {
  readonly name: string;
  /** Flags of `mcsp solve`, the time limit among them. */
  readonly flags: FlagValues;
  /** An outside solver, which runs in place of ours, and its own flags. */
  readonly solver?: Solver;
  readonly words?: readonly string[];
}

export interface Job {
  readonly contender: Contender;
  /** The one that its flags select. An outside solver has none. */
  readonly algorithm?: Algorithm;
  /** An entry of a list. */
  readonly instance: string;
  readonly seed: number;
}

export interface RunTools {
  load(entry: string): Promise<Loaded>;
  readonly lanes: Lanes;
  /** A folder that the cluster's nodes share. */
  readonly cwd?: string;
}

/** What solver-job gets. */
export interface SolverOrder extends Omit<Loaded, "instance"> {
  readonly solver: Solver;
  readonly words: readonly string[];
}

export interface Made extends Partial<Report> {
  readonly instance: Instance;
  readonly build: string;
  readonly seconds: number;
  readonly trace: Trace;
  /** Why an outside solver's run has no cost. */
  readonly failure?: string;
}

export async function buildOfJob({ contender, algorithm }: Job): Promise<string> {
  return contender.solver ? buildOfSolver(contender.solver) : buildOf(algorithm as Algorithm);
}

/** A failure of ours ends the command, since it says nothing of the contender. So does a rebuild, which leaves open whose run it was. */
export async function makeRun(job: Job, build: string, { load, lanes, cwd }: RunTools): Promise<Made> {
  const { name, solver, words = [] } = job.contender;
  const { path, flags: own, instance } = await load(job.instance);
  const flags: FlagValues = { ...job.contender.flags, ...own, seed: String(job.seed) };
  const order = solver && {
    solver,
    words,
    path,
    flags: { ...flags, time_limit: flags.time_limit ?? String(DEFAULT_SECONDS) },
  };
  const call = order
    ? [packagePath("dist/bin/solver-job.cjs"), JSON.stringify(order)]
    : [
        packagePath("dist/bin/mcsp.cjs"),
        "solve",
        ...toFlags(flags),
        "--json",
        "--trace=/dev/stdout",
        "--",
        path,
      ];
  const stamp = stampOfPrograms();
  const { exitCode, stdout, stderr } = await lanes.run([process.execPath, ...call], cwd);
  const failed = `${name} failed on ${job.instance}`;
  if (stamp !== stampOfPrograms() || build !== (await buildOfJob(job)))
    throw new Error(
      `${solver ? name : "mcsp"} was built again during a run, which is not kept; the same command goes on`,
    );
  const cause = stderr.split("mcsp: ").at(-1) || `it ended with ${exitCode ?? "a signal"}`;
  if (exitCode !== 0) throw new (exitCode === 2 ? InputError : Error)(`${failed}: ${cause}`);
  const report = JSON.parse(stdout.slice(stdout.indexOf("{")));
  if (report.failure) return { ...report, instance, build, trace: [] };
  const verdict = verify(instance, report);
  if (!verdict.valid) throw new Error(`${failed}: ${verdict.reason}`);
  const steps = fromCsv(stdout.slice(0, stdout.indexOf("{"))).map(({ seconds, cost }) => [+seconds, +cost]);
  return {
    ...report,
    blocks: undefined,
    instance,
    build,
    trace: solver ? [[report.seconds, report.cost]] : steps,
  };
}
