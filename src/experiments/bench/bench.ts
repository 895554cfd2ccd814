// Contenders on instances with seeds, against a file of runs: what it has is looked up, and the rest is made and added.

import pLimit from "p-limit";
import { flagOf } from "../../algorithms/parameters/table.js";
import { toFlags } from "../../algorithms/parameters/values.js";
import { orient } from "../../problem/genomes/strands.js";
import { commonLength } from "../../problem/instance.js";
import { optionsOf, resolveRun } from "../../run/configurations/resolve.js";
import { formatTrace } from "../../run/objective.js";
import { groupBy } from "../../support/arrays.js";
import { InputError, naming } from "../../support/errors.js";
import { notify } from "../../support/files/stderr.js";
import { checksumOf, contentOf, formerChecksums, releasedChecksums } from "./checksums.js";
import { buildOfJob, type Contender, type Job, type Made, makeRun, type RunTools } from "./make-run.js";
import { findChange } from "./reuse.js";
import type { RunRow, RunsFile } from "./runs-file.js";

export interface Bench {
  readonly instances: readonly string[];
  readonly contenders: readonly Contender[];
  readonly seeds: readonly number[];
  readonly file: RunsFile;
}

export interface Wanted {
  readonly job: Job;
  readonly identity: Pick<RunRow, "instance" | "checksum" | "contender" | "flags" | "seed" | "config">;
  /** The most seconds that it takes. */
  readonly limit: number;
  row?: RunRow;
}

const keyOf = ({ instance, contender, flags, seed }: Wanted["identity"]): string =>
  JSON.stringify([instance, contender, flags.split(" ").sort(), seed]);

/** Each with its row, if the file has one. Every run is checked here, before any is made. */
export async function listWanted(
  { instances, contenders, seeds, file }: Bench,
  load: RunTools["load"],
): Promise<Wanted[]> {
  const stored = groupBy(file.rows, keyOf);
  const wanted: LookedUp[] = [];
  for (const entry of instances) {
    const { instance, flags: own } = await load(entry);
    const content = contentOf(instance);
    for (const contender of contenders) {
      const { name, flags, solver, words = [] } = contender;
      const taken = ["algorithm", "config", "seed", "clock"].find(
        (flag) => own[flag] && own[flag] !== flags[flag],
      );
      if (taken)
        throw new InputError(
          `${entry}: ${flagOf(taken)} belongs to the command, not to one instance; leave it out of the list`,
        );
      const run = await naming([name], () => resolveRun(instance, optionsOf({ ...flags, ...own })));
      const checksum = checksumOf(content, solver ? undefined : run);
      const valid = [
        checksum,
        ...(solver ? [] : await formerChecksums(instance, content, run, flags.config)),
      ];
      const hadReleasedValues = (one: RunRow): boolean =>
        /^(tuned|paper):/.test(one.config) && releasedChecksums(content, run).includes(checksumIn(one));
      const shown = [...toFlags(flags), ...(words.length > 0 ? ["--", ...words] : [])].join(" ");
      const config = solver ? solver.command.join(" ") : run.config;
      for (const seed of seeds) {
        const identity = { instance: entry, checksum, contender: name, flags: shown, seed, config };
        const earlier = stored.get(keyOf(identity));
        const row = earlier?.findLast(
          (one) => valid.includes(checksumIn(one)) && (!solver || one.config === config),
        );
        const job = { contender, algorithm: solver ? undefined : run.algorithm, instance: entry, seed };
        const released = row ? undefined : earlier?.findLast(hadReleasedValues);
        const limit = job.algorithm === "greedy" ? 0 : run.timeLimit;
        wanted.push({ job, identity, row, limit, released, isOutdated: Boolean(earlier && !row) });
      }
    }
  }
  for (const [name, own] of groupBy(wanted, ({ identity }) => identity.contender))
    settleOutdated(name, own, file.path);
  return wanted;
}

