// Makes the runs that a bench's file lacks, and adds their rows.

import pLimit from "p-limit";
import { commonLength, orient } from "../../problem/instance.js";
import { formatTrace } from "../../run/objective.js";
import type { Lanes } from "../lanes/lanes.js";
import { type JobResult, makeRun } from "./make-run.js";
import { requireRepeats } from "./reuse.js";
import { formatFlagsOf, formatOrigin, type RunRow, type RunsFile } from "./runs-file.js";
import { type Bench, listWanted, storedRunsOf, type WantedRun } from "./wanted.js";

/** Gives a row for each wanted run. `onProgress` hears how many are done, and which run was the last. */
export async function runBench(
  bench: Bench,
  file: RunsFile,
  lanes: Lanes,
  onProgress: (done: number, last?: RunRow) => void,
): Promise<RunRow[]> {
  const tools = { lanes, folder: bench.folder };
  const wanted = await listWanted(bench);
  for (const contender of bench.contenders) await requireRepeats(storedRunsOf(contender, bench), tools);
  let done = wanted.filter(({ row }) => row).length;
  const add = done < wanted.length ? file.open() : undefined;
  onProgress(done);
  return pLimit(lanes.count).map(wanted, async (run) => {
    if (run.row) return run.row;
    const row = toRow(run, await makeRun(run.job, tools));
    add?.(row);
    onProgress(++done, row);
    return row;
  });
}

function toRow({ job, origin, config }: WantedRun, result: JobResult): RunRow {
  const note = result.failure ? `failed: ${result.failure}` : (result.warnings ?? []).join(". ");
  return {
    instance: job.entry.name,
    checksum: formatOrigin(origin),
    contender: job.contender.name,
    flags: formatFlagsOf(job.contender),
    seed: job.seed,
    length: commonLength(orient(result.instance)),
    alphabet_size: result.instance.letters.length,
    config,
    cost: result.cost ?? null,
    lower_bound: result.lowerBound ?? null,
    optimal: result.optimal ?? false,
    seconds: result.seconds,
    seconds_to_best: result.secondsToBest ?? null,
    iterations: result.iterations ?? null,
    ilp_failures: result.ilpFailures ?? null,
    trace: formatTrace(result.trace),
    note: note.replace(/\s+/g, " "),
  };
}
