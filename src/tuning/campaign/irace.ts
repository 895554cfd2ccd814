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

/** The user's start-up files may print, or set a decimal comma. */
export const RSCRIPT = ["Rscript", "--vanilla"];

/** Runs one of tuning/scripts. Data reaches R as arguments, never as code. */
export async function runR(script: string, args: readonly unknown[], cwd?: string): Promise<string> {
  const words = [...RSCRIPT, scriptPath(script), ...args.map(String)];
  const { stdout, stderr, failed } = await execa(words[0], words.slice(1), { cwd, reject: false });
  if (failed) throw new Error(`R failed: ${stderr}`);
  return stdout;
}

/** Looks as the user's own R would. Every later R, irace's too, skips the start-up files and inherits the libraries instead. */
async function findPackage(name: string, remedy: string): Promise<{ version: string; folder: string }> {
  const { stdout = "" } = await execa("Rscript", [scriptPath("find-package.R"), name], { reject: false });
  const [version, folder, libraries] = stdout.match(/(?<=^mcsp: ).*/gm) ?? [];
  if (!version) throw new Error(`R with ${name} is missing; install ${remedy}`);
  process.env.R_LIBS = libraries;
  return { version, folder };
}

export async function findIrace({ backend }: Pick<Machinery, "backend">): Promise<Irace> {
  const irace = await findPackage("irace", "Debian's r-cran-irace, or R and then install.packages('irace')");
  if (backend === "mpi")
    await findPackage("Rmpi", "Debian's r-cran-rmpi and libopenmpi-dev, or install.packages('Rmpi')");
  if (backend === "slurm" && (await execa("sbatch", ["--help"], { reject: false })).failed)
    throw new Error("sbatch is missing; run on a node that can submit to Slurm");
  return { version: irace.version, launcher: join(irace.folder, "bin", "irace") };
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
