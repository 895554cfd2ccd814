import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import pLimit from "p-limit";
import { quote } from "shlex";
import { notify } from "../../support/files/stderr.js";
import { choiceFlag, countFlag, type Options, switchFlag } from "../../support/flags.js";
import { scriptPath } from "../../support/package.js";
import { toCount } from "../../support/values.js";
import { type Ended, runChild } from "./processes.js";
import { findPackage } from "./r.js";

const BACKENDS = ["local", "mpi", "slurm"] as const;
/** How in-lane says that Slurm may take the job later, and that a job was lost, as by pre-emption. */
const EXIT = { tryLater: 75, lost: 76 };
/** Slurm is asked again for about an hour, and a lost job is submitted twice more. */
const RETRIES = { tryLater: 65, lost: 2, longestPause: 60 };

/** Where the runs go, and how many at once. It may change when a command resumes. */
export interface Placement {
  readonly backend: (typeof BACKENDS)[number];
  readonly count: number;
}

/** A lane is a place for one run at a time. All runs of a command share them. */
export interface Lanes {
  readonly count: number;
  /** A folder on this machine, which is removed however the command ends. */
  readonly scratch: string;
  /** Waits for a free lane, and runs the command there. */
  run(command: readonly string[], cwd?: string): Promise<Ended>;
}

export const LANE_FLAGS = {
  parallel: countFlag("runs at once [1]"),
  backend: choiceFlag(BACKENDS.join("|"), "this machine, or a cluster [local]", BACKENDS),
  dry_run: switchFlag("print the CPU hours and the wall time, and run nothing"),
};

export function placementOf({ backend = "local", parallel }: Options<typeof LANE_FLAGS>): Placement {
  const least = backend === "mpi" ? 2 : 1;
  return { backend, count: toCount("parallel", parallel ?? least, least) };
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
  const scratch = mkdtempSync(join(tmpdir(), "mcsp-lanes-"));
  // As in target-runner: a run needs no certificates, and loading them would count against its limit.
  const env = {
    MCSP_LANES: scratch,
    MCSP_BACKEND: backend,
    MCSP_JOB_NAME: basename(scratch),
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const keeper = {
    local: ["tail", "-f", "/dev/null"],
    mpi: ["Rscript", scriptPath("mpi-lanes.R"), scratch, String(count)],
    slurm: ["sh", scriptPath("slurm-lanes"), "follow"],
  }[backend];
  const cancel = backend === "slurm" ? `sh ${quote(scriptPath("slurm-lanes"))} cancel; ` : "";
  const breakdown = runChild(keeper, { env, cleanup: `${cancel}rm -rf "$MCSP_LANES"` }).then((ended) => {
    const words = `${ended.stderr} ${ended.stdout}`.replace(/-{10,}/g, "").trim();
    throw new Error(`the ${backend} back end stopped: ${words.slice(0, 600) || "it was killed"}`);
  });

  const runOnCluster = async (command: readonly string[], cwd?: string): Promise<Ended> => {
    for (let [waits, losses] = [0, 0]; ; ) {
      const ended = await runChild(["sh", scriptPath("in-lane"), ...command], { cwd, env });
      const mustWait = ended.exitCode === EXIT.tryLater && waits++ < RETRIES.tryLater;
      if (!mustWait && !(ended.exitCode === EXIT.lost && losses++ < RETRIES.lost)) return ended;
      notify(`${ended.stderr.replace(/^mcsp: /, "")}; trying again`);
      if (mustWait) await sleep(1000 * Math.min(RETRIES.longestPause, 2 ** (waits - 1)));
    }
  };
  const limit = pLimit(count);
  const run: Lanes["run"] = (command, cwd) =>
    limit(() => (backend === "local" ? runChild(command, { cwd, env }) : runOnCluster(command, cwd)));
  return Promise.race([work({ count, scratch, run }), breakdown]);
}
