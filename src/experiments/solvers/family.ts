// A solver's processes, and the CPU time that they have used. Linux's /proc tells both.

import { readdirSync, readFileSync } from "node:fs";
import { sum } from "../../support/arrays.js";

const TICKS_PER_SECOND = 100;
/** The bit of SIGCHLD in a mask of signals. */
const SIGCHLD_BIT = 1 << 16;

/** A process may end at any moment, and its files with it. */
function ifAlive<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function statusOf(pid: string) {
  const stat = ifAlive(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  if (!stat) return undefined;
  // proc(5) numbers the fields from 1. The second is the program's name, which may contain anything.
  const fields = ["", pid, "", ...stat.slice(stat.lastIndexOf(")") + 2).split(" ")];
  const secondsIn = (field: number): number =>
    (Number(fields[field]) + Number(fields[field + 1])) / TICKS_PER_SECOND;
  return {
    pid,
    /** An id is used again once its process has ended, so only the id with the start time names a process. */
    name: `${pid}@${fields[22]}`,
    start: Number(fields[22]),
    state: fields[3],
    parent: fields[4],
    session: fields[6],
    ownSeconds: secondsIn(14),
    /** The seconds of the children that it has waited for. */
    reapedSeconds: secondsIn(16),
    ignoresChildren: (Number(fields[33]) & SIGCHLD_BIT) !== 0,
  };
}

type Status = NonNullable<ReturnType<typeof statusOf>>;

function isRunning({ pid }: Status): boolean {
  const threads = ifAlive(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  return threads.some((id) => statusOf(`${pid}/task/${id}`)?.state === "R");
}

/** The members are the processes in the solver's session, their children, and those that have left it but have its mark in their environment. */
export class Family {
  cpuSeconds = 0;
  /** The time in which no member ran, or waited for a processor. */
  idleSeconds = 0;
  /** By its name, the seconds that each member had used when it was last seen. */
  private readonly used = new Map<string, number>();
  private strangers = new Set<string>();
  lookedAt = performance.now();
  /** The time in which some member ran while one ignored SIGCHLD. Linux then keeps no account of the children that end. */
  private unaccountedSeconds = 0;

  constructor(
    private readonly leader: string,
    private readonly mark: string,
  ) {}

  /** Brings the seconds up to date, and gives the members. */
  look(): Status[] {
    const members = this.findMembers();
    for (const { name, ownSeconds } of members) this.used.set(name, ownSeconds);
    const elapsed = (performance.now() - this.lookedAt) / 1000;
    this.lookedAt = performance.now();
    // A longer pause is this process's own, as when it was suspended, and says nothing of the solver.
    const seconds = Math.min(elapsed, 0.1);
    if (!members.some(isRunning)) this.idleSeconds += seconds;
    else if (members.some(({ ignoresChildren }) => ignoresChildren)) this.unaccountedSeconds += seconds;
    // Each count misses some processes: the first those that ended between two looks, and the second those that nobody waited for.
    const seen = sum([...this.used.values()]);
    const waitedFor =
      sum(members.map((one) => one.ownSeconds + one.reapedSeconds)) + (statusOf("self")?.reapedSeconds ?? 0);
    this.cpuSeconds = Math.max(this.cpuSeconds, seen, waitedFor, this.unaccountedSeconds);
    return members;
  }

  /** Says whether any member was still alive to get the signal. */
  send(signal: NodeJS.Signals): boolean {
    const living = this.look().filter(({ state }) => state !== "Z");
    for (const { pid } of living) ifAlive(() => process.kill(Number(pid), signal));
    return living.length > 0;
  }

  private findMembers(): Status[] {
    const pids = readdirSync("/proc").filter((pid) => /^\d+$/.test(pid));
    const strangers = new Set(pids.filter((pid) => this.strangers.has(pid)));
    const others = pids.flatMap((pid) => (strangers.has(pid) ? [] : (statusOf(pid) ?? [])));
    const members = new Map<string, Status>();
    // A parent has started before its children, so it is judged first.
    for (const one of others.sort((a, b) => a.start - b.start || Number(a.pid) - Number(b.pid))) {
      const isMember =
        this.used.has(one.name) ||
        one.session === this.leader ||
        members.has(one.parent) ||
        ifAlive(() => readFileSync(`/proc/${one.pid}/environ`, "latin1").includes(this.mark));
      if (isMember) members.set(one.pid, one);
      else strangers.add(one.pid);
    }
    this.strangers = strangers;
    return [...members.values()];
  }
}
