import { existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { PRESETS } from "../../config/configuration.js";
import { toFlags } from "../../config/values.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { packagePath } from "../../model/package.js";
import { verify } from "../../model/verify.js";
import { fromCsv } from "../../output/csv.js";
import type { Report } from "../../run/report.js";
import { sha256 } from "../splits.js";
import { runTethered } from "../tether.js";
import { appendRun, openRuns, type RunRow } from "./runs-file.js";

export const MCSP = [process.execPath, packagePath("dist/bin/mcsp.cjs")];

export interface Contender {
  readonly name: string;
  /** Flags of `mcsp solve`, by name. */
  readonly flags: Readonly<Record<string, unknown>>;
}

export interface Benchmark {
  readonly instances: readonly string[];
  readonly load: (instance: string) => Promise<Instance>;
  readonly contenders: readonly Contender[];
  readonly seeds: readonly number[];
  readonly parallel: number;
  /** The CSV file. Runs that it has already are not repeated. */
  readonly out: string;
  /** What the runs' paths are relative to. */
  readonly cwd?: string;
  readonly onProgress: (done: number, total: number) => void;
}

type Job = Pick<RunRow, "instance" | "checksum" | "contender" | "flags" | "seed"> & {
  readonly words: string[];
};

const keyOf = (run: Job | RunRow): string =>
  JSON.stringify([run.instance, run.checksum, run.contender, run.flags, run.seed]);

/** Runs each contender on each instance with each seed, as whole processes, and verifies every partition. */
export async function runBenchmark(benchmark: Benchmark): Promise<RunRow[]> {
  const { out, parallel, onProgress } = benchmark;
  const jobs = await listJobs(benchmark);
  const rows = new Map(openRuns(out).map((row) => [keyOf(row), row]));
  const waiting = jobs.filter((job) => !rows.has(keyOf(job)));
  let done = jobs.length - waiting.length;
  onProgress(done, jobs.length);
  const work = async (_: unknown, lane: number): Promise<void> => {
    for (let job = waiting.shift(); job; job = waiting.shift()) {
      const row = await runJob(benchmark, job, lane);
      appendRun(out, row);
      rows.set(keyOf(row), row);
      onProgress(++done, jobs.length);
    }
  };
  await Promise.all(Array.from({ length: Math.min(parallel, waiting.length) }, work));
  return jobs.map((job) => rows.get(keyOf(job)) as RunRow);
}

async function listJobs({ instances, load, contenders, seeds }: Benchmark): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const instance of instances) {
    const { first, second } = await load(instance);
    const content = [first, second].map((string) => sha256(new Uint8Array(string.buffer))).join();
    for (const { name, flags } of contenders) {
      const config = String(flags.config);
      const isFile = !PRESETS.includes(config) && existsSync(config);
      const checksum = sha256(content + (isFile ? readFileSync(config, "utf8") : "")).slice(0, 12);
      const words = toFlags(flags);
      for (const seed of seeds)
        jobs.push({ instance, checksum, contender: name, flags: words.join(" "), seed, words });
    }
  }
  return jobs;
}

async function runJob({ load, cwd, out }: Benchmark, { words, ...job }: Job, lane: number): Promise<RunRow> {
  const tracePath = resolve(`${out}.trace-${lane}`);
  const command = [
    ...MCSP,
    "solve",
    ...words,
    `--seed=${job.seed}`,
    "--json",
    `--trace=${tracePath}`,
    "--",
    job.instance,
  ];
  // As in target-runner: a run needs no certificates, and loading them would count against its limit.
  const { exitCode, stdout, stderr } = await runTethered(command, {
    cwd,
    env: { NODE_EXTRA_CA_CERTS: undefined },
  });
  const failed = `${job.contender} failed on ${job.instance}`;
  if (exitCode !== 0)
    throw new (exitCode === 2 ? InputError : Error)(
      `${failed}: ${stderr.replace(/^mcsp: /, "") || "it was killed"}`,
    );
  const trace = fromCsv(readFileSync(tracePath, "utf8"));
  rmSync(tracePath);
  const report: Report = JSON.parse(stdout);
  const verdict = verify(await load(job.instance), report);
  if (!verdict.valid) throw new Error(`${failed}: ${verdict.reason}`);
  return {
    ...job,
    length: report.length,
    alphabet_size: report.alphabetSize,
    config: report.config,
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
