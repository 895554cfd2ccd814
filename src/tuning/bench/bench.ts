import { readFileSync } from "node:fs";
import pLimit from "p-limit";
import { findPreset, type Preset } from "../../config/preset.js";
import { optionsOf, resolveRun } from "../../config/resolve.js";
import { type FlagValues, toFlags } from "../../config/values.js";
import { groupBy } from "../../model/arrays.js";
import { isOnePiece } from "../../model/chromosomes.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { formerChecksumParts } from "../../releases/bench.js";
import { isThisBuild, sample, thisBuild } from "../build.js";
import { sha256 } from "../splits.js";
import { type Identity, makeRun, type RunTools } from "./make-run.js";
import { buildOf, openRuns, type RunRow, readStoredRuns } from "./runs-file.js";

/** Of each contender's rows by another build, so many are repeated. */
const REPEATED = 3;

export interface Contender {
  readonly name: string;
  /** Flags of `mcsp solve`, by name. */
  readonly flags: Readonly<Record<string, unknown>>;
}

export interface Benchmark extends RunTools {
  readonly instances: readonly string[];
  readonly contenders: readonly Contender[];
  readonly seeds: readonly number[];
  /** The CSV file. Runs that it has already are not repeated. */
  readonly out: string;
  /** Rows on a real clock are reused only on the same series, since the machine may have changed its speed. */
  readonly series?: string;
  /** Rows that this build would not have made are made anew, and not a reason to refuse the file. */
  readonly renewsRows?: boolean;
  readonly onProgress: (done: number, total: number) => void;
}

interface Wanted {
  readonly identity: Identity;
  readonly words: readonly string[];
  readonly isRepeatable: boolean;
  row?: RunRow;
}

const keyOf = (run: Identity): string =>
  JSON.stringify([run.instance, run.contender, run.flags, run.seed, run.config]);

/** Runs each contender on each instance with each seed, as whole processes, and verifies every partition. */
export async function runBenchmark(benchmark: Benchmark): Promise<RunRow[]> {
  const { out, lanes, onProgress } = benchmark;
  const runs = await listRuns(benchmark);
  const append = openRuns(out);
  const limit = pLimit(lanes.count);
  const others = runs.filter(({ row }) => row && !isThisBuild(buildOf(row)));
  const groups = groupBy(others, ({ row }) => `${row?.contender} ${buildOf(row as RunRow)}`);
  const isComplete = runs.every(({ row }) => row);
  await limit.map([...groups.values()], async (group) => {
    const objection = await objectTo(group, isComplete, benchmark);
    if (objection && !benchmark.renewsRows)
      throw new InputError(`${out}: ${objection}; give --out another file, or go on with that build`);
    if (objection) for (const run of group) run.row = undefined;
  });

  const waiting = runs.filter(({ row }) => !row);
  let done = runs.length - waiting.length;
  onProgress(done, runs.length);
  await limit.map(waiting, async (run) => {
    run.row = await makeRun(run.identity, run.words, benchmark);
    append(run.row);
    onProgress(++done, runs.length);
  });
  return runs.map(({ row }) => row as RunRow);
}

/** The contender of each run that the file lacks. Nothing is run or written. */
export async function listWaiting(benchmark: Omit<Benchmark, "lanes">): Promise<string[]> {
  const runs = await listRuns(benchmark);
  return runs.filter(({ row }) => !row).map(({ identity }) => identity.contender);
}

/** Why one contender's rows by another build cannot stand with this build's, if they cannot. */
async function objectTo(
  group: readonly Wanted[],
  isComplete: boolean,
  tools: RunTools,
): Promise<string | undefined> {
  const build = buildOf(group[0].row as RunRow);
  const made = `the runs of "${group[0].identity.contender}" were made by ${build ? `another build of mcsp, ${build}` : "an earlier release"}`;
  if (!group[0].isRepeatable) {
    // Files of the releases that did not name their build have to resume.
    if (build && !isComplete) return `${made}, on a clock that cannot repeat them`;
    tools.warn?.(`${made}, on a clock that cannot repeat them; this build's costs may differ`);
    return undefined;
  }
  for (const { identity, words, row } of sample(group, REPEATED)) {
    const { cost, trace } = await makeRun(identity, words, tools);
    const change =
      cost === row?.cost ? "reaches its cost by other steps" : `costs ${cost} and not ${row?.cost}`;
    if (trace !== row?.trace) return `${made}, and with this one ${identity.instance} ${change}`;
  }
}

/** Each with its row, if the file has one. */
async function listRuns(benchmark: Omit<Benchmark, "lanes">): Promise<Wanted[]> {
  const { instances, load, cwd, contenders, seeds, out, series = "" } = benchmark;
  const stored = groupBy(readStoredRuns(out), keyOf);
  const runs: Wanted[] = [];
  for (const entry of instances) {
    const instance = await load(entry, cwd);
    const content = contentOfInstance(instance);
    for (const { name: contender, flags } of contenders) {
      const { algorithm, config } = await resolveRun(instance, optionsOf(flags as FlagValues));
      const preset = await findPreset(
        instance,
        config === "defaults" ? config : String(flags.config ?? "tuned"),
        algorithm,
      );
      const [words, values, isRepeatable] = [toFlags(flags), contentOfPreset(preset), flags.clock === "work"];
      const validity = isRepeatable ? "" : series;
      const parts = [values + validity, ...formerChecksumParts(preset.config, values, validity)];
      const checksums = parts.map((part) => sha256(content + part).slice(0, 12));
      const checksum = `${checksums[0]}@${thisBuild()}`;
      const shared = { instance: entry, checksum, contender, flags: words.join(" "), config: preset.config };
      const isValid = (row: RunRow): boolean => checksums.includes(row.checksum.split("@")[0]);
      for (const identity of seeds.map((seed) => ({ ...shared, seed })))
        runs.push({ identity, words, isRepeatable, row: stored.get(keyOf(identity))?.findLast(isValid) });
    }
  }
  return runs;
}

function contentOfInstance(instance: Instance): string {
  const { first, second, letters, chromosomes, reversals = "none" } = instance;
  const codes = [first, second].map((string) => sha256(new Uint8Array(string.buffer))).join();
  const isPlain = reversals === "none" && isOnePiece(instance);
  return isPlain ? codes : codes + JSON.stringify([reversals, letters, chromosomes]);
}

/** What stands behind a configuration's name, so that its rows are not reused once that has changed. */
function contentOfPreset({ config, algorithm, parameters }: Preset): string {
  if (config.startsWith("file:")) return readFileSync(config.slice("file:".length), "utf8");
  return `${algorithm} ${sha256(JSON.stringify(parameters)).slice(0, 12)}`;
}
