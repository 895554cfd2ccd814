// Runs an outside solver within its limit, and measures it. Linux's /proc tells what its processes do.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { sum } from "../../support/arrays.js";
import { scriptPath } from "../../support/package.js";

const GRACE = { seconds: 0.5, share: 0.05 };
const LOOK_EVERY_MS = 40;
const TICKS_PER_SECOND = 100;

export interface Supervised {
  readonly output: string;
  readonly seconds: number;
  readonly failure?: string;
}

/** A process may end at any moment. */
function readProc(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function statusOf(pid: string) {
  const stat = readProc(pid, "stat");
  const [state, parent, , session, ...rest] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [user, system, ofChildren, ofTheirSystem] = rest
    .slice(7, 11)
    .map((ticks) => Number(ticks) / TICKS_PER_SECOND);
  return { state, parent, session, own: user + system || 0, reaped: ofChildren + ofTheirSystem || 0 };
}

/** The solver's processes: those in its session, their children, and those that left it but have its mark in their environment. */
class Family {
  /** By process, the seconds that it had used when it was last seen. */
  private readonly used = new Map<string, number>();
  private readonly strangers = new Set<string>();
  seconds = 0;

  constructor(
    private readonly leader: string,
    private readonly mark: string,
  ) {}

  /** Says whether any of them is running, or waiting for a processor. */
  look(): boolean {
    const pids = readdirSync("/proc").filter((pid) => /^\d+$/.test(pid) && !this.strangers.has(pid));
    const members = pids.flatMap((pid) => {
      const status = statusOf(pid);
      const isOwn =
        this.used.has(pid) ||
        this.used.has(status.parent) ||
        status.session === this.leader ||
        readProc(pid, "environ").includes(this.mark);
      if (isOwn) this.used.set(pid, Math.max(status.own, this.used.get(pid) ?? 0));
      else if (pid !== this.leader) this.strangers.add(pid);
      return isOwn ? { pid, ...status } : [];
    });
    // Each count misses some: the first those that ended between two looks, and the second those that nobody waited for.
    const living = sum(members.map(({ own, reaped }) => own + reaped));
    this.seconds = Math.max(this.seconds, sum([...this.used.values()]), living + statusOf("self").reaped);
    const isRunning = (pid: string): boolean =>
      readProc(pid, "stat") !== "" &&
      listThreads(pid).some((id) => statusOf(`${pid}/task/${id}`).state === "R");
    return members.some(({ pid }) => isRunning(pid));
  }

  kill(): void {
    this.look();
    for (const pid of [`-${this.leader}`, ...this.used.keys()].filter(
      (one) => one[0] === "-" || readProc(one, "stat"),
    ))
      try {
        process.kill(Number(pid), "SIGKILL");
      } catch {
        // It has just ended.
      }
  }
}

function listThreads(pid: string): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

/** The limit holds for its CPU time, and for the time in which it does nothing. So a busy machine costs it nothing, and a hang still ends. */
export async function superviseSolver(
  command: readonly string[],
  cwd: string,
  limit: number,
  mostBytes: number,
): Promise<Supervised> {
  const allowed = limit * (1 + GRACE.share) + GRACE.seconds;
  const mark = randomUUID();
  const env = { ...process.env, MCSP_RUN: mark };
  const child = spawn("sh", [scriptPath("end-with-caller"), ":", ...command], { cwd, env, detached: true });
  const family = new Family(String(child.pid), mark);
  process.on("exit", () => family.kill());
  let [output, errors, idle] = ["", "", 0];
  child.stdout.setEncoding("utf8").on("data", (text) => {
    if (output.length <= mostBytes) output += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text) => {
    errors = (errors + text).slice(-1000);
  });
  const [exited, closed] = [once(child, "exit"), once(child, "close")];
  const isOver = (): boolean => child.exitCode !== null || child.signalCode !== null;
  while (!isOver() && Math.max(family.seconds, idle) <= allowed && output.length <= mostBytes) {
    await Promise.race([exited, sleep(LOOK_EVERY_MS)]);
    if (!family.look()) idle += LOOK_EVERY_MS / 1000;
  }
  const isHung = !isOver() && idle > allowed;
  family.kill();
  await closed;
  const ending = child.signalCode ?? `exit code ${child.exitCode}`;
  const failures = [
    output.length > mostBytes && "it printed far more than a partition",
    family.seconds > allowed && `it ran out of time, passing ${Number(allowed.toFixed(2))} CPU seconds`,
    isHung && `it hung, doing nothing for ${Number(allowed.toFixed(2))} s`,
    child.exitCode !== 0 &&
      `it crashed with ${ending}: ${errors.trim().split("\n").at(-1)?.slice(0, 200) || "no message"}`,
  ];
  return { output, seconds: Number(family.seconds.toFixed(3)), failure: failures.find(Boolean) || undefined };
}
