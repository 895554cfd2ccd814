import { fromCsv } from "../../files/csv.js";
import { type LoadEntry, splitEntry } from "../../input/lists.js";
import { InputError } from "../../model/errors.js";
import { verify } from "../../model/verify.js";
import type { Report } from "../../run/report.js";
import { type Lanes, runInLane } from "../lanes.js";
import type { RunRow } from "./runs-file.js";

export type Identity = Pick<RunRow, "instance" | "checksum" | "contender" | "flags" | "seed" | "config">;

export interface RunTools {
  readonly load: LoadEntry;
  readonly lanes: Lanes;
  /** What the instances' paths are relative to. */
  readonly cwd?: string;
  readonly warn?: (warning: string) => void;
}

/** One call of `mcsp solve` with these flags, whose partition is checked again. */
export async function makeRun(run: Identity, flags: readonly string[], tools: RunTools): Promise<RunRow> {
  const { load, cwd, lanes, warn } = tools;
  const { path, words } = splitEntry(run.instance, cwd);
  const call = [
    "solve",
    ...flags,
    ...words,
    `--seed=${run.seed}`,
    "--json",
    "--trace=/dev/stdout",
    "--",
    path,
  ];
  const { exitCode, stdout, stderr } = await runInLane("mcsp", call, lanes, cwd);
  const failed = `${run.contender} failed on ${run.instance}`;
  const cause = stderr.replace(/^mcsp: /, "") || "it was killed";
  if (exitCode !== 0) throw new (exitCode === 2 ? InputError : Error)(`${failed}: ${cause}`);
  const trace = fromCsv(stdout.slice(0, stdout.indexOf("{")));
  const report: Report = JSON.parse(stdout.slice(stdout.indexOf("{")));
  const verdict = verify(await load(run.instance, cwd), report);
  if (!verdict.valid) throw new Error(`${failed}: ${verdict.reason}`);
  for (const warning of report.warnings ?? []) warn?.(`${run.contender}: ${warning}`);
  return {
    ...run,
    length: report.length,
    alphabet_size: report.alphabetSize,
    cost: report.cost,
    lower_bound: report.lowerBound,
    optimal: report.optimal,
    seconds: report.seconds,
    seconds_to_best: report.secondsToBest,
    iterations: report.iterations,
    ilp_failures: report.ilpFailures,
    trace: trace.map(({ seconds, cost }) => `${seconds}:${cost}`).join(" "),
  };
}
