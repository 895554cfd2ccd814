import { readFileSync } from "node:fs";
import pLimit from "p-limit";
import type { Algorithm } from "../../config/algorithms.js";
import { findPreset, type Preset } from "../../config/configuration.js";
import { subjectOf } from "../../config/features.js";
import { toFlags } from "../../config/values.js";
import { type LoadEntry, splitEntry } from "../../input/lists.js";
import { isOnePiece } from "../../model/chromosomes.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { packagePath, solverVersion } from "../../model/package.js";
import { verify } from "../../model/verify.js";
import { fromCsv } from "../../output/csv.js";
import { isLeftOutOfChecksum } from "../../releases/parameters.js";
import type { Report } from "../../run/report.js";
import { isFault } from "../../run/search-job.js";
import type { Lanes } from "../lanes.js";
import { sha256 } from "../splits.js";
import { runTethered } from "../tether.js";
import { openRuns, type RunRow } from "./runs-file.js";

export const MCSP = [process.execPath, packagePath("dist/bin/mcsp.cjs")];

export interface Contender {
  readonly name: string;
  /** Flags of `mcsp solve`, by name. */
  readonly flags: Readonly<Record<string, unknown>>;
  /** The flags that meant the same in an earlier release. Rows with them are its own too, whichever configuration they name. */
  readonly formerFlags?: Readonly<Record<string, unknown>>;
}

export interface Benchmark {
  readonly instances: readonly string[];
  readonly load: LoadEntry;
  readonly contenders: readonly Contender[];
  readonly seeds: readonly number[];
  readonly parallel: number;
  /** The CSV file. Runs that it has already are not repeated. */
  readonly out: string;
  /** What the runs' paths are relative to. */
  readonly cwd?: string;
  /** A campaign's runs go through the script in-lane of its folder, and perhaps to a cluster. */
  readonly lanes?: Lanes;
  /** Rows on a real clock are reused only on the same occasion, since the machine may have changed its speed. */
  readonly occasion?: string;
  readonly onProgress: (done: number, total: number) => void;
}

type Identity = Pick<RunRow, "instance" | "checksum" | "contender" | "flags" | "seed" | "config">;

interface Job {
  readonly identity: Identity;
  readonly former?: Identity;
  readonly words: readonly string[];
}

const keyOf = (run: Identity): string =>
  JSON.stringify([run.instance, run.checksum, run.contender, run.flags, run.seed, run.config]);

/** Runs each contender on each instance with each seed, as whole processes, and verifies every partition. */
export async function runBenchmark(benchmark: Benchmark): Promise<RunRow[]> {
  const { out, parallel, onProgress } = benchmark;
  const jobs = await listJobs(benchmark);
  const { earlier, append } = openRuns(out);
  const rows = new Map(earlier.map((row) => [keyOf(row), row]));
  for (const row of earlier) rows.set(keyOf({ ...row, config: "" }), row);
  const rowOf = ({ identity, former }: Job): RunRow | undefined =>
    rows.get(keyOf(identity)) ?? (former && rows.get(keyOf(former)));
  const waiting = jobs.filter((job) => !rowOf(job));
  let done = jobs.length - waiting.length;
  onProgress(done, jobs.length);
  await pLimit(parallel).map(waiting, async (job) => {
    const row = await runJob(benchmark, job);
    append(row);
    rows.set(keyOf(job.identity), row);
    onProgress(++done, jobs.length);
  });
  return jobs.map((job) => rowOf(job) as RunRow);
}

async function listJobs({
  instances,
  load,
  cwd,
  contenders,
  seeds,
  occasion = "",
}: Benchmark): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const instance of instances) {
    const subject = subjectOf(await load(instance, cwd));
    const content = contentOfInstance(subject.instance);
    const identify = async (
      contender: string,
      flags: Contender["flags"],
      withValues: boolean,
    ): Promise<Omit<Identity, "seed">> => {
      const preset = await findPreset(
        String(flags.config ?? "tuned"),
        subject,
        flags.algorithm as Algorithm | undefined,
        flags,
      );
      const validity = flags.clock === "work" ? solverVersion() : occasion;
      const checksum = sha256(content + (withValues ? contentOf(preset) : "") + validity).slice(0, 12);
      return { instance, checksum, contender, flags: toFlags(flags).join(" "), config: preset.config };
    };
    for (const { name, flags, formerFlags } of contenders) {
      const identity = await identify(name, flags, true);
      const former = formerFlags && (await identify(name, formerFlags, false));
      for (const seed of seeds)
        jobs.push({
          identity: { ...identity, seed },
          former: former && { ...former, seed, config: "" },
          words: toFlags(flags),
        });
    }
  }
  return jobs;
}

function contentOfInstance(instance: Instance): string {
  const { first, second, letters, chromosomes, reversals = "none" } = instance;
  const codes = [first, second].map((string) => sha256(new Uint8Array(string.buffer))).join();
  return (
    codes +
    (reversals === "none" && isOnePiece(instance) ? "" : JSON.stringify([reversals, letters, chromosomes]))
  );
}

/** What stands behind a configuration's name, so that its rows are not reused once that has changed. */
function contentOf({ config, algorithm, parameters }: Preset): string {
  if (config.startsWith("file:")) return readFileSync(config.slice("file:".length), "utf8");
  const digest = sha256(JSON.stringify(parameters)).slice(0, 12);
  return isLeftOutOfChecksum(config, digest) ? "" : `${algorithm} ${digest}`;
}

async function runJob({ load, cwd, lanes }: Benchmark, { words, identity: job }: Job): Promise<RunRow> {
  const { path, words: own } = splitEntry(job.instance, cwd);
  const command = [
    ...(lanes ? ["./in-lane"] : []),
    ...MCSP,
    "solve",
    ...words,
    ...own,
    `--seed=${job.seed}`,
    "--json",
    "--trace=/dev/stdout",
    "--",
    path,
  ];
  // As in target-runner: a run needs no certificates, and loading them would count against its limit.
  const { exitCode, stdout, stderr } = await runTethered(command, {
    cwd,
    env: { ...lanes?.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const failed = `${job.contender} failed on ${job.instance}`;
  if (exitCode !== 0)
    throw new (exitCode === 2 ? InputError : Error)(
      `${failed}: ${stderr.replace(/^mcsp: /, "") || "it was killed"}`,
    );
  const trace = fromCsv(stdout.slice(0, stdout.indexOf("{")));
  const report: Report = JSON.parse(stdout.slice(stdout.indexOf("{")));
  if (report.interrupted) throw new Error(`${failed}: a signal cut it short; the same command resumes`);
  const fault = report.warnings?.find(isFault);
  if (fault) throw new Error(`${failed}: ${fault}`);
  const verdict = verify(await load(job.instance, cwd), report);
  if (!verdict.valid) throw new Error(`${failed}: ${verdict.reason}`);
  return {
    ...job,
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
