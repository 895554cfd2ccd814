export const CLOCKS = ["wall", "cpu"] as const;
export type ClockKind = (typeof CLOCKS)[number];

/** Plain data, so that every thread can read the same clock. */
export interface Clock {
  readonly kind: ClockKind;
  /** The reading of `process.uptime()` or of the process's CPU time that counts as 0. */
  readonly origin: number;
  /** Shared memory: the CPU seconds of HiGHS's processes, which count too. */
  readonly highsCpu?: Float64Array;
}

export function createClock(kind: ClockKind, origin: number): Clock {
  return { kind, origin, highsCpu: new Float64Array(new SharedArrayBuffer(8)) };
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function readClock({ kind, origin, highsCpu }: Clock): number {
  return (kind === "wall" ? process.uptime() : cpuSeconds() + (highsCpu?.[0] ?? 0)) - origin;
}
