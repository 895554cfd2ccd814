import { mkdtempSync, openSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { execa } from "execa";
import { type FlagValues, toChoice, toCount } from "../config/values.js";
import { packagePath } from "../files/package.js";
import { runChild, scriptPath, shellQuote } from "./processes.js";
import { findPackage } from "./r.js";

const BACKENDS = ["local", "mpi", "slurm"] as const;
/** Every system's pipes hold this many bytes. */
const MAX_LANES = 4096;

/** Where the runs go, and how many at once. It may change when a command resumes. */
export interface Placement {
  readonly backend: (typeof BACKENDS)[number];
  readonly count: number;
}

/** A lane is a place for one run at a time. All runs of a command share them, through the script in-lane. */
export interface Lanes {
  readonly count: number;
  /** What that script needs. */
  readonly env: Readonly<Record<string, string>>;
}

export function placementOf(flags: FlagValues): Placement {
  const backend = toChoice("backend", flags.backend ?? "local", BACKENDS);
  const least = backend === "mpi" ? 2 : 1;
  return { backend, count: Math.min(MAX_LANES, toCount("parallel", flags.parallel ?? least, least)) };
}

/** Does the work in lanes that last as long as this process, and fails if their back end does. */
export async function withLanes<T>(
  { backend, count }: Placement,
  work: (lanes: Lanes) => Promise<T>,
): Promise<T> {
  if (backend === "mpi")
    await findPackage("Rmpi", "Debian's r-cran-rmpi and libopenmpi-dev, or install.packages('Rmpi')");
  if (backend === "slurm" && (await execa("sbatch", ["--help"], { reject: false })).failed)
    throw new Error("sbatch is missing; run on a node that can submit to Slurm");
  const folder = mkdtempSync(join(tmpdir(), "mcsp-lanes-"));
  await execa("mkfifo", [join(folder, "free")]);
  writeSync(openSync(join(folder, "free"), "r+"), "\n".repeat(count));

  const env = { MCSP_LANES: folder, MCSP_BACKEND: backend, MCSP_JOB_NAME: basename(folder) };
  const keeper = {
    local: ["tail", "-f", "/dev/null"],
    mpi: ["Rscript", scriptPath("mpi-lanes.R"), folder, String(count)],
    slurm: ["sh", scriptPath("slurm-lanes"), "follow"],
  }[backend];
  const cancel = backend === "slurm" ? `sh ${shellQuote(scriptPath("slurm-lanes"))} cancel; ` : "";
  const breakdown = runChild(keeper, { env, cleanup: `${cancel}rm -rf "$MCSP_LANES"` }).then((ended) => {
    const words = `${ended.stderr} ${ended.stdout}`.replace(/-{10,}/g, "").trim();
    throw new Error(`the ${backend} back end stopped: ${words.slice(0, 600) || "it was killed"}`);
  });
  return Promise.race([work({ count, env }), breakdown]);
}

export function runInLane(program: "mcsp" | "runner", words: readonly string[], lanes: Lanes, cwd?: string) {
  const command = [process.execPath, packagePath(`dist/bin/${program}.cjs`), ...words];
  // As in target-runner: a run needs no certificates, and loading them would count against its limit.
  const env = { ...lanes.env, NODE_EXTRA_CA_CERTS: undefined };
  return runChild(["sh", scriptPath("in-lane"), ...command], { cwd, env });
}
