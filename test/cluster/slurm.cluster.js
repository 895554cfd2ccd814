import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { chmodSync, existsSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { exec, file, mcsp, scratch, until } from "../helpers.js";
import {
  assertBenchRunsOn,
  assertFinished,
  instanceFolder,
  recordedRuns,
  smallCampaign,
  solverCampaign,
} from "../tuning/campaign/helpers.js";

const home = scratch();
const host = hostname().split(".")[0];
const { username } = userInfo();
const socket = join(home, "munge.socket");
const settings = `
ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${socket}
StateSaveLocation=${home}
SlurmdSpoolDir=${scratch()}
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`;
// A user's own format must not hide a job.
const env = { SLURM_CONF: file(settings, "slurm.conf", home), SQUEUE_FORMAT: "%i %j %T" };
const slurm = async (command, ...args) => (await exec(command, args, { env })).stdout.trim();
const daemons = [];

before(async () => {
  const start = (command, args) => daemons.push(exec(`/usr/sbin/${command}`, args, { env }));
  const key = file(randomBytes(64), "munge.key", home);
  chmodSync(key, 0o600);
  start("munged", [
    "--foreground",
    "--force",
    `--socket=${socket}`,
    `--key-file=${key}`,
    `--pid-file=${home}/munge.pid`,
    `--seed-file=${home}/munge.seed`,
  ]);
  await until(() => existsSync(socket), "munge");
  start("slurmctld", ["-D"]);
  start("slurmd", ["-D"]);
  await until(async () => (await slurm("sinfo", "-h", "-o", "%T")) === "idle", "the node");
});

after(async () => {
  for (const daemon of daemons.toReversed()) {
    daemon.kill("SIGKILL");
    await daemon;
  }
});

test("a campaign runs to its end on Slurm", async () => {
  const out = scratch();
  assertFinished(
    await mcsp(smallCampaign(instanceFolder(), out, "--backend=slurm", "--parallel=8"), { env }),
    out,
  );
});

test("an outside solver is tuned on Slurm", async () => {
  const { stdout, stderr } = await mcsp(solverCampaign(scratch(), "--backend=slurm", "--parallel=8"), {
    env,
  });
  assert.equal(stdout, "--way whole\n", stderr);
});

test("a benchmark on Slurm gives the costs that it gives here", () => assertBenchRunsOn("slurm", { env }));

test("sbatch's refusal is passed on", async () => {
  const { stderr } = await mcsp(smallCampaign(instanceFolder(), scratch(), "--backend=slurm"), {
    env: { ...env, SBATCH_PARTITION: "nope" },
  });
  assert.match(stderr, /invalid partition/i);
});

const endless = (out) => [
  "tune",
  "--algorithm=maxsum",
  "--class=a10-small",
  "--time-limit=600",
  "--backend=slurm",
  `--out=${out}`,
];
const isRunning = async () => (await slurm("squeue", "-h", "-t", "R")) !== "";

test("a job that is cancelled again and again is reported, not scored", async () => {
  const out = scratch();
  const tuning = mcsp(endless(out), { env });
  // A job is given up only after two minutes, and irace waits for a whole step's runs before it looks at any.
  let hasEnded = false;
  tuning.then(() => {
    hasEnded = true;
  });
  while (!hasEnded) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    if (await isRunning()) await slurm("scancel", "--me");
  }
  const { exitCode, stderr } = await tuning;
  assert.deepEqual([exitCode, recordedRuns(out)], [1, []]);
  assert.match(stderr, /trying again.*failed on random:.*(died without a result|before its time)/s);
});

test("killing the campaign cancels its jobs", async () => {
  const tuning = mcsp(endless(scratch()), { env });
  await until(isRunning, "a job");
  tuning.kill("SIGKILL");
  await tuning;
  await until(async () => (await slurm("squeue", "-h")) === "", "an empty queue");
});