interface LookedUp extends Wanted {
  /** The file has the run, but of another instance or with other values. */
  readonly isOutdated: boolean;
  /** The row, if its values are those of an earlier release. */
  readonly released?: RunRow;
}

/** An upgrade changes no finished result, and a contender never mixes a release's values with today's. */
function settleOutdated(name: string, runs: readonly LookedUp[], path: string): void {
  const outdated = runs.filter(({ isOutdated }) => isOutdated);
  if (outdated.length === 0) return;
  const changed = new Set(outdated.map(({ identity }) => identity.config));
  const isFinished = runs.every(({ row, released, identity }) =>
    changed.has(identity.config) ? released : row,
  );
  if (isFinished) for (const run of outdated) run.row = run.released;
  notify(
    isFinished
      ? `${path}: the runs of "${name}" had the values of an earlier release; to measure today's, give --out another file`
      : `${path}: an instance or the values of "${name}" have changed, so those runs are made anew, beside the old rows`,
  );
}

/** A contender's rows are never mixed with those of another search. `ifChanged` says what then happens to one that lacks runs. */
export async function runWanted(
  wanted: readonly Wanted[],
  file: RunsFile,
  tools: RunTools,
  ifChanged: "refuse" | "renew",
  onProgress: (done: number, last?: [Job, Made]) => void,
): Promise<RunRow[]> {
  for (const [name, own] of groupBy(wanted, ({ identity }) => identity.contender)) {
    // A failed run holds no cost to mix, so a solver that was mended gets another try.
    for (const run of own)
      if (run.row?.cost === null && buildIn(run.row) !== (await buildOfJob(run.job))) run.row = undefined;
    const stored = own.flatMap(({ job, row }) =>
      row
        ? { job, build: buildIn(row), isRepeatedBy: ({ trace }: Made) => formatTrace(trace) === row.trace }
        : [],
    );
    const isComplete = stored.length === own.length;
    const change = await findChange(stored, isComplete ? undefined : tools);
    const message = `${file.path}: the runs of "${name}" ${change}`;
    if (change && ifChanged === "renew") for (const run of own) run.row = undefined;
    else if (change && isComplete) notify(`${message}; to measure this build, give --out another file`);
    else if (change)
      throw new InputError(`${message}; give --out another file, or go on with the build that made them`);
  }
  const waiting = wanted.filter(({ row }) => !row);
  const add = waiting.length > 0 ? file.open() : undefined;
  // Before any run, since naming a build takes time from those on a real clock.
  const builds = new Map<Wanted, string>();
  for (const run of waiting) builds.set(run, await buildOfJob(run.job));
  let done = wanted.length - waiting.length;
  onProgress(done);
  await pLimit(tools.lanes.count).map(waiting, async (run) => {
    const made = await makeRun(run.job, builds.get(run) as string, tools);
    run.row = toRow(run.identity, made);
    add?.(run.row);
    onProgress(++done, [run.job, made]);
  });
  return wanted.map(({ row }) => row as RunRow);
}

const checksumIn = ({ checksum }: RunRow): string => checksum.split("@")[0];
const buildIn = ({ checksum }: RunRow): string | undefined => checksum.split("@")[1];

function toRow(identity: Wanted["identity"], made: Made): RunRow {
  return {
    ...identity,
    checksum: `${identity.checksum}@${made.build}`,
    length: commonLength(orient(made.instance)),
    alphabet_size: made.instance.letters.length,
    cost: made.cost ?? null,
    lower_bound: made.lowerBound ?? null,
    optimal: made.optimal ?? false,
    seconds: made.seconds,
    seconds_to_best: made.secondsToBest ?? made.trace.at(-1)?.[0] ?? null,
    iterations: made.iterations ?? null,
    ilp_failures: made.ilpFailures ?? null,
    trace: formatTrace(made.trace),
    note: (made.failure ? `failed: ${made.failure}` : (made.warnings ?? []).join(". ")).replace(/\s+/g, " "),
  };
}
