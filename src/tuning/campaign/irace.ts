import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { fromCsv } from "../../output/csv.js";
import type { Dimension } from "../spaces/space.js";
import { runTethered } from "../tether.js";
import type { Machinery } from "./campaign.js";

export interface Irace {
  readonly version: string;
  /** Debian does not put it on PATH. */
  readonly launcher: string;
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

const READ_SPACE = `
  space <- irace::readParameters("parameters.txt");
  domains <- if (is.null(space[["domains"]])) space[["domain"]] else space[["domains"]];
  scale <- function(name) if (is.environment(space)) space$get(name)$transform else space$transform[[name]];
  options(scipen = 20);
  write.csv(row.names = FALSE, data.frame(
    name = space$names, switch = space$switches[space$names], type = space$types[space$names],
    log = sapply(space$names, function(name) identical(as.vector(scale(name)), "log")),
    domain = sapply(space$names, function(name) paste(domains[[name]], collapse = "|"))))`;

/** A folder's parameters.txt as irace understands it, but for the conditions. */
export async function readSpace(folder: string): Promise<Dimension[]> {
  return fromCsv(await evaluateR(READ_SPACE, [], folder)).map((row): Dimension => {
    const setting = /^'?--([\w-]+)[= ]$/.exec(row.switch)?.[1].replaceAll("-", "_") ?? row.switch;
    const values = row.domain.split("|");
    if (row.type !== "r" && row.type !== "i")
      return { name: row.name, setting, type: "choice", values, default: values[0] };
    const [low, high] = values.map(Number);
    if (Number.isNaN(low + high)) throw new Error(`the range of ${row.name} must be two numbers`);
    return {
      name: row.name,
      setting,
      type: row.type === "r" ? "real" : "integer",
      low,
      high,
      log: row.log === "TRUE",
      default: low,
    };
  });
}

/** Runs the scenario with this suffix in `folder` to its end. */
export async function race(
  irace: Irace,
  folder: string,
  suffix: string,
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
    [irace.launcher, "--scenario", `scenario${suffix}.txt`, "--parallel", String(parallel), ...how],
    {
      cwd: folder,
      logFile: `irace${suffix}.log`,
      // For the squeue that rides out a failure of Slurm's own.
      env: backend === "slurm" ? { PATH: `./slurm-bin:${process.env.PATH}` } : undefined,
      cleanup: backend === "slurm" ? `scancel --name=${jobName}` : undefined,
    },
  );
  if (exitCode === 0) return;
  const path = join(folder, `irace${suffix}.log`);
  const log = readFileSync(path, "utf8");
  const reason =
    /^mcsp: (.*)/m.exec(log)?.[1] ?? /^Error:? *(?:== irace == )?(.*)/m.exec(log)?.[1] ?? "it was killed";
  throw new Error(`irace stopped: ${reason}. Its output is in ${path}; the same command resumes`);
}
