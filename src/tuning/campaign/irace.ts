import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import type { Lanes, Machinery } from "../lanes.js";
import { runTethered, scriptPath } from "../tether.js";
import { writeFiles } from "./folder.js";

export interface Irace {
  readonly version: string;
  /** Debian does not put it on PATH. */
  readonly launcher: string;
}

/** Runs one of tuning/scripts. Data reaches R as arguments, never as code. */
export async function runR(script: string, args: readonly unknown[], cwd?: string): Promise<string> {
  const { stdout, stderr, failed } = await execa("Rscript", [scriptPath(script), ...args.map(String)], {
    cwd,
    reject: false,
  });
  if (failed) throw new Error(`R failed: ${stderr}`);
  return stdout;
}

function insistOn<T>(what: string, remedy: string, check: Promise<T>): Promise<T> {
  return check.catch(() => {
    throw new Error(`${what} is missing; ${remedy}`);
  });
}

export async function findIrace({ backend }: Machinery): Promise<Irace> {
  const find = (name: string): Promise<string> => runR("find-package.R", [name]);
  const found = await insistOn(
    "R with irace",
    "install Debian's r-cran-irace, or R and then install.packages('irace')",
    find("irace"),
  );
  if (backend === "mpi")
    await insistOn(
      "Rmpi",
      "install Debian's r-cran-rmpi and libopenmpi-dev, or install.packages('Rmpi')",
      find("Rmpi"),
    );
  if (backend === "slurm")
    await insistOn("sbatch", "run on a node that can submit to Slurm", execa("sbatch", ["--help"]));
  const [version, folder] = found.split("\n");
  return { version, launcher: join(folder, "bin", "irace") };
}

/** Runs the scenario with this suffix in `folder` to its end. */
export function race({ launcher }: Irace, folder: string, suffix: string, lanes: Lanes): Promise<void> {
  const options = [
    "--scenario",
    `scenario${suffix}.txt`,
    "--parallel",
    String(lanes.count),
    "--target-runner",
    "./record-run",
  ];
  return runIrace([launcher, ...options], folder, `irace${suffix}.log`, lanes);
}

/** If irace stops, the error has the words of what failed first: the disk, a run, or irace itself. */
export async function runIrace(
  command: readonly string[],
  folder: string,
  logFile: string,
  { env }: Lanes,
): Promise<void> {
  const { exitCode } = await runTethered(command, { cwd: folder, logFile, env });
  if (exitCode === 0) return;
  // A full disk leaves no word in the log.
  writeFiles(folder, { "room.test": " ".repeat(100_000) });
  rmSync(join(folder, "room.test"));
  const path = join(folder, logFile);
  const log = readFileSync(path, "utf8");
  const reason =
    /^mcsp: (.*)/m.exec(log)?.[1] ?? /^Error:? *(?:== irace == )?(.*(\n +\S.*)*)/m.exec(log)?.[1];
  throw new Error(
    `irace stopped: ${reason?.replace(/[.\s]+$/, "") ?? "it was killed"}. Its output is in ${path}; the same command resumes`,
  );
}
