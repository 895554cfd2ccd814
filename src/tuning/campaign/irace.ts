import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { fromCsv } from "../../output/csv.js";
import { runTethered } from "../tether.js";
import type { Machinery } from "./campaign.js";

export interface Irace {
  readonly version: string;
  /** Debian does not put it on PATH. */
  readonly launcher: string;
}

export interface RaceLog {
  /** Every configuration sampled, with the iteration that first ran it. Inactive parameters are absent. */
  readonly sampled: readonly { readonly iteration: number; readonly values: Record<string, string> }[];
  /** The last elites, best first. */
  readonly elites: readonly Record<string, string>[];
  readonly experiments: number;
}

/** Data reaches R as arguments, never as code. */
export async function evaluateR(code: string, args: readonly string[] = [], cwd?: string): Promise<string> {
  const { stdout, stderr, failed } = await execa("Rscript", ["-e", code.replace(/\n\s*/g, " "), ...args], {
    cwd,
    reject: false,
  });
  if (failed) throw new Error(`R failed: ${stderr}`);
  return stdout;
}

async function insistOn(what: string, remedy: string, check: Promise<unknown>): Promise<void> {
  await check.catch(() => {
    throw new Error(`${what} is missing; ${remedy}`);
  });
}

export async function findIrace({ backend }: Machinery): Promise<Irace> {
  const found = evaluateR(
    'cat(format(packageVersion("irace")), system.file("bin", "irace", package = "irace"), sep = "\\n")',
  );
  await insistOn(
    "R with irace",
    "install Debian's r-cran-irace, or R and then install.packages('irace')",
    found,
  );
  if (backend === "mpi") {
    await insistOn(
      "Rmpi",
      "install Debian's r-cran-rmpi and libopenmpi-dev, or install.packages('Rmpi')",
      evaluateR('packageVersion("Rmpi")'),
    );
  }
  if (backend === "slurm")
    await insistOn("sbatch", "run on a node that can submit to Slurm", execa("sbatch", ["--help"]));
  const [version, launcher] = (await found).split("\n");
  return { version, launcher };
}

/** Runs the scenario in `folder` to its end. */
export async function race(
  irace: Irace,
  folder: string,
  { backend, parallel }: Machinery,
  jobName: string,
): Promise<void> {
  const how = {
    local: ["--target-runner", "./record-run"],
    mpi: ["--target-runner", "./record-run", "--mpi", "1"],
    slurm: [
      "--target-runner",
      "./slurm-submit",
      "--target-evaluator",
      "./slurm-evaluate",
      "--batchmode",
      "slurm",
    ],
  }[backend];
  const { exitCode } = await runTethered(
    [irace.launcher, "--scenario", "scenario.txt", "--parallel", String(parallel), ...how],
    {
      cwd: folder,
      logFile: "irace.log",
      cleanup: backend === "slurm" ? `scancel --name=${jobName}` : undefined,
    },
  );
  if (exitCode === 0) return;
  const path = join(folder, "irace.log");
  const log = readFileSync(path, "utf8");
  const reason =
    /^mcsp: (.*)/m.exec(log)?.[1] ?? /^Error:? *(?:== irace == )?(.*)/m.exec(log)?.[1] ?? "it was killed";
  throw new Error(`irace stopped: ${reason}. Its output is in ${path}; the same command resumes`);
}

// getFinalElites() sorts by id, so the ranks come from allElites. irace 4 keeps its log of runs elsewhere.
const READ_LOG = `
  load("irace.Rdata");
  all <- as.data.frame(iraceResults$allConfigurations);
  runs <- iraceResults[["experimentLog"]];
  if (is.null(runs)) runs <- iraceResults$state$experiment_log;
  runs <- as.data.frame(runs);
  all$.RANK. <- match(all$.ID., iraceResults$allElites[[length(iraceResults$allElites)]]);
  all$.ITERATION. <- runs$iteration[match(all$.ID., runs$configuration)];
  all$.RUNS. <- sapply(all$.ID., function(id) sum(runs$configuration == id));
  options(scipen = 20);
  write.csv(all, row.names = FALSE, na = "")`;

export async function readRaceLog(folder: string): Promise<RaceLog> {
  const rows = fromCsv(await evaluateR(READ_LOG, [], folder));
  const valuesOf = (row: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(row).filter(([name, value]) => !name.startsWith(".") && value !== ""));
  return {
    sampled: rows
      .filter((row) => row[".ITERATION."])
      .map((row) => ({ iteration: Number(row[".ITERATION."]), values: valuesOf(row) })),
    elites: rows
      .filter((row) => row[".RANK."])
      .sort((a, b) => Number(a[".RANK."]) - Number(b[".RANK."]))
      .map(valuesOf),
    experiments: rows.reduce((sum, row) => sum + Number(row[".RUNS."]), 0),
  };
}
