// What a lane runs for an outside solver: solver-job ORDER. It prints the checked partition, or why there is none.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { JobOrder, JobReport } from "../experiments/bench/make-run.js";
import { SolverOutput } from "../experiments/solvers/output.js";
import { fillIn, type Solver } from "../experiments/solvers/solver.js";
import { superviseSolver } from "../experiments/solvers/supervise.js";
import { completeBlocks } from "../formats/partitions/partition.js";
import { chromosomesOf, isOnePiece, SIDES } from "../problem/genomes/chromosomes.js";
import type { Instance } from "../problem/instance.js";
import { DEFAULT_SECONDS } from "../run/configurations/resolve.js";
import { loadReading } from "../run/load.js";
import { isFolder } from "../support/files/paths.js";
import { fail, finish, SIGNALS, Stopped } from "./exit.js";

/**
 * The limit on a solver's output. It leaves room for a report, or for an ILP solution that lists the variables at 0
 * too.
 */
const MOST_BYTES = { least: 10_000_000, perLetter: 2000, most: 500_000_000 };

/**
 * Writes an instance for a solver: letters without spaces, and genes with them. A genome has UniMoG's marks, and a
 * space in a name becomes %20.
 */
function toTwoLines(instance: Instance): string {
  const isSpaced = instance.genes || SIDES.some((side) => chromosomesOf(instance, side).length > 1);
  const hasOddName = instance.letters.some((letter) => /\s/.test(letter));
  const names = instance.letters.map((name) =>
    hasOddName ? name.replace(/[\s%]/g, encodeURIComponent) : name,
  );
  const lineOf = (side: (typeof SIDES)[number]): string[] =>
    chromosomesOf(instance, side).flatMap(({ start, length, circular }) => {
      const own = Array.from(instance[side].subarray(start, start + length), (code) => names[code]);
      return isSpaced && !isOnePiece(instance) ? own.concat(circular ? ")" : "|") : own;
    });
  return SIDES.map((side) => `${lineOf(side).join(isSpaced || hasOddName ? " " : "")}\n`).join("");
}

async function respond({ solver, words = [], path, flags }: JobOrder & { solver: Solver }): Promise<string> {
  for (const signal of SIGNALS) process.on(signal, () => fail(new Stopped(signal, "the run was not made")));
  const { instance } = await loadReading([path], flags);
  const { MCSP_LANES: scratch = "" } = process.env;
  const folder = mkdtempSync(join(isFolder(scratch) ? scratch : tmpdir(), "mcsp-instance-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, "instance.txt");
  writeFileSync(file, toTwoLines(instance));

  const limit = flags.time_limit ?? DEFAULT_SECONDS;
  const { command, knowsLimit } = fillIn(solver, {
    instance: file,
    seed: String(flags.seed),
    seconds: String(limit),
  });
  const mostBytes = Math.min(
    MOST_BYTES.most,
    MOST_BYTES.least + MOST_BYTES.perLetter * instance.first.length,
  );
  const output = new SolverOutput(instance, mostBytes);
  const call = { command: [...command, ...words], cwd: solver.cwd, limit, knowsLimit };
  const { seconds, failure } = await superviseSolver(call, output);
  if (failure || !output.best) return JSON.stringify({ seconds, failure, trace: [] } satisfies JobReport);

  const { stamp, listing } = output.best;
  const { cost, blocks } = completeBlocks(instance, [listing], "its partition");
  const overrun = Math.max(0, stamp.spent - limit).toFixed(2);
  const warnings = stamp.isLate
    ? [`it printed nothing within its limit of ${limit} s, and overran it by ${overrun} s`]
    : [];
  const report = { cost, blocks, seconds, secondsToBest: stamp.seconds, trace: output.trace, warnings };
  return JSON.stringify(report satisfies JobReport);
}

respond(JSON.parse(process.argv[2])).then(finish, fail);
