import { claimFile, writeAll } from "../support/files/outputs.js";
import type { Progress } from "./incumbent.js";

const HEADER = "seconds,cost\n";

/** Writes each improvement at once, so that a killed run leaves its trace. Replaces nothing but an older trace. */
export function openTrace(path: string): (progress: Progress) => void {
  const file = claimFile(path, "trace", HEADER)();
  writeAll(file, HEADER);
  let written = Infinity;
  return ({ cost, seconds }) => {
    if (cost < written) writeAll(file, `${seconds.toFixed(3)},${cost}\n`);
    written = cost;
  };
}
