export const CLOCKS = ["wall", "cpu", "work"] as const;
export type ClockKind = (typeof CLOCKS)[number];

/** Plain data, so that every thread can read the same clock. */
export interface Clock {
  readonly kind: ClockKind;
  /** The reading of `process.uptime()` or of the process's CPU time that counts as 0. */
  readonly origin: number;
  /** Shared memory: the CPU seconds of HiGHS's processes, which count too. */
  readonly highsCpu?: Float64Array;
  /** The work seconds that the main thread has heard of. */
  work?: number;
}

/** A clock that starts with the process, or now. */
export function createClock(kind: ClockKind, startsNow = false): Clock {
  const origin = startsNow ? readClock({ kind, origin: 0 }) : 0;
  return { kind, origin, highsCpu: new Float64Array(new SharedArrayBuffer(8)) };
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function readClock({ kind, origin, highsCpu, work = 0 }: Clock): number {
  if (kind === "work") return work;
  return (kind === "wall" ? process.uptime() : cpuSeconds() + (highsCpu?.[0] ?? 0)) - origin;
}

/** The CPU seconds that this much work does not take even on a slow machine. */
export function farBeyond(workSeconds: number): number {
  return 10 + 10 * workSeconds;
}
