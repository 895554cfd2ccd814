// What a lane runs for an outside solver: solver-job ORDER. It prints the checked partition, or why there is none.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SolverOrder } from "../experiments/bench/make-run.js";
import { superviseSolver } from "../experiments/solvers/supervise.js";
import { parsePartition } from "../formats/partitions/partition.js";
import { chromosomesOf, isOnePiece, SIDES } from "../problem/genomes/chromosomes.js";
import type { Instance } from "../problem/instance.js";
import { loadReading } from "../run/load.js";
import { messageOf } from "../support/errors.js";
import { isFolder } from "../support/files/paths.js";
import { fail, finish, SIGNALS, Stopped } from "./exit.js";

/** Room for a report, or for a solution that lists the variables at 0 too. */
const MOST_BYTES = { least: 10_000_000, perLetter: 2000, most: 500_000_000 };

/** Letters without spaces, and genes with them. A genome has UniMoG's marks, and a space in a name becomes %20. */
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

async function respond({ solver, words, path, flags }: SolverOrder): Promise<string> {
  for (const signal of SIGNALS) process.on(signal, () => fail(new Stopped(signal, "the run was not made")));
  const { instance } = await loadReading([path], flags);
  const { MCSP_LANES: scratch = "" } = process.env;
  const folder = mkdtempSync(join(isFolder(scratch) ? scratch : tmpdir(), "mcsp-instance-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, "instance.txt");
  writeFileSync(file, toTwoLines(instance));
  const command = [...solver.command, file, String(flags.seed), String(flags.time_limit), ...words];
  const mostBytes = Math.min(
    MOST_BYTES.most,
    MOST_BYTES.least + MOST_BYTES.perLetter * instance.first.length,
  );
  const { output, seconds, failure } = await superviseSolver(
    command,
    solver.cwd,
    Number(flags.time_limit),
    mostBytes,
  );
  if (failure) return JSON.stringify({ seconds, failure });
  try {
    const { cost, blocks } = parsePartition(instance, output, "its partition");
    return JSON.stringify({ seconds, cost, blocks });
  } catch (error) {
    return JSON.stringify({
      seconds,
      failure: messageOf(error).replace("partition: not", "partition is not"),
    });
  }
}

respond(JSON.parse(process.argv[2])).then(finish, fail);
