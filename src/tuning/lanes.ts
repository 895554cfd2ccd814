import { mkdtempSync, openSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { execa } from "execa";
import { runTethered, scriptPath, shellQuote } from "./tether.js";

export const BACKENDS = ["local", "mpi", "slurm"] as const;
/** Every system's pipes hold this many bytes. */
export const MAX_LANES = 4096;

/** How the runs are spread. It may change when a campaign resumes. */
export interface Machinery {
  readonly backend: (typeof BACKENDS)[number];
  readonly parallel: number;
}

/** A lane is a place for one run at a time. All campaigns of a command share them, through the script in-lane. */
export interface Lanes {
  readonly count: number;
  /** What that script needs. */
  readonly env: Readonly<Record<string, string>>;
  /** Rejects if the back end breaks down. */
  readonly breakdown: Promise<never>;
}

/** They last as long as this process. */
export async function openLanes({ backend, parallel }: Machinery): Promise<Lanes> {
  const folder = mkdtempSync(join(tmpdir(), "mcsp-lanes-"));
  await execa("mkfifo", [join(folder, "free")]);
  writeSync(openSync(join(folder, "free"), "r+"), "\n".repeat(parallel));

  const env = { MCSP_LANES: folder, MCSP_BACKEND: backend, MCSP_JOB_NAME: basename(folder) };
  const keeper = {
    local: ["tail", "-f", "/dev/null"],
    mpi: ["Rscript", scriptPath("mpi-lanes.R"), folder, String(parallel)],
    slurm: ["sh", scriptPath("slurm-lanes"), "follow"],
  }[backend];
  const cancel = backend === "slurm" ? `sh ${shellQuote(scriptPath("slurm-lanes"))} cancel; ` : "";
  const cleanup = `${cancel}rm -rf "$MCSP_LANES"`;
  const breakdown = runTethered(keeper, { env, cleanup }).then(({ stdout, stderr }) => {
    const words = `${stderr} ${stdout}`
      .replace(/-{10,}/g, "")
      .trim()
      .slice(0, 600);
    throw new Error(`the ${backend} back end stopped: ${words || "it was killed"}`);
  });
  return { count: parallel, env, breakdown };
}
