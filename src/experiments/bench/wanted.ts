// Which runs a bench wants, and which of them its file has already.

import { DEFAULTS, parametersReadBy } from "../../algorithms/parameters/table.js";
import { splitEntry } from "../../formats/instances/lists.js";
import { commonLength, type Instance, isPlain, orient } from "../../problem/instance.js";
import { resolveRun } from "../../run/configurations/resolve.js";
import { type Entry, loadEntry, toEntry } from "../../run/entries.js";
import { formatTrace } from "../../run/objective.js";
import { groupBy } from "../../support/arrays.js";
import { sha256 } from "../../support/checksum.js";
import { InputError, naming } from "../../support/errors.js";
import { notify } from "../../support/files/stderr.js";
import { flagOf, toFlags } from "../../support/values.js";
import { codeOf } from "./build.js";
import { buildOf, type Contender, type Job, makeRun, type RunTools } from "./make-run.js";
import { joinOtherBuilds, type StoredRuns } from "./reuse.js";
import { type Origin, originOf, parseFlagsOf, type RunRow, type RunsFile } from "./runs-file.js";

export interface Bench {
  readonly entries: readonly Entry[];
  readonly contenders: readonly Contender[];
  readonly seeds: readonly number[];
  readonly file: Pick<RunsFile, "path" | "rows">;
  readonly isSameSearch?: boolean;
  /** A campaign's folder, in which its instances lie. */
  readonly folder?: string;
}

export interface WantedRun {
  readonly job: Job;
  readonly origin: Origin;
  /** What the row's column `config` is to say. */
  readonly config: string;
  /** The most seconds that the run takes. */
  readonly limit: number;
  /** Present if the file has the run. */
  readonly row?: RunRow;
}

/** Gives the key that identifies a run's row. The order and the spelling of the flags do not matter. */
function keyOf(instance: string, { name, flags, words = [] }: Contender, seed: number): string {
  return JSON.stringify([instance, name, toFlags(flags).sort(), words.join(" "), seed]);
}

const contenderOf = (row: RunRow): Contender => ({ name: row.contender, ...parseFlagsOf(row) });

/** Every run is checked here, before any is made. */
export async function listWanted(bench: Bench): Promise<WantedRun[]> {
  const { entries, contenders, seeds, file, folder } = bench;
  const lookUps = contenders.map((contender) => {
    const stored = storedRunsOf(contender, bench);
    const joined = joinOtherBuilds(stored, bench.isSameSearch);
    const codes = [stored.build, ...joined].map(codeOf);
    const rows = file.rows.filter(
      (row) => row.contender === contender.name && codes.includes(codeOf(originOf(row).build)),
    );
    const byKey = groupBy(rows, (row) => keyOf(row.instance, contenderOf(row), row.seed));
    return { contender, build: stored.build, joined, byKey };
  });
  const wanted: WantedRun[] = [];
  for (const entry of entries) {
    const instance = await loadEntry(entry, contenders[0].flags, folder);
    const content = checksumOfInstance(instance);
    for (const { contender, build, joined, byKey } of lookUps) {
      const { values, config, limit } = await describeRun(instance, entry, contender);
      const origin = { content, values, build, joined };
      for (const seed of seeds) {
        const earlier = byKey.get(keyOf(entry.name, contender, seed));
        const row = earlier?.findLast(
          (one) => isOf(one, instance, origin) && (!contender.solver || one.config === config),
        );
        if (earlier && !row)
          notify(
            `${file.path}: an instance or the values of "${contender.name}" have changed, so those runs are made anew, beside the old rows`,
          );
        wanted.push({ job: { contender, entry, seed, build }, origin, config, limit, row });
      }
    }
  }
  return wanted;
}

async function describeRun(instance: Instance, entry: Entry, { name, flags, solver }: Contender) {
  const taken = (["algorithm", "config", "seed", "clock"] as const).find(
    (flag) => entry.flags[flag] !== undefined && entry.flags[flag] !== flags[flag],
  );
  if (taken)
    throw new InputError(
      `${entry.name}: ${flagOf(taken)} belongs to the command, not to one instance; leave it out of the list`,
    );
  const { algorithm, parameters, preset, timeLimit } = await naming([name], () =>
    resolveRun(instance, { ...flags, ...entry.flags }),
  );
  // Only the values that differ from the defaults count, so that a new parameter changes no checksum.
  const changed = parametersReadBy(algorithm, parameters).filter((one) => parameters[one] !== DEFAULTS[one]);
  const values = solver ? [] : [algorithm, ...changed.map((one) => `${one}=${parameters[one]}`)];
  return {
    values: sha256(values.join()).slice(0, 6),
    config: solver ? solver.command.join(" ") : preset.config,
    limit: algorithm === "greedy" ? 0 : timeLimit,
  };
}

function checksumOfInstance(instance: Instance): string {
  const { first, second, letters, chromosomes, reversals = "none" } = instance;
  const codes = [first, second].map((string) => sha256(new Uint8Array(string.buffer))).join();
  return sha256(isPlain(instance) ? codes : codes + JSON.stringify([reversals, letters, chromosomes])).slice(
    0,
    12,
  );
}

/** Whether the row is of this instance and these values. A row from before 2.0 tells only the instance's size. */
function isOf(row: RunRow, instance: Instance, wanted: Pick<Origin, "content" | "values">): boolean {
  const { content, values } = originOf(row);
  if (values !== undefined) return content === wanted.content && values === wanted.values;
  return row.length === commonLength(orient(instance)) && row.alphabet_size === instance.letters.length;
}

/** All rows of the contender, whatever their instances, flags and seeds. */
export function storedRunsOf(contender: Contender, { file, entries, folder }: Bench): StoredRuns {
  const build = buildOf(contender);
  const differsNow = async (row: RunRow, tools: RunTools): Promise<boolean> => {
    const own = contenderOf(row);
    if (own.flags.clock !== "work") return false;
    const entry =
      entries.find(({ name }) => name === row.instance) ?? toEntry(splitEntry(row.instance, folder));
    // A run whose instance or configuration is gone, or has been edited, cannot be repeated.
    const isRepeatable = await loadEntry(entry, own.flags, folder)
      .then(async (instance) =>
        isOf(row, instance, {
          ...(await describeRun(instance, entry, own)),
          content: checksumOfInstance(instance),
        }),
      )
      .catch(() => false);
    if (!isRepeatable) return false;
    const { trace } = await makeRun({ contender: own, entry, seed: row.seed, build }, tools);
    return formatTrace(trace) !== row.trace;
  };
  const runs = file.rows
    .filter((row) => row.contender === contender.name)
    .map((row) => ({
      build: originOf(row).build,
      hasFailed: row.cost === null,
      differsNow: (tools: RunTools) => differsNow(row, tools),
    }));
  return { title: `${file.path}: the runs of "${contender.name}"`, runs, build };
}
