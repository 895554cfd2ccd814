export const CLOCKS = ["wall", "cpu"] as const;
export type ClockKind = (typeof CLOCKS)[number];

/** Plain data, so that every thread can read the same clock. */
export interface Clock {
  readonly kind: ClockKind;
  /** The reading of `process.uptime()` or of the process's CPU time that counts as 0. */
  readonly origin: number;
}

export function readClock({ kind, origin }: Clock): number {
  if (kind === "wall") return process.uptime() - origin;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6 - origin;
}
